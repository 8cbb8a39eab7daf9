import { UserError } from "../../errors.js";
import { count } from "../../text.js";
import { type Case, MAX_FOOD, MAX_SIDE, START_LENGTH } from "../case.js";
import { solve } from "../solver/solve.js";
import { FAMILIES, type Family, type FamilyName } from "./families.js";
import { mutate, placePieces } from "./pieces.js";
import type { Random } from "./random.js";
import { chequeredWeight } from "./terrain.js";

/** What is left out is chosen at random. */
interface Recipe {
  readonly family: FamilyName;
  readonly rows?: number;
  readonly columns?: number;
  readonly food?: number;
}

const ATTEMPTS = 3000;

/** Makes small changes, and keeps each that leaves the answer no shorter. */
export function lengthen(random: Random, start: Case, rounds: number): Case {
  let best = start;
  let longest = 0;
  for (let round = 0; round < rounds; round++) {
    const candidate = mutate(random, best, chequeredWeight);
    const time = solve(candidate)?.time ?? -1;
    if (time >= longest) [best, longest] = [candidate, time];
  }
  return best;
}

/** A valid board of a family, with no food under the snake, or undefined where the size leaves no room for one. */
export function tryToGenerate(random: Random, recipe: Recipe, attempts = ATTEMPTS): Case | undefined {
  const { terrain, accepts, lengthening = 0, leastFood = 1 }: Family = FAMILIES[recipe.family];
  const isLong = lengthening > 0;
  const side = () => (isLong ? MAX_SIDE : random.between(4, MAX_SIDE));
  const rows = recipe.rows ?? side();
  const columns = recipe.columns ?? side();
  const mostFood = Math.min(MAX_FOOD, rows * columns - START_LENGTH);
  if (mostFood < (recipe.food ?? leastFood) || (recipe.food ?? leastFood) < leastFood) return undefined;
  const food = recipe.food ?? (isLong ? mostFood : random.between(leastFood, mostFood));
  for (let attempt = 0; attempt < attempts; attempt++) {
    const board = placePieces(random, terrain(random, rows, columns), food);
    if (!board) continue;
    const solution = solve(board);
    if (accepts ? accepts(board, solution) : solution) return lengthen(random, board, lengthening);
  }
  return undefined;
}

/** A board of the first of these families that has room for one. */
export function generateCase(
  random: Random,
  families: readonly FamilyName[],
  recipe: Omit<Recipe, "family">,
): { family: FamilyName; board: Case } {
  for (const family of families) {
    const board = tryToGenerate(random, { ...recipe, family });
    if (board) return { family, board };
  }
  const family = families.length === 1 ? `"${families[0]}" ` : "";
  const size = recipe.rows ? ` of ${recipe.rows}×${recipe.columns}` : "";
  const food = recipe.food ? ` with ${count(recipe.food, "food")}` : "";
  throw new UserError(`found no ${family}board${size}${food}; choose another size, food count or family`);
}
