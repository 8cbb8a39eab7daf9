import type { JurySolutions } from "../../contest/solutions/solution.js";
import type { OpenTask } from "../../grade/opened-task.js";
import type { Runner } from "../../grade/runner.js";
import { type CheckedSolution, checkSolutions } from "./check-solutions.js";
import { suggestLimit, type Timing } from "./suggest-limit.js";

export interface SolutionFindings {
  readonly solutions: readonly CheckedSolution[];
  /** Solutions that cannot be run or judged here. */
  readonly notRun: readonly { task: string; file: string; reason: string }[];
  readonly timings: readonly Timing[];
}

export async function validateSolutions(jury: JurySolutions, task: OpenTask, runner: Runner) {
  const warnings = [...jury.warnings];
  const { checked, notRun, resultsOf, passedCases } = await checkSolutions(jury, task, runner);
  const timings =
    checked.length > 0 ? [await suggestLimit(jury, task, runner, resultsOf, (line) => warnings.push(line))] : [];
  const findings: SolutionFindings = {
    solutions: checked,
    notRun: notRun.map(({ solution, reason }) => ({ task: task.id, file: solution.file, reason })),
    timings,
  };
  // A compiler that is missing must not turn a failing suite green.
  const problems = notRun.flatMap(({ byMachine, reason }) => (byMachine ? reason : []));
  return { ...findings, passedCases, problems, warnings };
}
