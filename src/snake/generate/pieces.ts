import { allCells, type Case, type Cell, includesCell, START_LENGTH, sameCell, weightAt } from "../case.js";
import type { Random } from "./random.js";
import { fill, openCells, openNeighbours, type Paint } from "./terrain.js";

type Grid = Pick<Case, "rows" | "columns" | "weights">;

function layDownSnake(random: Random, grid: Grid): Cell[] | undefined {
  const snake: Cell[] = [];
  while (snake.length < START_LENGTH) {
    const last = snake.at(-1);
    const options = last ? openNeighbours(grid, last).filter((cell) => !includesCell(snake, cell)) : openCells(grid);
    if (options.length === 0) return undefined;
    snake.push(random.pick(options));
  }
  return snake;
}

/** Puts a snake and food on a grid, unless there is no room for them. */
export function placePieces(random: Random, grid: Grid, foods: number, allowsFoodUnderSnake = false): Case | undefined {
  const snake = layDownSnake(random, grid);
  if (!snake) return undefined;
  const free = openCells(grid).filter((cell) => allowsFoodUnderSnake || !includesCell(snake, cell));
  return free.length < foods ? undefined : { ...grid, snake, food: random.shuffle(free).slice(0, foods) };
}

export function withWeight(board: Case, changed: Cell, weight: number): Case {
  const paint: Paint = (cell) => (sameCell(changed, cell) ? weight : (weightAt(board, cell) ?? 0));
  return { ...board, ...fill(board.rows, board.columns, paint) };
}

/** One small change: a wall comes or goes, a cell is painted again, or a food or the snake moves. */
export function mutate(random: Random, board: Case, paint: Paint): Case {
  const free = allCells(board).filter((cell) => !includesCell([...board.snake, ...board.food], cell));
  if (free.length === 0) return board;
  const cell = random.pick(free);
  const isOpen = weightAt(board, cell) !== 0;
  const roll = random.between(1, 10);
  if (roll === 1) {
    const snake = layDownSnake(random, board);
    return snake && !snake.some((segment) => includesCell(board.food, segment)) ? { ...board, snake } : board;
  }
  if (roll <= 3 && isOpen) return { ...board, food: board.food.with(random.between(0, board.food.length - 1), cell) };
  return withWeight(board, cell, isOpen && roll <= 8 ? 0 : paint(cell));
}
