import fc from "fast-check";
import { expect, it } from "vitest";
import { stressCase } from "../../src/snake/generate/stress-cases.js";
import { findLostMove } from "../../src/snake/lost-move.js";
import { parseCase } from "../../src/snake/parse-case.js";
import { replay } from "../../src/snake/replay.js";
import { DIRECTIONS } from "../../src/snake/rules.js";
import { solve } from "../../src/snake/solver/solve.js";
import { SAMPLE, vectors } from "../support/files.js";
import { naiveOptimum } from "../support/naive.js";

function expectOptimum(board, optimalTime) {
  const solution = solve(board);
  expect(solution?.time ?? null).toBe(optimalTime);
  if (!solution) return;
  const { illegal, finish } = replay(board, solution.moves);
  expect({ illegal, finish }).toEqual({ finish: { move: solution.moves.length, time: optimalTime } });
}

// Positions below 1000 are boards of at most 25 cells.
const smallBoards = fc.tuple(fc.nat(), fc.nat(999)).map(([seed, index]) => stressCase(seed, index));

it.each([
  ["solver", 800],
  ["hard", 13],
])("solves every board of %s.jsonl", (name, size) => {
  expect(vectors(name)).toHaveLength(size);
  for (const { input, optimalTime } of vectors(name)) expectOptimum(parseCase(input), optimalTime);
});

it("agrees with a naive search, and its plans replay to their time", () => {
  fc.assert(
    fc.property(smallBoards, (board) => expectOptimum(board, naiveOptimum(board))),
    { seed: 1, numRuns: 1500 },
  );
});

it("agrees with the naive search from the middle of a game, where the snake is longer", () => {
  const property = fc.property(
    smallBoards,
    fc.array(fc.constantFrom(...DIRECTIONS), { maxLength: 60, size: "max" }),
    (board, moves) => {
      const { game } = replay(board, "");
      for (const move of moves) if (game.food.length > 1) game.move(move);
      const midGame = { ...board, snake: game.snake, food: game.food };
      expectOptimum(midGame, naiveOptimum(midGame));
    },
  );
  fc.assert(property, { seed: 2, numRuns: 500 });
});

it("finds the first move after which the optimum is out of reach", () => {
  const board = parseCase("3 6\n111111\n111111\n111111\n2 4\n2 3\n2 2\n2 1\n1\n2 6\n");
  expect(findLostMove(board, "RR", 2)).toBeUndefined();
  expect(findLostMove(board, "URRD", 2)).toBe(1);
  expect(findLostMove(board, "RURD", 2)).toBe(2);
  expect(findLostMove(parseCase(SAMPLE), "RDDDDRRRULURULUR", 21)).toBe(16);
});
