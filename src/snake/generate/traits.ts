import type { Solution } from "../answer.js";
import { type Case, type Cell, includesCell, sameCell } from "../case.js";
import { Game, neighbour } from "../rules.js";
import { openNeighbours } from "./terrain.js";

function someMove(board: Case, { moves }: Solution, test: (game: Game, to: Cell) => boolean): boolean {
  const game = new Game(board);
  for (const direction of moves) {
    if (test(game, neighbour(game.snake[0] as Cell, direction))) return true;
    game.move(direction);
  }
  return false;
}

export function followsTail(board: Case, solution: Solution): boolean {
  return someMove(board, solution, (game, to) => sameCell(game.snake.at(-1) as Cell, to));
}

export function crossesEatenCell(board: Case, solution: Solution): boolean {
  return someMove(board, solution, (game, to) => includesCell(board.food, to) && !includesCell(game.food, to));
}

/** Whether walls alone let the head get to every food. If they do and there is no solution, the body is the cause. */
export function isAllFoodConnected(board: Case): boolean {
  const reached = board.snake.slice(0, 1);
  const seen = new Set<number>();
  for (const cell of reached) {
    for (const other of openNeighbours(board, cell)) {
      const key = other.row * 16 + other.column;
      if (!seen.has(key)) reached.push(other);
      seen.add(key);
    }
  }
  return board.food.every((cell) => includesCell(reached, cell));
}
