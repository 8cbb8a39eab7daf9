import { allCells, type Case, type Cell, MAX_WEIGHT, weightAt } from "../case.js";
import { DIRECTIONS, neighbour } from "../rules.js";
import type { Random } from "./random.js";

export interface Terrain {
  readonly rows: number;
  readonly columns: number;
  readonly weights: number[][];
}

export type Paint = (cell: Cell) => number;

export function fill(rows: number, columns: number, paint: Paint): Terrain {
  const line = (row: number) => Array.from({ length: columns }, (_, column) => paint({ row, column: column + 1 }));
  return { rows, columns, weights: Array.from({ length: rows }, (_, row) => line(row + 1)) };
}

function setWeight(terrain: Terrain, cell: Cell, weight: number): void {
  const line = terrain.weights[cell.row - 1];
  if (line) line[cell.column - 1] = weight;
}

export function openCells(terrain: Pick<Case, "weights">): Cell[] {
  return allCells(terrain).filter((cell) => weightAt(terrain, cell));
}

export function openNeighbours(terrain: Pick<Case, "weights">, cell: Cell): Cell[] {
  return DIRECTIONS.map((direction) => neighbour(cell, direction)).filter((other) => weightAt(terrain, other));
}

export function anyWeight(random: Random): Paint {
  return () => random.between(1, MAX_WEIGHT);
}

export function steepWeight(random: Random): Paint {
  return () => (random.percent(15) ? random.between(1, MAX_WEIGHT) : random.pick([1, MAX_WEIGHT]));
}

/** Makes every move cost the most. */
export function chequeredWeight({ row, column }: Cell): number {
  return (row + column) % 2 === 0 ? 1 : MAX_WEIGHT;
}

export function withWalls(random: Random, percent: number, paint: Paint): Paint {
  return (cell) => (random.percent(percent) ? 0 : paint(cell));
}

/** Digs a tree of passages one cell wide. A higher `winding` gives fewer, longer branches. */
export function digPassages(random: Random, rows: number, columns: number, winding: number, paint: Paint): Terrain {
  const terrain = fill(rows, columns, () => 0);
  const start = { row: random.between(1, rows), column: random.between(1, columns) };
  setWeight(terrain, start, paint(start));
  const growing = [start];
  while (growing.length > 0) {
    const index = random.percent(winding) ? growing.length - 1 : random.between(0, growing.length - 1);
    const from = growing[index] as Cell;
    const options = DIRECTIONS.map((direction) => neighbour(from, direction)).filter(
      (cell) => weightAt(terrain, cell) === 0 && openNeighbours(terrain, cell).length === 1,
    );
    if (options.length === 0) {
      growing.splice(index, 1);
      continue;
    }
    const next = random.pick(options);
    setWeight(terrain, next, paint(next));
    growing.push(next);
  }
  return terrain;
}

/** Knocks out walls between passages, which makes loops to turn round in. */
export function openLoops(random: Random, terrain: Terrain, loops: number, paint: Paint): Terrain {
  const joints = allCells(terrain).filter(
    (cell) => weightAt(terrain, cell) === 0 && openNeighbours(terrain, cell).length >= 2,
  );
  for (const cell of random.shuffle(joints).slice(0, loops)) setWeight(terrain, cell, paint(cell));
  return terrain;
}

/** Clears rooms of 2×2, 2×3 and 3×3, whose rims a snake of 4, 6 or 8 fills exactly. */
export function openRooms(random: Random, terrain: Terrain, rooms: number, paint: Paint): Terrain {
  for (let room = 0; room < rooms; room++) {
    const [height = 2, width = 2] = random.shuffle(
      random.pick([
        [2, 2],
        [2, 2],
        [2, 3],
        [2, 3],
        [2, 3],
        [3, 3],
      ]),
    );
    const top = random.between(1, Math.max(1, terrain.rows - height + 1));
    const left = random.between(1, Math.max(1, terrain.columns - width + 1));
    for (const cell of allCells(terrain)) {
      const isInside = cell.row >= top && cell.row < top + height && cell.column >= left && cell.column < left + width;
      const isPillar = height + width === 6 && cell.row === top + 1 && cell.column === left + 1;
      if (isInside) setWeight(terrain, cell, isPillar ? 0 : paint(cell));
    }
  }
  return terrain;
}
