import type { CauseFacts } from "../../causes/causes.js";
import { groupBy } from "../../collections.js";
import type { Reason } from "../../verdict.js";
import { type Cell, includesCell, START_LENGTH } from "../case.js";
import { type Replay, replay } from "../replay.js";
import { DIRECTIONS } from "../rules.js";
import { type Conclusion, ENOUGH_BOARDS, type Evidence, findRightUpToFoods, movesOf } from "./evidence.js";

type Table<Name extends string> = Record<Name, (played: Replay) => boolean>;

const COLLISIONS: Table<"while-eating" | "after-eating" | "at-start"> = {
  "while-eating": ({ game, illegal }) => includesCell(game.food, illegal?.to as Cell),
  "after-eating": ({ game }) => game.snake.length > START_LENGTH,
  "at-start": ({ legalMoves }) => legalMoves < START_LENGTH - 1,
};

const LEFT_FOOD: Table<"all-but-one" | "first" | "last"> = {
  "all-but-one": ({ game }) => game.snake.length === START_LENGTH + 1,
  first: ({ game }) => game.food.length === 1 && game.food[0] === game.board.food[0],
  last: ({ game }) => game.food.length === 1 && game.food[0] === game.board.food.at(-1),
};

function findShared<Name extends string>(table: Table<Name>, plays: readonly Replay[]): Name | undefined {
  return (Object.keys(table) as Name[]).find((name) => plays.length >= ENOUGH_BOARDS && plays.every(table[name]));
}

const FACTS: Partial<Record<Reason, (plays: readonly Replay[], evidence: readonly Evidence[]) => CauseFacts>> = {
  "out-of-bounds": (plays) => ({
    id: "leaves-board",
    directions: DIRECTIONS.filter((each) => plays.some(({ illegal }) => illegal?.direction === each)),
  }),
  "blocked-cell": () => ({ id: "enters-walls" }),
  "self-collision": (plays) => ({ id: "hits-itself", when: findShared(COLLISIONS, plays) }),
  "food-left": (plays, evidence) => ({
    id: "leaves-food",
    which: findShared(LEFT_FOOD, plays),
    rightUpToFoods: findRightUpToFoods(evidence),
  }),
};

/** Says how the plans break the rules, where no game says why. */
export function explainIllegalPlans(evidence: readonly Evidence[]): Conclusion[] {
  const byReason = groupBy(evidence, ({ lenientResult }) => lenientResult.reason);
  return [...byReason].flatMap(([reason, explains]) => {
    const plays = explains.map((each) => replay(each.board, movesOf(each) ?? ""));
    const facts = reason && FACTS[reason]?.(plays, evidence);
    return facts ? { facts, explains } : [];
  });
}

export function findNoMoves(evidence: readonly Evidence[]): Conclusion | undefined {
  const explains = evidence.filter((each) => movesOf(each) === "");
  const leavesFood = evidence.some((each) => movesOf(each) && each.lenientResult.reason === "food-left");
  // A program that leaves one food has nothing to do where there is only one.
  if (explains.every(({ board }) => leavesFood && board.food.length === 1)) return undefined;
  const isZero = explains.every(({ output }) => Number(output) === 0);
  const isRight = explains.every(({ output, optimalTime }) => Number(output) === optimalTime);
  return { facts: { id: "no-moves", time: isZero ? "zero" : isRight ? "right" : undefined }, explains, isNamed: true };
}
