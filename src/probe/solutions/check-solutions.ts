import type { JurySolutions } from "../../contest/solutions/solution.js";

import { runSolutions } from "../../grade/jury/jury-programs.js";
import type { OpenTask } from "../../grade/opened-task.js";
import type { Runner } from "../../grade/runner.js";
import { createScorer, maximumScore, roundPoints } from "../../grade/score.js";
import type { VerdictId } from "../../verdict.js";
import { findBreach, firstLoss } from "./find-breach.js";
import { planGrading } from "./grade-solution.js";

export interface CheckedSolution {
  readonly task: string;
  readonly file: string;
  /** Its label, as the package has it. */
  readonly expected: string;
  /** Of the first case that it loses. */
  readonly verdict: VerdictId;
  readonly score: number;
  readonly holds: boolean;
  /** Why it does not hold. */
  readonly message?: string;
}

export async function checkSolutions({ solutions }: JurySolutions, task: OpenTask, runner: Runner) {
  const { values, notRun } = await runSolutions(solutions, task, runner, async (programs) => {
    const plans = programs.map((program) => planGrading(program, task));
    await runner.run(plans.map(({ request }) => request));
    return plans.map(({ solution, results }) => ({ solution, results: results() }));
  });
  values.sort((left, right) => solutions.indexOf(left.solution) - solutions.indexOf(right.solution));
  const scoreOf = createScorer(
    task.cases.map(({ id }) => id),
    task.groups,
  );
  const maximum = maximumScore({ groups: task.groups, cases: [] });
  const checked = values.map(({ solution: { file, label, requirements }, results }): CheckedSolution => {
    const score = roundPoints(scoreOf(results));
    const message = findBreach(requirements, { results, score, maximum });
    const verdict = firstLoss(results)?.verdict ?? "AC";
    return { task: task.id, file, expected: label, verdict, score, holds: message === undefined, message };
  });
  const passed = values.flatMap(({ results }) => results.flatMap((each) => (each.verdict === "AC" ? each.case : [])));
  const resultsOf = new Map(values.map(({ solution, results }) => [solution, results]));
  return { checked, notRun, resultsOf, passedCases: new Set(passed) };
}
