import type { CaseChecker } from "../check/checker.js";
import type { ReadyTask } from "../check/load-contest.js";
import { memoize, once } from "../collections.js";
import { solveWith } from "./reference-solver.js";
import type { Result } from "./report.js";
import type { Judgement } from "./results.js";
import { conditionsOf } from "./run-setup.js";
import type { CheckedTrial, Runner } from "./runner.js";

/** A task whose checker is open. */
export interface OpenTask extends ReadyTask {
  /** What stands before its cases' ids in the report. */
  readonly prefix: string;
  readonly checkers: readonly CaseChecker[];
  readonly trials: () => readonly CheckedTrial[];
  /** For each case, files a judgement under its id. One that is shared stays shared. */
  readonly filers: readonly ((judgement: Judgement) => Result)[];
}

export function toOpenTask(task: ReadyTask, checkers: readonly CaseChecker[], prefix: string): OpenTask {
  const trials = once(() =>
    checkers.map((checker, index) => ({
      checker,
      input: checker.input(),
      conditions: conditionsOf(task, task.cases[index]?.limits ?? task.limits, checker.outputBytes),
    })),
  );
  const filers = checkers.map(({ id }) => memoize((judgement: Judgement) => ({ case: prefix + id, ...judgement })));
  return { ...task, prefix, checkers, trials, filers };
}

export interface Opening {
  readonly prefix: string;
  /** Runs the jury's programs again, and replaces what the cache held. */
  readonly isFresh?: boolean;
  /** For the report. */
  readonly warn: (message: string) => void;
  /** Told of work that takes a while. */
  readonly onNote?: (message: string) => void;
}

/** Does all that a task needs before anyone can be graded on it. */
export async function openTask(task: ReadyTask, runner: Runner, opening: Opening): Promise<OpenTask> {
  const { prefix, isFresh = false, warn } = opening;
  const solve = task.solver && solveWith(task.solver.path, task, runner, isFresh);
  return toOpenTask(task, await task.open({ spool: runner.spool, machine: runner.machine, warn, solve }), prefix);
}
