import type { Case } from "../../src/snake/case.js";
import type { FamilyName } from "../../src/snake/generate/families.js";
import { generateCase } from "../../src/snake/generate/generate.js";
import type { Random } from "../../src/snake/generate/random.js";
import { largestSearch, longestAnswer } from "./extremes.js";

/** One place in the suite, and how to make the boards that compete for it. */
export interface Slot {
  readonly candidates: number;
  /** Further boards, tried only on the programs that few candidates catch. */
  readonly hunted: number;
  readonly make: (random: Random) => Case;
  /** Whether its best boards may be changed cell by cell. Families such as "flat" would not survive that. */
  readonly isBred: boolean;
}

const CRAMPED: FamilyName[] = ["tight-loops", "eaten-cells", "corridors", "maze", "walls"];

function slot(food: number, rows: number, columns: number, family?: FamilyName): Slot {
  const isRoomy = family === "open" || family === "flat" || family === "steep";
  const isSmall = rows * columns <= 36;
  // An open board is cramped enough when it is small, and only then quick to try.
  const mixture: FamilyName[] = isSmall ? [...CRAMPED, "open", "steep", "flat"] : CRAMPED;
  return {
    hunted: food < 3 || family ? 0 : isSmall ? 8000 : 800,
    candidates: isRoomy ? 20 : 60,
    make: (random) => generateCase(random, family ? [family] : random.shuffle(mixture), { rows, columns, food }).board,
    isBred: !isRoomy,
  };
}

function extreme(make: Slot["make"]): Slot {
  return { candidates: 1, hunted: 0, make, isBred: false };
}

/** In the statement's shares: 4, 8, 12 and 20 cases with at most 1, 2, 3 and 4 foods, and 6 of at most 36 cells. */
export const SLOTS: readonly Slot[] = [
  slot(1, 4, 6),
  slot(1, 12, 12, "flat"),
  slot(1, 12, 7),
  slot(1, 12, 12, "steep"),
  slot(2, 6, 5),
  slot(2, 8, 11, "unsolvable"),
  slot(2, 5, 12),
  slot(2, 12, 12),
  slot(3, 6, 6, "unsolvable"),
  slot(3, 3, 12),
  slot(3, 12, 9),
  slot(3, 12, 12, "open"),
  slot(4, 5, 7),
  slot(4, 6, 6),
  slot(4, 9, 12),
  slot(4, 12, 12),
  extreme(longestAnswer),
  extreme(longestAnswer),
  extreme((random) => largestSearch(random, "unsolvable")),
  extreme((random) => largestSearch(random, "solvable")),
];
