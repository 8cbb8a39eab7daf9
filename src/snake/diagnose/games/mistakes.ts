import type { GameId } from "../../../causes/english/snake-games.js";
import { type Case, type Cell, includesCell, MAX_FOOD, START_LENGTH, sameCell } from "../../case.js";
import { DIRECTIONS, neighbour } from "../../rules.js";
import type { Position, Variant } from "./variant.js";

export interface Mistake {
  readonly id: GameId;
  /** The ways in which programs make this mistake. The first is the usual one. */
  readonly variants: readonly [Variant, ...Variant[]];
  /** These get its name too. No one board catches them all, so a suite's audit leaves them out. */
  readonly halves?: readonly Variant[];
}

export function allVariantsOf({ variants, halves = [] }: Mistake): Variant[] {
  return [...variants, ...halves];
}

const FULL_LENGTH = START_LENGTH + MAX_FOOD;

function isTail(cell: Cell, { snake }: Position): boolean {
  return sameCell(cell, snake.at(-1) as Cell);
}

function orderingsOf(letters: readonly string[]): string[] {
  if (letters.length === 0) return [""];
  return letters.flatMap((first, index) => orderingsOf(letters.toSpliced(index, 1)).map((rest) => first + rest));
}

function withoutEdge(end: "first" | "last", ...axes: (keyof Cell)[]): Variant {
  const lineOf = (axis: keyof Cell, board: Case) => (end === "first" ? 1 : board[`${axis}s`]);
  const isWall = (cell: Cell, board: Case) => axes.some((axis) => cell[axis] === lineOf(axis, board));
  return { rules: { isWall }, edge: { end, axes } };
}

function withoutMove(letter: string): Variant {
  return {
    rules: { refuses: (to, { snake }) => sameCell(to, neighbour(snake[0] as Cell, letter)) },
    unusedLetter: letter,
  };
}

function misplacing(place: (cell: Cell) => Cell): Mistake["variants"] {
  return [
    { reads: (board) => ({ ...board, snake: board.snake.map(place), food: board.food.map(place) }) },
    { reads: (board) => ({ ...board, food: board.food.map(place) }) },
    { reads: (board) => ({ ...board, snake: board.snake.map(place) }) },
  ];
}

const ROWS_FOR_COLUMNS = "UDLR";
const OTHER_LETTERS = orderingsOf(DIRECTIONS).filter((each) => ![DIRECTIONS.join(""), ROWS_FOR_COLUMNS].includes(each));

export const MISTAKES: readonly Mistake[] = [
  { id: "forbids-tail-cell", variants: [{ rules: { refuses: isTail } }] },
  {
    id: "forbids-tail-once-grown",
    variants: [{ rules: { refuses: (to, position) => position.snake.length > START_LENGTH && isTail(to, position) } }],
  },
  { id: "never-grows", variants: [{ rules: { longest: START_LENGTH } }] },
  { id: "one-segment-short", variants: [{ rules: { startLength: START_LENGTH - 1 } }] },
  { id: "checks-part-of-body", variants: [{ rules: { longest: 6 } }] },
  { id: "ignores-body", variants: [{ rules: { longest: 1 } }] },
  {
    id: "grows-on-eaten-cells",
    variants: [
      {
        rules: {
          longest: FULL_LENGTH,
          seesFood: ({ snake, food }, board) => [snake.length < FULL_LENGTH ? board.food : food],
        },
      },
      { rules: { seesFood: (_, board) => [board.food] } },
    ],
  },
  {
    id: "eaten-cell-is-wall",
    variants: [
      { rules: { refuses: (to, { food }, board) => includesCell(board.food, to) && !includesCell(food, to) } },
    ],
  },
  { id: "start-cells-are-walls", variants: [{ rules: { isWall: (cell, { snake }) => includesCell(snake, cell) } }] },
  {
    id: "food-in-input-order",
    variants: [
      { rules: { refuses: (to, { food }) => includesCell(food.slice(1), to) } },
      { rules: { seesFood: ({ food }) => [food.slice(0, 1)] } },
    ],
  },
  { id: "steps-over-food", variants: [{ rules: { seesFood: ({ food }) => [food, []] } }] },
  {
    id: "swaps-rows-and-columns",
    variants: [{ rules: { isWall: ({ row, column }, { rows, columns }) => row > columns || column > rows } }],
    halves: [
      { rules: { isWall: ({ column }, { rows }) => column > rows } },
      { rules: { isWall: ({ row }, { columns }) => row > columns } },
    ],
  },
  {
    id: "misses-edge",
    variants: [
      withoutEdge("last", "row", "column"),
      withoutEdge("last", "row"),
      withoutEdge("last", "column"),
      withoutEdge("first", "row", "column"),
      withoutEdge("first", "row"),
      withoutEdge("first", "column"),
    ],
  },
  { id: "misses-direction", variants: [withoutMove("D"), withoutMove("U"), withoutMove("R"), withoutMove("L")] },
  {
    id: "ignores-walls",
    variants: [{ reads: (board) => ({ ...board, weights: board.weights.map((row) => row.map((each) => each + 1)) }) }],
  },
  { id: "reads-snake-backwards", variants: [{ reads: (board) => ({ ...board, snake: board.snake.toReversed() }) }] },
  { id: "counts-from-zero", variants: misplacing(({ row, column }) => ({ row: row + 1, column: column + 1 })) },
  { id: "swaps-coordinates", variants: misplacing(({ row, column }) => ({ row: column, column: row })) },
  { id: "counts-moves", variants: [{ rules: { cost: () => 1 } }] },
  { id: "fewest-moves", variants: [{ rules: { cost: () => 1, statesTrueTime: true } }] },
  { id: "forgets-plus-one", variants: [{ rules: { cost: (time) => time - 1 } }] },
  { id: "wrong-letters", variants: [{ letters: ROWS_FOR_COLUMNS }, ...OTHER_LETTERS.map((letters) => ({ letters }))] },
  { id: "plan-reversed", variants: [{ isReversed: true }] },
];
