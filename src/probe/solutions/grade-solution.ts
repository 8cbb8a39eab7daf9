import type { Solution } from "../../contest/solutions/solution.js";
import type { JuryProgram } from "../../grade/jury/jury-programs.js";
import { LostCases } from "../../grade/lost-cases.js";
import type { OpenTask } from "../../grade/opened-task.js";
import type { Result } from "../../grade/report.js";
import { finalize, type Judgement, judgeOutcome } from "../../grade/results.js";
import type { RunRequest } from "../../grade/run-request.js";
import { trialsFor } from "../../grade/task-files.js";

const MOST_TIMEOUTS = 3;

/** How often a solution times out before the cases that can no longer earn points are skipped. Those take most of the time. */
function allowedTimeoutsOf({ requirements }: Solution): number {
  if (requirements.every((each) => !(each.permitted ?? each.required ?? each.overall))) return 0;
  const needsOtherVerdict = requirements.some(
    ({ scope, required }) => scope ?? (required && !required.includes("TLE")),
  );
  return needsOtherVerdict ? Number.POSITIVE_INFINITY : MOST_TIMEOUTS;
}

/** The runs that grade a solution as a contestant's program is graded, and its results once they are done. */
export function planGrading({ solution, program }: JuryProgram, task: OpenTask) {
  const judgements: Judgement[] = [];
  const timeouts: number[] = [];
  const lost = new LostCases(task);
  const allowedTimeouts = allowedTimeoutsOf(solution);
  // Only earlier cases count, so that the results do not depend on which run finished first.
  const isWanted = (index: number) =>
    lost.isWanted(index) || timeouts.filter((at) => at < index).length < allowedTimeouts;
  const request: RunRequest = {
    program,
    trials: trialsFor(task, program, task.trials()),
    isWanted,
    onChecked(index, checked) {
      const checker = task.checkers[index];
      const judgement = checker ? finalize(judgeOutcome(checked), checker) : judgeOutcome(checked);
      judgements[index] = judgement;
      lost.record(index, judgement);
      if (judgement.verdict === "TLE") timeouts.push(index);
    },
  };
  const results = (): Result[] =>
    task.checkers.map((checker, index) => {
      const judgement = isWanted(index) ? judgements[index] : undefined;
      return { case: checker.id, ...finalize(judgement ?? { verdict: "SK" }, checker) };
    });
  return { solution, request, results };
}
