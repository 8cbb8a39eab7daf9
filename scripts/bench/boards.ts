import { type Case, formatCase } from "../../src/snake/case.js";
import { FAMILIES, type FamilyName } from "../../src/snake/generate/families.js";
import { generateCase, lengthen } from "../../src/snake/generate/generate.js";
import { mutate, placePieces } from "../../src/snake/generate/pieces.js";
import { Random } from "../../src/snake/generate/random.js";
import { steepWeight } from "../../src/snake/generate/terrain.js";
import { isAllFoodConnected } from "../../src/snake/generate/traits.js";
import { nodeCount } from "../../src/snake/solver/frontier.js";
import { solve } from "../../src/snake/solver/solve.js";

/** Family and side, after the eight families of test/vectors/solver.jsonl. */
const MIXTURE: [FamilyName, number][] = [
  ["walls", 3],
  ["walls", 4],
  ["walls", 5],
  ["flat", 12],
  ["open", 12],
  ["walls", 12],
  ["maze", 12],
  ["steep", 12],
];

export function mixedBoards(count: number): Case[] {
  const random = new Random(7);
  const boards: Case[] = [];
  while (boards.length < count) {
    const [family, side] = MIXTURE[boards.length % MIXTURE.length] ?? ["open", 12];
    const board = placePieces(random, FAMILIES[family].terrain(random, side, side), random.pick([1, 2, 3, 4, 4, 4]));
    if (board) boards.push(board);
  }
  return boards;
}

/** Climbs towards the board on which our own solver makes the most nodes. */
function againstOurSolver(random: Random, wantsSolution: boolean): Case {
  let best = generateCase(random, ["steep"], { rows: 12, columns: 12, food: 4 }).board;
  let most = 0;
  for (let round = 0; round < 3000; round++) {
    const candidate = mutate(random, best, steepWeight(random));
    const isOfKind = (solve(candidate) !== null) === wantsSolution && isAllFoodConnected(candidate);
    // Until a board of the right kind turns up, any change that cuts nothing off will do.
    if (isOfKind ? nodeCount >= most : most === 0 && isAllFoodConnected(candidate)) best = candidate;
    if (isOfKind) most = Math.max(most, nodeCount);
  }
  return best;
}

/** The kinds of test/vectors/hard.jsonl, in its proportions. */
export function freshHardBoards(): Case[] {
  const random = new Random(11);
  return [
    ...Array.from({ length: 6 }, () => againstOurSolver(random, true)),
    ...Array.from({ length: 4 }, () => againstOurSolver(random, false)),
    ...Array.from({ length: 3 }, () => lengthen(random, generateCase(random, ["long"], {}).board, 5000)),
  ];
}

/** An empty line between cases means nothing to a parser, and lets a reader split them. */
export function joinBoards(boards: readonly Case[]): string {
  return boards.map(formatCase).join("\n");
}
