import type { Answer, Solution } from "../../answer.js";
import { type Case, type Cell, weightAt } from "../../case.js";
import { solve } from "../../solver/solve.js";
import { type BestPlan, findBestPlan } from "./search.js";
import { playOut, printMoves, readMoves, statedTime, type Variant } from "./variant.js";

export type ReadableAnswer = Extract<Answer, { kind: "plan" | "no-solution" }>;

export const REAL_GAME: Variant = {};

const known = new WeakMap<Case, Map<unknown, BestPlan | null | undefined>>();

function solveUnder({ rules, reads }: Variant, given: Case): BestPlan | null | undefined {
  const board = reads?.(given) ?? given;
  // What a program does from a cell that is not there depends on its arrays.
  if (!weightAt(board, board.snake[0] as Cell)) return undefined;
  if (!board.food.every((cell) => weightAt(board, cell))) return null;
  if (rules || reads) return findBestPlan(rules ?? {}, board);
  const solution = solve(board);
  return solution && { ...solution, cost: solution.time };
}

/** A whole class shares its boards, so each is solved once for each game. */
function bestPlanOf(variant: Variant, board: Case): BestPlan | null | undefined {
  const byGame = known.get(board) ?? new Map<unknown, BestPlan | null | undefined>();
  known.set(board, byGame);
  const game = variant.rules ?? variant.reads;
  if (!byGame.has(game)) byGame.set(game, solveUnder(variant, board));
  return byGame.get(game);
}

/** What a flawless solver of a game might print. undefined: that cannot be told. */
export function solveVariant(variant: Variant, board: Case): Solution | null | undefined {
  const best = bestPlanOf(variant, board);
  return best && { time: statedTime(variant.rules ?? {}, best), moves: printMoves(variant, best.moves) };
}

/** The cost of a plan that is legal in a game, eats all the food, and states its time as that game does. */
export function costIn(variant: Variant, board: Case, { time, moves }: Solution): number | undefined {
  const { rules = {}, reads } = variant;
  const end = playOut(rules, reads?.(board) ?? board, readMoves(variant, moves));
  return end && statedTime(rules, end) === time ? end.cost : undefined;
}

/** However ties are broken. undefined: the answer is sound, but the search grew too large to tell if it is best. */
export function isRightFor(variant: Variant, board: Case, answer: ReadableAnswer): boolean | undefined {
  const cost = answer.kind === "plan" ? costIn(variant, board, answer) : null;
  if (cost === undefined) return false;
  const best = bestPlanOf(variant, board);
  return best === undefined ? undefined : cost === (best?.cost ?? null);
}

/** Whether each game rejects the other's answer, so that the board tells them apart by more than a tie. */
export function tellsApart(board: Case, one: Variant, other: Variant): boolean {
  const rejects = (judge: Variant, player: Variant) => {
    const solution = solveVariant(player, board);
    if (solution === undefined) return false;
    return isRightFor(judge, board, solution ? { kind: "plan", ...solution } : { kind: "no-solution" }) === false;
  };
  return rejects(one, other) && rejects(other, one);
}
