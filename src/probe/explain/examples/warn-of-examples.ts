import type { OpenTask } from "../../../grade/opened-task.js";
import type { TaskEntry } from "../../../grade/report.js";
import { lackOf } from "../../generated/lack.js";
import type { Subject } from "../subject.js";
import { problemOfSmallCases } from "./small-cases.js";

interface Explained extends Pick<Subject, "program" | "results"> {
  readonly entry: Pick<TaskEntry, "causes" | "counterexample">;
}

/** No input would show why a program is too slow or does not compile. */
function lacksInput({ results, entry: { causes = [], counterexample } }: Explained): boolean {
  const hasInput = counterexample !== undefined || causes.some((cause) => cause.counterexample);
  return !hasInput && results.some(({ verdict }) => ["WA", "PE", "RTE"].includes(verdict));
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
