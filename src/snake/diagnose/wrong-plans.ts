import type { PlanFlaw } from "../../causes/english/snake-answers.js";
import { judgeAnswer } from "../check.js";
import { DIRECTIONS } from "../rules.js";
import { type Conclusion, ENOUGH_BOARDS, type Evidence, isWrong, movesOf } from "./evidence.js";
import { readMoves } from "./games/variant.js";

/** A plan that is cut at a shorter length than this is more likely wrong in another way. */
const LEAST_CUT_LENGTH = 15;

/** What the plan would be without the flaw. */
const REPAIRS: readonly (readonly [PlanFlaw, (moves: string) => string[]])[] = [
  ["lacks-last", (moves) => DIRECTIONS.map((letter) => moves + letter)],
  ["lacks-first", (moves) => DIRECTIONS.map((letter) => letter + moves)],
  ["extra-last", (moves) => [moves.slice(0, -1)]],
  ["extra-first", (moves) => [moves.slice(1)]],
  ["turned-round", (moves) => [readMoves({ letters: "RLDU", isReversed: true }, moves)]],
  ["shifted", (moves) => DIRECTIONS.map((letter) => moves.slice(1) + letter)],
];

function isRepairedBy(repair: (moves: string) => string[], { board, optimalTime, answer }: Evidence): boolean {
  return (
    answer?.kind === "plan" &&
    repair(answer.moves).some((moves) => judgeAnswer(board, { ...answer, moves }, optimalTime).verdict === "AC")
  );
}

function findFlaw(wrong: readonly Evidence[], evidence: readonly Evidence[]): PlanFlaw | undefined {
  const longest = Math.max(...evidence.map((each) => movesOf(each)?.length ?? 0));
  const isCut =
    wrong.length > 1 && longest >= LEAST_CUT_LENGTH && wrong.every((each) => movesOf(each)?.length === longest);
  const repaired = REPAIRS.find(([, repair]) => wrong.every((each) => isRepairedBy(repair, each)));
  return isCut ? "cut-off" : repaired?.[0];
}

/** Every wrong answer has the best time, so the search works and the plan is put together wrongly. */
export function findWrongPlans(evidence: readonly Evidence[]): Conclusion | undefined {
  const wrong = evidence.filter(isWrong);
  const hasBestTime = ({ answer, optimalTime }: Evidence) => answer?.kind === "plan" && answer.time === optimalTime;
  if (!wrong.every(hasBestTime) || !wrong.some(movesOf)) return undefined;
  const flaw = findFlaw(wrong, evidence);
  if (wrong.length < ENOUGH_BOARDS && flaw !== "cut-off") return undefined;
  return { facts: { id: "wrong-plans", flaw }, explains: wrong, isNamed: flaw !== undefined };
}
