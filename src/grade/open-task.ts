import type { CaseChecker } from "../check/checker.js";
import { openFileCase } from "../check/file-case.js";
import type { ReadyTask } from "../check/load-contest.js";
import { memoize, once } from "../collections.js";
import type { Contest, Limits } from "../contest/model.js";
import type { Spool } from "../files/spool.js";
import { deriveTimeLimit, FROM_SOLUTIONS } from "./jury/derive-limit.js";
import type { Opening, OpenTask } from "./opened-task.js";
import { solveWith } from "./reference-solver.js";
import type { Judgement } from "./results.js";
import { conditionsOf } from "./run-setup.js";
import type { Runner } from "./runner.js";
import { openSolved } from "./solved-cases.js";

function toOpenTask(task: ReadyTask, checkers: readonly CaseChecker[], prefix: string, spool: Spool): OpenTask {
  const trials = once(() =>
    checkers.map((checker, index) => ({
      checker,
      input: checker.input(),
      interactor: checker.interactor,
      conditions: conditionsOf(task, task.cases[index]?.limits ?? task.limits, checker.outputBytes),
    })),
  );
  const toResults = checkers.map(({ id }) => memoize((judgement: Judgement) => ({ case: prefix + id, ...judgement })));
  const answers = task.cases.map((each) => each.answer && openFileCase(each, spool).answer);
  return { ...task, prefix, checkers, trials, toResults, answerOf: (index) => answers[index]?.() };
}

/** What no program may read: the cases, and the jury's solvers, generators and solutions. */
export function secretsOf({ path, tasks }: Contest): string[] {
  const entries = tasks.flatMap(({ folder, solver, generator }) => [folder, solver, generator?.source]);
  return [path, ...entries.flatMap((entry) => entry?.path ?? [])];
}

async function openCases(task: ReadyTask, runner: Runner, { isFresh = false, warn }: Opening) {
  const solve = task.solver && solveWith(task.solver, task, runner, { isFresh });
  const context = { spool: runner.spool, machine: runner.machine, warn };
  if (solve && task.checker.kind !== "snake") return openSolved(task, solve, context);
  return { cases: task.cases, checkers: await task.open({ ...context, solve }) };
}

/** A case that has a time limit of its own keeps it. */
function withDerivedLimit(task: ReadyTask, timeSeconds: number): ReadyTask {
  const change = (limits: Limits) =>
    limits.timeSeconds === task.limits.timeSeconds ? { ...limits, timeSeconds } : limits;
  return {
    ...task,
    derivesTimeLimit: false,
    limits: change(task.limits),
    limitsFrom: { ...task.limitsFrom, time: FROM_SOLUTIONS },
    cases: task.cases.map((each) => ({ ...each, limits: change(each.limits) })),
  };
}

/** Does all that a task needs before anyone can be graded on it. Throws a `UserError` if nobody can be. */
export async function openTask(task: ReadyTask, runner: Runner, opening: Opening): Promise<OpenTask> {
  const { cases, checkers } = await openCases(task, runner, opening);
  const opened = toOpenTask({ ...task, cases }, checkers, opening.prefix, runner.spool);
  const seconds = task.derivesTimeLimit && (await deriveTimeLimit(opened, runner, opening));
  return seconds ? toOpenTask(withDerivedLimit(opened, seconds), checkers, opening.prefix, runner.spool) : opened;
}
