import { type Case, type Cell, sameCell, weightAt } from "./case.js";

type IllegalReason = "out-of-bounds" | "blocked-cell" | "self-collision";

export interface IllegalMove {
  readonly reason: IllegalReason;
  readonly direction: string;
  readonly from: Cell;
  readonly to: Cell;
}

export const DIRECTIONS = ["L", "R", "U", "D"] as const;

export function neighbour({ row, column }: Cell, direction: string): Cell {
  switch (direction) {
    case "L":
      return { row, column: column - 1 };
    case "R":
      return { row, column: column + 1 };
    case "U":
      return { row: row - 1, column };
    case "D":
      return { row: row + 1, column };
    default:
      throw new RangeError(`"${direction}" is not a move`);
  }
}

/** The movement rule. The checker, the terminal drawing and the browser all play through this class. */
export class Game {
  /** Head first. */
  readonly snake: Cell[];
  /** What is still uneaten. */
  readonly food: Cell[];
  time = 0;

  constructor(readonly board: Case) {
    this.snake = [...board.snake];
    this.food = [...board.food];
  }

  /** Makes a move. An illegal one changes nothing and is returned. */
  move(direction: string): IllegalMove | undefined {
    const from = this.snake[0] as Cell;
    const to = neighbour(from, direction);
    const weight = weightAt(this.board, to);
    if (weight === undefined) return { reason: "out-of-bounds", direction, from, to };
    if (weight === 0) return { reason: "blocked-cell", direction, from, to };

    const meal = this.food.findIndex((cell) => sameCell(cell, to));
    // The tail leaves as the head arrives, unless the snake eats and so grows.
    const staying = meal >= 0 ? this.snake.length : this.snake.length - 1;
    const hit = this.snake.findIndex((cell) => sameCell(cell, to));
    if (hit >= 0 && hit < staying) return { reason: "self-collision", direction, from, to };

    if (meal >= 0) this.food.splice(meal, 1);
    else this.snake.pop();
    this.snake.unshift(to);
    this.time += Math.abs(weight - (weightAt(this.board, from) ?? 0)) + 1;
    return undefined;
  }
}
