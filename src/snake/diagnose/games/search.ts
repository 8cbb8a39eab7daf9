import { allCells, type Case, type Cell } from "../../case.js";
import { DIRECTIONS } from "../../rules.js";
import { lowerBound, prepareForwardBound, prepareTourBound } from "../../solver/bounds.js";
import { foodBit, loadGrid, moveTime, packCell, STEP, UNREACHABLE } from "../../solver/grid.js";
import { advance, type Rules, type State, startOf } from "./variant.js";

export interface BestPlan {
  readonly cost: number;
  readonly time: number;
  readonly moves: string;
}

interface Node {
  readonly at: State;
  readonly key: string;
  readonly moves: string;
}

/** A snake that can grow without end has more shapes than can be tried. */
const MOST_STATES = 150_000;

/** Borrows the solver's bounds. They ignore the body, so they hold for every variant once they have its walls and costs. */
function prepareBounds({ isWall, cost = (time) => time, longest }: Rules, board: Case): void {
  loadGrid(board);
  for (const [move, time] of moveTime.entries()) if (time !== UNREACHABLE) moveTime[move] = cost(time);
  const head = packCell(board.snake[0] as Cell);
  for (const wall of allCells(board).filter((cell) => isWall?.(cell, board))) {
    const packed = packCell(wall);
    // The head must still be able to leave its cell.
    if (packed === head) continue;
    for (const [direction, step] of STEP.entries()) {
      moveTime[(packed << 2) | direction] = UNREACHABLE;
      moveTime[((packed + step) << 2) | (direction ^ 1)] = UNREACHABLE;
    }
  }
  prepareTourBound(board.food.length);
  const canTurnBack = longest === 1;
  if (!canTurnBack) prepareForwardBound(board.food.length);
}

/** A* under changed rules. null: there is no solution. undefined: the search grew too large to tell. */
export function findBestPlan(rules: Rules, board: Case): BestPlan | null | undefined {
  prepareBounds(rules, board);
  const everything = (1 << board.food.length) - 1;
  const leastCost = new Map<string, number>();
  const byEstimate: Node[][] = [[{ at: startOf(rules, board), key: "", moves: "" }]];
  for (let estimate = 0; estimate < byEstimate.length; estimate++) {
    const waiting = byEstimate[estimate] ?? [];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      const { at, moves } = node;
      if (at.food.length === 0) return { cost: at.cost, time: at.time, moves };
      if (at.cost > (leastCost.get(node.key) ?? 0)) continue;
      if (leastCost.size > MOST_STATES) return undefined;
      for (const [heading, direction] of DIRECTIONS.entries()) {
        for (const next of advance(rules, board, at, direction)) {
          const eaten = next.food.reduce((set, cell) => set ^ (foodBit[packCell(cell)] ?? 0), everything);
          const rest = lowerBound(eaten, packCell(next.snake[0] as Cell), heading);
          if (rest >= UNREACHABLE) continue;
          const key = String.fromCharCode(eaten, ...next.snake.map(packCell));
          if (next.cost >= (leastCost.get(key) ?? Number.POSITIVE_INFINITY)) continue;
          leastCost.set(key, next.cost);
          const bucket = Math.max(estimate, next.cost + rest);
          byEstimate[bucket] ??= [];
          byEstimate[bucket].push({ at: next, key, moves: moves + direction });
        }
      }
    }
  }
  return null;
}
