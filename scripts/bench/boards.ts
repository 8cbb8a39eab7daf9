import { type Case, formatCase } from "../../src/snake/case.js";
import { FAMILIES, type FamilyName } from "../../src/snake/generate/families.js";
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

/** Changes a hard board step by step, towards the one of its kind on which our own solver makes the most nodes. */
export function breedAgainstSolver(start: Case, seed: number): Case {
  const random = new Random(seed);
  const isSolvable = solve(start) !== null;
  let best = start;
  let most = nodeCount;
  for (let round = 0; round < 1500; round++) {
    const candidate = mutate(random, best, steepWeight(random));
    const isOfKind = (solve(candidate) !== null) === isSolvable && isAllFoodConnected(candidate);
    if (isOfKind && nodeCount >= most) [best, most] = [candidate, nodeCount];
  }
  return best;
}

/** An empty line between cases means nothing to a parser, and lets a reader split them. */
export function joinBoards(boards: readonly Case[]): string {
  return boards.map(formatCase).join("\n");
}
