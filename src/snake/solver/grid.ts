import type { Case, Cell } from "../case.js";

// The solver's packed board. A cell is `row * 16 + column`, so a rim of walls surrounds every board.
// A direction is 0 to 3 for L, R, U, D, and `direction ^ 1` is its reverse.
// The arrays are reused from one solve to the next; solving is synchronous, so they are never shared.

export const CELLS = 256;
export const STEP = Int32Array.of(-1, 1, -16, 16);

/** Above any real bound: four legs, each over at most 576 directed moves of time 8. */
export const UNREACHABLE = 20_000;

/** The time of each move, at `cell << 2 | direction`; UNREACHABLE where a wall is in the way. */
export const moveTime = new Int16Array(CELLS * 4);
/** The bit that stands for a cell's food in an eaten set. */
export const foodBit = new Uint8Array(CELLS);
/** The set of foods that lie within three moves of a cell, walls aside. */
export const foodNear = new Uint8Array(CELLS);
export const foodCell = new Int32Array(4);

const weight = new Uint8Array(CELLS);

export function packCell(cell: Cell): number {
  return cell.row * 16 + cell.column;
}

export function loadGrid(board: Case): void {
  weight.fill(0);
  moveTime.fill(UNREACHABLE);
  foodBit.fill(0);
  foodNear.fill(0);
  for (let row = 1; row <= board.rows; row++) {
    const line = board.weights[row - 1]!;
    for (let column = 1; column <= board.columns; column++) {
      const cell = row * 16 + column;
      const here = line[column - 1]!;
      if (here === 0) continue;
      weight[cell] = here;
      link(cell, 0, here);
      link(cell, 2, here);
    }
  }
  for (let food = 0; food < board.food.length; food++) {
    const cell = packCell(board.food[food]!);
    foodCell[food] = cell;
    foodBit[cell] = 1 << food;
    markNear(cell, 1 << food);
  }
}

function markNear(cell: number, bit: number): void {
  for (let rows = -3; rows <= 3; rows++) {
    const reach = 3 - Math.abs(rows);
    // Marks that wrap round the edge fall on the rim or only add caution.
    for (let columns = -reach; columns <= reach; columns++) foodNear[(cell + rows * 16 + columns) & 255]! |= bit;
  }
}

function link(cell: number, direction: number, here: number): void {
  const other = cell + STEP[direction]!;
  if (weight[other] === 0) return;
  const time = Math.abs(here - weight[other]!) + 1;
  moveTime[(cell << 2) | direction] = time;
  moveTime[(other << 2) | (direction ^ 1)] = time;
}
