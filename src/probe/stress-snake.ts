import { inputOf, type SnakeCaseChecker } from "../check/snake/case-checker.js";
import { SMALL_CELLS, spareSmallCase, stressCase } from "../snake/generate/stress-cases.js";
import { showVerdict } from "../verdict.js";
import { BOARDS, type BoardRun } from "./explain/snake/board-runner.js";
import { checkersFor } from "./explain/snake/boards.js";
import { shrinkFailure } from "./explain/snake/find-counterexample.js";
import { explainStressFailure } from "./explain/snake/snake-causes.js";
import { withCrashSite } from "./explain/tools/sanitize.js";
import { type CaseGenerator, casesOf } from "./generated/case-generator.js";

/** In runs, so that a seed gives one result on any machine. */
export const BUDGETS = { shrinking: 5000, spareBoards: 5000, naming: 150 };

function making(boardAt: typeof stressCase) {
  return (seed: number, positions: readonly number[]) => [...checkersFor(positions.map((at) => boardAt(seed, at)))];
}

export const SNAKE_GENERATOR: CaseGenerator<SnakeCaseChecker, BoardRun> = {
  ...BOARDS,
  make: making(stressCase),

  async shrink(found, boardRunner, seed) {
    const first = await shrinkFailure(boardRunner, found, boardRunner.spent + BUDGETS.shrinking);
    if (first.board.rows * first.board.columns <= SMALL_CELLS) return first;
    // A large board can resist shrinking although the bug also shows on small ones.
    const spare = await boardRunner.search(casesOf({ make: making(spareSmallCase) }, seed, BUDGETS.spareBoards), {
      until: ({ result }) => showVerdict(result) === showVerdict(found.result),
      budget: boardRunner.spent + BUDGETS.spareBoards,
    });
    return spare ? shrinkFailure(boardRunner, spare, boardRunner.spent + BUDGETS.shrinking) : first;
  },

  async nameMistake(shrunk, boardRunner) {
    const { runner, program, conditions } = boardRunner.options;
    const budget = boardRunner.spent + BUDGETS.naming;
    const { diagnosis, explanation } = await explainStressFailure(boardRunner, shrunk, budget);
    const crash = shrunk.result.verdict === "RTE" ? { input: inputOf(shrunk.board), conditions } : undefined;
    return { diagnosis: diagnosis && (await withCrashSite(diagnosis, { runner, program, crash })), explanation };
  },
};
