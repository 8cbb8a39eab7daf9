import type { GameDetail } from "../../../causes/english/snake-games.js";
import { type Case, type Cell, sameCell } from "../../case.js";
import { DIRECTIONS, Game, neighbour } from "../../rules.js";

export interface Position {
  /** Head first. */
  readonly snake: readonly Cell[];
  /** What is still uneaten, in the input's order. */
  readonly food: readonly Cell[];
}

/** Changes to the rules and the cost. What is left out is as in the real game. */
export interface Rules {
  readonly startLength?: number;
  /** Segments beyond this many are dropped. */
  readonly longest?: number;
  /** Cells that count as walls from start to end. */
  readonly isWall?: (cell: Cell, board: Case) => boolean;
  readonly refuses?: (to: Cell, position: Position, board: Case) => boolean;
  /** Where the next move believes food to lie. Several lists leave the snake a choice. */
  readonly seesFood?: (position: Position, board: Case) => readonly (readonly Cell[])[];
  /** What the search minimizes, from a move's true time. */
  readonly cost?: (time: number) => number;
  /** The time that is printed is the plan's true time, and not its cost. */
  readonly statesTrueTime?: boolean;
}

/** A game that differs a little from the real one. */
export interface Variant extends GameDetail {
  /** The board that it takes the input for. */
  readonly reads?: (board: Case) => Case;
  readonly rules?: Rules;
  readonly isReversed?: boolean;
}

export interface State extends Position {
  readonly cost: number;
  readonly time: number;
}

export function startOf({ startLength, longest }: Rules, { snake, food }: Case): State {
  return { snake: snake.slice(0, startLength ?? longest), food, cost: 0, time: 0 };
}

/** Where a move may lead. The real rule makes the move; a variant only changes what that rule is shown. */
export function advance(rules: Rules, board: Case, from: State, direction: string): State[] {
  const to = neighbour(from.snake[0] as Cell, direction);
  if (rules.isWall?.(to, board) || rules.refuses?.(to, from, board)) return [];
  const { rows, columns, weights } = board;
  const reached: State[] = [];
  for (const food of rules.seesFood?.(from, board) ?? [from.food]) {
    const game = new Game({ rows, columns, weights, snake: from.snake, food });
    if (game.move(direction)) continue;
    reached.push({
      snake: game.snake.slice(0, rules.longest),
      food: game.food.length < food.length ? from.food.filter((cell) => !sameCell(cell, to)) : from.food,
      cost: from.cost + (rules.cost?.(game.time) ?? game.time),
      time: from.time + game.time,
    });
  }
  return reached;
}

/** Where a plan ends, if it is legal and eats all the food. */
export function playOut(rules: Rules, board: Case, moves: string): State | undefined {
  let reached = [startOf(rules, board)];
  for (const direction of moves) {
    const before = reached;
    reached = [];
    // flatMap would double the time that naming a mistake takes.
    for (const from of before) reached.push(...advance(rules, board, from, direction));
    if (reached.length === 0) return undefined;
    // Choices multiply, but those that leave the same food have the same snake.
    if (reached.length > 1) reached = [...new Map(reached.map((each) => [JSON.stringify(each.food), each])).values()];
  }
  return reached.find(({ food }) => food.length === 0);
}

export function statedTime(rules: Rules, { cost, time }: Pick<State, "cost" | "time">): number {
  return rules.statesTrueTime ? time : cost;
}

const LETTERS = DIRECTIONS.join("");

function respell(moves: string, from: string, to: string, isReversed = false): string {
  const letters = Array.from(moves, (letter) => to.charAt(from.indexOf(letter)));
  return (isReversed ? letters.reverse() : letters).join("");
}

export function printMoves({ letters = LETTERS, isReversed }: Variant, moves: string): string {
  return respell(moves, LETTERS, letters, isReversed);
}

export function readMoves({ letters = LETTERS, isReversed }: Variant, printed: string): string {
  return respell(printed, letters, LETTERS, isReversed);
}
