import type { ReadyTask } from "../check/load-contest.js";
import { inputOf } from "../check/snake/case-checker.js";
import { loadSolution } from "../check/task-program.js";
import type { Diagnosis } from "../grade/report.js";
import { conditionsOf, type RunOptions, setUpRuns, using } from "../grade/run-setup.js";
import { type Progress, Runner } from "../grade/runner.js";
import type { Case } from "../snake/case.js";
import { diagnose } from "../snake/diagnose/diagnose.js";
import { isFailure } from "../snake/diagnose/evidence.js";
import { explainFailure } from "../snake/diagnose/explain-failure.js";
import { SMALL_CELLS, spareSmallCase, stressCase } from "../snake/generate/stress-cases.js";
import { OUTPUT_LIMIT_BYTES, showVerdict } from "../verdict.js";
import { type BoardRun, BoardRunner } from "./explain/board-runner.js";
import { checkersFor, diagnosticBoards, smallBoards } from "./explain/boards.js";
import { shrinkFailure } from "./explain/find-counterexample.js";
import { withCrashSite } from "./explain/sanitize.js";
import { toDiagnosis } from "./explain/snake-causes.js";

export interface StressOptions extends RunOptions {
  readonly seed: number;
  readonly count: number;
  /** Gives the limits and languages. */
  readonly task: ReadyTask;
  readonly onProgress?: (progress: Progress) => void;
  readonly onFound?: (failure: BoardRun) => void;
}

export interface StressOutcome {
  /** Boards up to and including the failing one. */
  readonly tried: number;
  readonly shrunk?: BoardRun;
  readonly diagnosis?: Diagnosis;
  /** The rule at stake on the shrunk board. */
  readonly explanation?: string;
}

/** In runs, so that a seed gives one result on any machine. */
export const BUDGETS = { shrinking: 5000, spareBoards: 5000, naming: 150 };
const STOPPED_RUN_COST = 300;

function* boardsOf(make: typeof stressCase, seed: number, count: number): Generator<Case> {
  for (let index = 0; index < count; index++) yield make(seed, index);
}

async function hunt(
  boardRunner: BoardRunner,
  { seed, count, onProgress, onFound }: StressOptions,
): Promise<StressOutcome> {
  let tried = 0;
  const found = await boardRunner.search(checkersFor(boardsOf(stressCase, seed, count)), {
    until: isFailure,
    budget: Number.POSITIVE_INFINITY,
    onTried() {
      tried++;
      onProgress?.({ total: count, cached: 0, done: tried });
    },
  });
  if (!found) return { tried };

  onFound?.(found);
  const first = await shrinkFailure(boardRunner, found, boardRunner.spent + BUDGETS.shrinking);
  if (first.board.rows * first.board.columns <= SMALL_CELLS) return { tried, shrunk: first };
  // A large board can resist shrinking although the bug also shows on small ones.
  const spare = await boardRunner.search(checkersFor(boardsOf(spareSmallCase, seed, BUDGETS.spareBoards)), {
    until: ({ result }) => showVerdict(result) === showVerdict(found.result),
    budget: boardRunner.spent + BUDGETS.spareBoards,
  });
  return {
    tried,
    shrunk: spare ? await shrinkFailure(boardRunner, spare, boardRunner.spent + BUDGETS.shrinking) : first,
  };
}

/** Runs a program on generated boards until it fails, shrinks the board that shows it, and names the mistake. */
export async function stress(path: string, options: StressOptions): Promise<StressOutcome> {
  const { task } = options;
  const program = loadSolution(path, task);
  const conditions = conditionsOf(task, task.limits, OUTPUT_LIMIT_BYTES);
  return using(new Runner(setUpRuns(options), { cachesRuns: false }), async (runner) => {
    const boardRunner = new BoardRunner({ runner, program, name: path, conditions, stoppedRunCost: STOPPED_RUN_COST });
    const outcome = await hunt(boardRunner, options);
    const { shrunk } = outcome;
    if (!shrunk) return outcome;
    const budget = boardRunner.spent + BUDGETS.naming;
    await boardRunner.search(diagnosticBoards(), { budget });
    await boardRunner.search(smallBoards(), { budget });
    const conclusion = diagnose(boardRunner.observations);
    const crash = shrunk.result.verdict === "RTE" ? { input: inputOf(shrunk.board), conditions } : undefined;
    const diagnosis = conclusion && (await withCrashSite(toDiagnosis(conclusion), { runner, program, crash }));
    return { ...outcome, diagnosis, explanation: explainFailure(shrunk, conclusion) };
  });
}
