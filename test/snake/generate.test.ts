import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { memoize } from "../../src/collections.js";
import { foodUnderSnake, formatCase } from "../../src/snake/case.js";
import { FAMILY_NAMES } from "../../src/snake/generate/families.js";
import { generateCase } from "../../src/snake/generate/generate.js";
import { Random } from "../../src/snake/generate/random.js";
import { stressCase } from "../../src/snake/generate/stress-cases.js";
import { crossesEatenCell, followsTail, isAllFoodConnected } from "../../src/snake/generate/traits.js";
import { parseCase } from "../../src/snake/parse-case.js";
import { shrink } from "../../src/snake/shrink.js";
import { solve } from "../../src/snake/solver/solve.js";

const boardsOf = (family, recipe = {}) =>
  [1, 2, 3, 4].map((seed) => generateCase(new Random(seed), [family], recipe).board);
const anySizeBoardsOf = memoize(boardsOf);

it.each(FAMILY_NAMES)("makes valid %s boards of the size asked for", (family) => {
  for (const board of boardsOf(family, { rows: 6, columns: 9, food: 3 })) {
    expect(parseCase(formatCase(board))).toEqual(board);
    expect([board.rows, board.columns, board.food.length, foodUnderSnake(board).length]).toEqual([6, 9, 3, 0]);
    expect(solve(board) === null).toBe(family === "unsolvable");
  }
});

it.each([
  ["tight-loops", (board) => followsTail(board, solve(board))],
  ["eaten-cells", (board) => crossesEatenCell(board, solve(board))],
  ["unsolvable", isAllFoodConnected],
  ["flat", (board) => new Set(board.weights.flat()).size === 1],
  ["long", (board) => solve(board).time > 600],
])("gives %s boards their trait", (family, hasTrait) => {
  expect(anySizeBoardsOf(family).map(hasTrait)).toEqual([true, true, true, true]);
});

it("gives the same boards for a seed on every platform", () => {
  const text = FAMILY_NAMES.flatMap(anySizeBoardsOf).map(formatCase).join("");
  expect(createHash("sha256").update(text).digest("hex").slice(0, 16)).toMatchInlineSnapshot(`"fadc2b2440c3611f"`);
});

it("says so when a size has no room for a family", () => {
  expect(() => boardsOf("tight-loops", { rows: 1, columns: 8 })).toThrow('found no "tight-loops" board of 1×8');
  expect(() => boardsOf("open", { rows: 2, columns: 2 })).toThrow("found no");
});

it("starts a stress run with small boards, and reaches the largest later", () => {
  const cells = (index) => stressCase(5, index).weights.flat().length;
  expect(Math.max(...Array.from({ length: 300 }, (_, index) => cells(index)))).toBe(25);
  expect(Math.max(...Array.from({ length: 300 }, (_, index) => cells(1000 + index)))).toBe(144);
});

it("shrinks a full-size board to a handful of cells while it stays valid and keeps failing", async () => {
  const fails = (board) => solve(board)?.moves.includes("UL") === true;
  const board = boardsOf("open", { rows: 12, columns: 12, food: 4 }).find(fails);
  const { board: small } = await shrink({ board }, async (candidates) => {
    for (const candidate of candidates) if (fails(parseCase(formatCase(candidate)))) return { board: candidate };
  });
  expect(fails(small)).toBe(true);
  expect(small.rows * small.columns).toBeLessThanOrEqual(16);
});
