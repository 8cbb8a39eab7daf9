import type { OpenTask } from "../../../grade/opened-task.js";
import type { TaskEntry } from "../../../grade/report.js";
import type { Subject } from "../subject.js";
import { lackOf } from "./lack.js";
import { problemOfSmallCases } from "./small-cases.js";

interface Explained extends Pick<Subject, "task" | "program" | "results"> {
  readonly entry: Pick<TaskEntry, "causes" | "counterexample">;
}

/** Only the costliest cause gets an example, and none would show why a program is too slow or does not compile. */
function lacksInput({ task, results, entry }: Explained): boolean {
  const ids = new Set(entry.causes?.[0]?.cases.map((id) => task.prefix + id));
  return (
    !entry.counterexample &&
    results.some((result) => ids.has(result.case) && ["WA", "PE", "RTE"].includes(result.verdict))
  );
}

/** At most one line, on what keeps --explain from saying more on a task. */
export async function warnOfExamples(task: OpenTask, explained: readonly Explained[]): Promise<string[]> {
  if (task.checker.kind === "snake") return [];
  const say = (message: string) => [`${task.prefix && `task ${task.id}: `}${message}`];
  const problem = await problemOfSmallCases(task);
  if (problem) return say(`--explain tried no generated input, which changes no score: ${problem}`);
  const lack = lackOf(task);
  const hasAdded = explained.some(({ entry }) => entry.causes?.some(({ id }) => id) || entry.counterexample);
  const programs = explained.filter(({ program }) => program);
  if (task.checkers[0]?.interactor)
    return programs.some(lacksInput)
      ? say("--explain shows no input on an interactive task; report.html has the conversations of lost cases")
      : [];
  if (lack && (task.generator || (programs.length > 0 && !hasAdded) || programs.some(lacksInput)))
    return say(`to find small inputs that programs fail on, --explain needs ${lack}`);
  return programs.length === 0 && !hasAdded && explained.some(lacksInput)
    ? say(
        `no lost case is short enough to show; --explain needs programs and not outputs${lack ? `, with ${lack}` : ""}`,
      )
    : [];
}
