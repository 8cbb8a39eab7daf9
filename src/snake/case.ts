export const MAX_SIDE = 12;
export const MAX_WEIGHT = 8;
export const MAX_FOOD = 4;
export const START_LENGTH = 4;

/** Rows and columns count from 1. */
export interface Cell {
  readonly row: number;
  readonly column: number;
}

export interface Case {
  readonly rows: number;
  readonly columns: number;
  /** `weights[row - 1][column - 1]`; 0 is a wall. */
  readonly weights: readonly (readonly number[])[];
  /** Head first. */
  readonly snake: readonly Cell[];
  readonly food: readonly Cell[];
}

/** The weight of a cell, or undefined off the board. */
export function weightAt(board: Pick<Case, "weights">, cell: Cell): number | undefined {
  return board.weights[cell.row - 1]?.[cell.column - 1];
}

export function sameCell(left: Cell, right: Cell): boolean {
  return left.row === right.row && left.column === right.column;
}

export function includesCell(cells: readonly Cell[], wanted: Cell): boolean {
  return cells.some((cell) => sameCell(cell, wanted));
}

export function showCell(cell: Cell): string {
  return `(${cell.row},${cell.column})`;
}

export function allCells(board: Pick<Case, "weights">): Cell[] {
  return board.weights.flatMap((line, row) => line.map((_, column) => ({ row: row + 1, column: column + 1 })));
}

export function countOpenCells({ weights }: Case): number {
  return weights.flat().filter(Boolean).length;
}

export function foodUnderSnake(board: Case): Cell[] {
  return board.food.filter((cell) => includesCell(board.snake, cell));
}

/** The canonical text of a case: ASCII, one item a line, LF. */
export function formatCase(board: Case): string {
  const line = (cell: Cell) => `${cell.row} ${cell.column}`;
  return [
    `${board.rows} ${board.columns}`,
    ...board.weights.map((row) => row.join("")),
    ...board.snake.map(line),
    board.food.length,
    ...board.food.map(line),
    "",
  ].join("\n");
}
