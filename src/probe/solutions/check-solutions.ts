import type { JurySolutions } from "../../contest/solutions/solution.js";
import { Attempt } from "../../grade/attempt.js";
import { type JuryProgram, runSolutions } from "../../grade/jury/jury-programs.js";
import type { OpenTask } from "../../grade/open-task.js";
import type { Runner } from "../../grade/runner.js";
import { createScorer, maximumScore, roundPoints } from "../../grade/score.js";
import type { VerdictId } from "../../verdict.js";
import { findBreach, firstLoss } from "./find-breach.js";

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

/** Grades them as contestants' programs are graded. */
async function grade(programs: readonly JuryProgram[], task: OpenTask, runner: Runner) {
  const attempts = programs.map(({ solution, file }) => {
    // Where only the points matter, the cases of a group that is lost need not be run.
    const skipLost = solution.requirements.every((each) => !(each.permitted ?? each.required ?? each.overall));
    return { solution, file, attempt: new Attempt(task, { skipLost }) };
  });
  for (const { attempt, file } of attempts) await attempt.receive({ kind: "program", program: file });
  const listRequests = () => attempts.flatMap(({ attempt }) => attempt.request(false) ?? []);
  for (let requests = listRequests(); requests.length > 0; requests = listRequests()) await runner.run(requests);
  return attempts.map(({ solution, attempt }) => {
    const results = attempt.results().map((result) => ({ ...result, case: result.case.slice(task.prefix.length) }));
    return { solution, results };
  });
}

export async function checkSolutions({ solutions }: JurySolutions, task: OpenTask, runner: Runner) {
  const { values, notRun } = await runSolutions(solutions, task, (programs) => grade(programs, task, runner));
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
  return { checked, notRun, passedCases: new Set(passed) };
}
