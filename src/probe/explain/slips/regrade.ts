import { readWhole } from "../../../files/content.js";
import { KEPT_OUTPUT_BYTES } from "../../../grade/attempt.js";
import type { Result } from "../../../grade/report.js";
import { finalize, judgeOutcome } from "../../../grade/results.js";
import type { RunRequest } from "../../../grade/run-request.js";
import { isEvidence, isLeftUnrun, shareOf } from "../../../grade/score.js";
import { trialsFor } from "../../../grade/task-files.js";
import type { Subject } from "../subject.js";

/** The cases whose results pass the test, smallest input first. */
export function smallestFirst({ task, results }: Subject, test: (result: Result) => unknown): number[] {
  const sizeOf = (index: number) => task.checkers[index]?.input().content.length ?? 0;
  return results
    .flatMap((result, index) => (isEvidence(result) && test(result) ? index : []))
    .sort((left, right) => sizeOf(left) - sizeOf(right));
}

/** The cases on which the second results earn more. */
export function listGains(before: readonly Result[], after: readonly Result[]): number[] {
  return after.flatMap((result, index) => {
    const earlier = before[index];
    return earlier && isEvidence(result) && shareOf(result) > shareOf(earlier) ? index : [];
  });
}

/** Grades the subject's program on these cases. The others keep their results. */
export async function regrade(subject: Subject, indexes: readonly number[]): Promise<Subject> {
  const { task, program, runner, isFresh } = subject;
  if (!program) return subject;
  const [results, outputs] = [[...subject.results], [...subject.outputs]];
  let { compilerMessages } = subject;
  const onChecked: RunRequest["onChecked"] = (position, checked) => {
    const index = indexes[position] ?? -1;
    const checker = task.checkers[index];
    const result = checker && task.toResults[index]?.(finalize(judgeOutcome(checked), checker));
    if (result) results[index] = result;
    const run = checked.outcome.kind === "ran" ? checked.outcome : undefined;
    const output = run?.ending === "finished" ? run.output : undefined;
    outputs[index] = output && output.length <= KEPT_OUTPUT_BYTES ? readWhole(output) : undefined;
    if (run) compilerMessages = run.compilerSaid;
  };
  const trials = indexes.flatMap((index) => task.trials()[index] ?? []);
  await runner.run([{ program, isFresh, trials: trialsFor(task, program, trials), onChecked }]);
  return { ...subject, results, outputs, compilerMessages };
}

/** Grades all cases but those that are `done`, and those that --quick has left for later. */
export function regradeRest(subject: Subject, done: readonly number[] = []): Promise<Subject> {
  const rest = subject.results.flatMap((result, index) => (isLeftUnrun(result) || done.includes(index) ? [] : index));
  return regrade(subject, rest);
}
