import type { Solution } from "../answer.js";
import { type Case, MAX_WEIGHT } from "../case.js";
import type { Random } from "./random.js";
import {
  anyWeight,
  chequeredWeight,
  digPassages,
  fill,
  openLoops,
  openRooms,
  steepWeight,
  type Terrain,
  withWalls,
} from "./terrain.js";
import { crossesEatenCell, followsTail, isAllFoodConnected } from "./traits.js";

export interface Family {
  readonly terrain: (random: Random, rows: number, columns: number) => Terrain;
  /** Whether a board shows what the family is for. The default is any board with a solution. */
  readonly accepts?: (board: Case, solution: Solution | null) => boolean;
  /** Rounds of small changes, each kept if it makes the answer no shorter. */
  readonly lengthening?: number;
  /** Below this the family's trait cannot occur. */
  readonly leastFood?: number;
}

function roomsAndPassages(random: Random, rows: number, columns: number): Terrain {
  const paint = random.pick([anyWeight, steepWeight])(random);
  const rooms = random.between(1, 1 + Math.floor((rows * columns) / 30));
  return openRooms(random, digPassages(random, rows, columns, 80, paint), rooms, paint);
}

export const FAMILIES = {
  open: { terrain: (random, rows, columns) => fill(rows, columns, anyWeight(random)) },
  flat: {
    terrain(random, rows, columns) {
      const weight = random.between(1, MAX_WEIGHT);
      return fill(rows, columns, () => weight);
    },
  },
  walls: {
    terrain: (random, rows, columns) =>
      fill(rows, columns, withWalls(random, random.between(10, 30), anyWeight(random))),
  },
  maze: {
    terrain(random, rows, columns) {
      const paint = anyWeight(random);
      return openLoops(
        random,
        digPassages(random, rows, columns, 50, paint),
        1 + Math.floor((rows * columns) / 12),
        paint,
      );
    },
  },
  corridors: {
    terrain(random, rows, columns) {
      const paint = anyWeight(random);
      return openLoops(random, digPassages(random, rows, columns, 100, paint), random.between(1, 4), paint);
    },
  },
  "tight-loops": {
    terrain: roomsAndPassages,
    accepts: (board, solution) => !!solution && followsTail(board, solution),
  },
  "eaten-cells": {
    terrain: roomsAndPassages,
    accepts: (board, solution) => !!solution && crossesEatenCell(board, solution),
    leastFood: 2,
  },
  steep: {
    terrain: (random, rows, columns) =>
      fill(rows, columns, withWalls(random, random.between(0, 12), steepWeight(random))),
  },
  unsolvable: { terrain: roomsAndPassages, accepts: (board, solution) => !solution && isAllFoodConnected(board) },
  long: {
    terrain: (random, rows, columns) =>
      openLoops(random, digPassages(random, rows, columns, 100, chequeredWeight), 3, chequeredWeight),
    lengthening: 600,
  },
} as const satisfies Record<string, Family>;

export type FamilyName = keyof typeof FAMILIES;

export const FAMILY_NAMES = Object.keys(FAMILIES) as FamilyName[];
