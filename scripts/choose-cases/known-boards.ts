// Writes the boards on which `grade --explain` and `stress` try every program. A rerun gives the same file.
import { readFileSync, writeFileSync } from "node:fs";
import { setUpRuns, using } from "../../src/grade/run-setup.js";
import { Runner } from "../../src/grade/runner.js";
import { BoardRunner } from "../../src/probe/explain/snake/board-runner.js";
import { checkersFor } from "../../src/probe/explain/snake/boards.js";
import { shrinkFailure } from "../../src/probe/explain/snake/find-counterexample.js";
import { type Case, formatCase, MAX_FOOD } from "../../src/snake/case.js";
import { ENOUGH_BOARDS, isFailure, isOrdinary } from "../../src/snake/diagnose/evidence.js";
import { REAL_GAME, tellsApart } from "../../src/snake/diagnose/games/answers.js";
import { allVariantsOf, MISTAKES, type Mistake } from "../../src/snake/diagnose/games/mistakes.js";
import type { Variant } from "../../src/snake/diagnose/games/variant.js";
import { spareSmallCase } from "../../src/snake/generate/stress-cases.js";
import { parseCase } from "../../src/snake/parse-case.js";
import { bySimplicity, shrink } from "../../src/snake/shrink.js";
import type { Slip } from "../../test/support/wrong-programs.js";
import { CONDITIONS, wrongProgram } from "./wrong-programs.js";

const SEED = 2011;
const POOL = Array.from({ length: 20_000 }, (_, index) => spareSmallCase(SEED, index));
const ORDINARY = POOL.filter(isOrdinary);
const ROOMY = ORDINARY.filter(({ rows, columns, food }) => rows * columns >= 20 && food.length === MAX_FOOD);
/** Several boards are shrunk for each that is wanted, because shrinking can stop short of the simplest. */
const TRIES = 8;
const BOARDS_FOR_A_GAME = ENOUGH_BOARDS;
const BOARDS_FOR_A_SLIP = 1;
const LONGEST_CASE = "cases/17/input.txt";
const SHRINKING_RUNS = 200;
/** The rarest first, since its boards catch some of the others. */
const SEARCH_SLIPS: readonly Slip[] = [
  "visited-by-length",
  "visited-by-heading",
  "visited-by-head",
  "stops-too-early",
  "never-improves",
  "fastest-leg-by-leg",
  "nearest-food-first",
];

const chosen = new Map<string, Case>();

function findIn(boards: Iterable<Case>, shows: (board: Case) => boolean): { board: Case } | undefined {
  for (const board of boards) if (shows(board)) return { board };
  return undefined;
}

/** Adds the simplest boards that show something, until `wanted` of those chosen show it. */
async function cover(what: string, wanted: number, shows: (board: Case) => boolean, isAlwaysTried = false) {
  const lacking = () => wanted - [...chosen.values()].filter(shows).length;
  if (lacking() <= 0 && !isAlwaysTried) return;
  const found = new Map<string, Case>();
  for (const start of ORDINARY) {
    if (found.size >= TRIES) break;
    if (!shows(start)) continue;
    const { board } = await shrink({ board: start }, async (boards) => findIn(boards, shows));
    found.set(formatCase(board), board);
  }
  for (const [index, board] of [...found.values()].sort(bySimplicity).entries())
    if (index === 0 || lacking() > 0) chosen.set(formatCase(board), board);
  if (lacking() > 0) throw new Error(`found too few boards for ${what}`);
}

/** Of the plans with the fewest moves, even the fastest must be wrong. */
function luckiest(variant: Variant): Variant {
  return variant.rules?.statesTrueTime ? { rules: { ...variant.rules, cost: (time) => 100 + time } } : variant;
}

async function coverGames(mistakes: readonly Mistake[], seeksSimplest: boolean): Promise<void> {
  const games = mistakes.flatMap((mistake) =>
    allVariantsOf(mistake).map((variant) => ({ id: mistake.id, variant: luckiest(variant) })),
  );
  for (const { id, variant } of games)
    await cover(
      id,
      BOARDS_FOR_A_GAME,
      (board) => tellsApart(board, variant, REAL_GAME),
      seeksSimplest && variant.rules !== undefined,
    );
  for (const { id, variants } of mistakes)
    await cover(id, 1, (board) => variants.every((variant) => tellsApart(board, variant, REAL_GAME)));
  for (const [index, one] of games.entries()) {
    for (const other of games.slice(index).filter(({ id }) => id !== one.id))
      await cover(`${one.id} and ${other.id}`, 1, (board) => tellsApart(board, one.variant, other.variant));
  }
}

/** Nearly any board catches these, so they come last, and get boards of their own only if the others' do not do. */
const isGlaring = ({ variants: [{ reads, edge, unusedLetter }] }: Mistake) => reads ?? edge ?? unusedLetter;

await coverGames(
  MISTAKES.filter((mistake) => !isGlaring(mistake)),
  true,
);

/** Slips that no game describes show on few boards, so they are hunted with the programs themselves. */
async function catchSlip(runner: Runner, slip: Slip, pool: readonly Case[], wanted: number): Promise<void> {
  const options = { runner, program: wrongProgram(slip), name: slip, conditions: CONDITIONS, stoppedRunCost: 0 };
  const boardRunner = new BoardRunner(options);
  const budget = Number.POSITIVE_INFINITY;
  await boardRunner.search(checkersFor(chosen.values()), { budget });
  const lacking = wanted - boardRunner.observations.filter(isFailure).length;
  const left = [...pool];
  for (let added = 0; added < lacking; ) {
    const found = await boardRunner.search(checkersFor(left), { until: isFailure, budget });
    if (!found) throw new Error(`found too few boards for ${slip}`);
    left.splice(0, left.findIndex((board) => formatCase(board) === formatCase(found.board)) + 1);
    const { board } = await shrinkFailure(boardRunner, found, boardRunner.spent + SHRINKING_RUNS);
    if (!chosen.has(formatCase(board))) added++;
    chosen.set(formatCase(board), board);
  }
  console.error(`${slip}: ${boardRunner.spent} runs`);
}

await using(new Runner(setUpRuns({})), async (runner) => {
  for (const slip of SEARCH_SLIPS) await catchSlip(runner, slip, ROOMY, BOARDS_FOR_A_SLIP);
  await catchSlip(
    runner,
    "grows-late",
    POOL.filter((board) => !isOrdinary(board)),
    BOARDS_FOR_A_GAME,
  );
  await catchSlip(runner, "small-infinity", [parseCase(readFileSync(LONGEST_CASE, "utf8"))], 1);
});

await coverGames(MISTAKES, false);

const lines = [...chosen.values()].sort(bySimplicity).map((board) => `  ${JSON.stringify(formatCase(board))},\n`);
writeFileSync(
  "src/snake/diagnose/known-board-texts.ts",
  `// Written by scripts/choose-cases/known-boards.ts.\nexport const KNOWN_BOARD_TEXTS: readonly string[] = [\n${lines.join("")}];\n`,
);
