import { type Case, type Cell, includesCell, MAX_SIDE } from "../../src/snake/case.js";
import { generateCase, lengthen } from "../../src/snake/generate/generate.js";
import type { Random } from "../../src/snake/generate/random.js";
import { fill } from "../../src/snake/generate/terrain.js";
import { DIRECTIONS, Game } from "../../src/snake/rules.js";
import { solve } from "../../src/snake/solver/solve.js";

function bestOf(count: number, make: () => Case, measure: (board: Case) => number): Case {
  const boards = Array.from({ length: count }, make).map((board) => ({ board, size: measure(board) }));
  return boards.reduce((best, other) => (other.size > best.size ? other : best)).board;
}

export function longestAnswer(random: Random): Case {
  const make = () => lengthen(random, generateCase(random, ["long"], {}).board, 30_000);
  return bestOf(6, make, (board) => solve(board)?.time ?? 0);
}

/** How many states Dijkstra's algorithm settles, which is what a contestant's time goes on. */
function countSettledStates(board: Case): number {
  const settled = new Set<string>();
  const byTime: Case[][] = [[board]];
  for (let time = 0; time < byTime.length; time++) {
    for (const state of byTime[time] ?? []) {
      if (state.food.length === 0) return settled.size;
      const key = String.fromCharCode(...[...state.snake, ...state.food].map(({ row, column }) => row * 16 + column));
      if (settled.has(key)) continue;
      settled.add(key);
      for (const direction of DIRECTIONS) {
        const game = new Game(state);
        if (game.move(direction)) continue;
        const later = byTime[time + game.time] ?? [];
        byTime[time + game.time] = later;
        later.push({ ...board, snake: game.snake, food: game.food });
      }
    }
    byTime[time] = [];
  }
  return settled.size;
}

const at = (row: number, column: number): Cell => ({ row, column });
const CORNERS = [at(1, 1), at(1, MAX_SIDE), at(MAX_SIDE, 1), at(MAX_SIDE, MAX_SIDE)];

/** Costly food in the corners of a nearly flat board leaves time to reach almost every state first. */
export function largestSearch(random: Random, kind: "solvable" | "unsolvable"): Case {
  // Walling one corner off leaves every state of the other three foods to be searched.
  const walls = kind === "unsolvable" ? [at(1, 2), at(2, 1)] : [];
  const paint = (cell: Cell) => {
    if (includesCell(walls, cell)) return 0;
    return includesCell(CORNERS, cell) ? 8 : 1 + Number(random.percent(6));
  };
  const make = () => {
    const [row, column] = [random.between(3, 10), random.between(3, 7)];
    return {
      ...fill(MAX_SIDE, MAX_SIDE, paint),
      snake: [0, 1, 2, 3].map((back) => at(row, column + back)),
      food: CORNERS,
    };
  };
  return bestOf(4, make, countSettledStates);
}
