import type { SearchId } from "../../../causes/english/snake-search.js";
import type { Case } from "../../case.js";
import { bySimplicity } from "../../shrink.js";
import { type Conclusion, ENOUGH_BOARDS, type Evidence, isRight, isSmall } from "../evidence.js";
import { solveVariant } from "../games/answers.js";
import { FLAWED_SEARCHES, type FlawedSearch, simulate } from "./flawed-searches.js";

/** What such a search prints depends on its ties, so each gets several tries at a program's answer. */
const TRIES = 8;
const MOST_WRONG = 16;
/** A search that is weak enough fails everywhere, so it takes right answers to rule it out. */
const LEAST_RIGHT = 6;
const MOST_RIGHT = 50;
/** The share of the answers that a search may fail to give, and still fit. */
const MOST_UNMATCHED = { wrong: 0.2, right: 0.1 };
/** An answer that no try gives counts as if it took this many. */
const UNMATCHED_TRIES = 50;
/** How many times likelier one flaw must be than the next to be named alone. */
const CLEAR_LEAD = 10;
const NO_BODY = { rules: { longest: 1 } };

/** A whole class shares its boards. */
const known = new WeakMap<Case, Map<FlawedSearch, (number | null | undefined)[]>>();

/** How many tries it takes to give this answer's time. undefined: the board is too large to tell. */
function countTries(flaw: FlawedSearch, { board, answer }: Evidence): number | undefined {
  const byFlaw = known.get(board) ?? new Map<FlawedSearch, (number | null | undefined)[]>();
  const times = byFlaw.get(flaw) ?? [];
  known.set(board, byFlaw.set(flaw, times));
  for (let seed = 0; seed < TRIES; seed++) {
    if (seed === times.length) times.push(simulate(flaw, board, seed));
    if (times[seed] === undefined) return undefined;
    if (times[seed] === (answer?.kind === "plan" ? answer.time : null)) return seed + 1;
  }
  return UNMATCHED_TRIES;
}

/** The tries for each answer, or undefined as soon as too many are unmatched. */
function match(flaw: FlawedSearch, answers: readonly Evidence[], mostUnmatched: number) {
  const tries: (number | undefined)[] = [];
  const isTooMany = (total: number) => tries.filter((each) => each === UNMATCHED_TRIES).length > mostUnmatched * total;
  for (const answer of answers) {
    tries.push(countTries(flaw, answer));
    if (isTooMany(answers.length)) return undefined;
  }
  const told = tries.filter((each) => each !== undefined).length;
  return told < Math.max(ENOUGH_BOARDS, answers.length / 2) || isTooMany(told) ? undefined : tries;
}

/** The flaws that give much the same answers as the program, likeliest first. */
function listSuspects(missed: readonly Evidence[], evidence: readonly Evidence[]): SearchId[] {
  const wrong = missed
    .filter(({ board }) => isSmall(board))
    .sort((left, right) => bySimplicity(left.board, right.board))
    .slice(0, MOST_WRONG);
  const right = evidence
    .filter((each) => isRight(each) && isSmall(each.board) && each.optimalTime !== null)
    .slice(0, MOST_RIGHT);
  if (wrong.length < ENOUGH_BOARDS || right.length < LEAST_RIGHT) return [];
  const fitting = FLAWED_SEARCHES.flatMap((flaw) => {
    const ofWrong = match(flaw, wrong, MOST_UNMATCHED.wrong);
    const ofRight = ofWrong && match(flaw, right, MOST_UNMATCHED.right);
    return ofWrong && ofRight ? { id: flaw.id, tries: [...ofWrong, ...ofRight] } : [];
  });
  const isToldByAll = (index: number) => fitting.every(({ tries }) => tries[index] !== undefined);
  const ranked = fitting
    .map(({ id, tries }) => ({
      id,
      odds: tries.reduce((odds: number, each = 1, index) => (isToldByAll(index) ? odds * each : odds), 1),
    }))
    .sort((left, right) => left.odds - right.odds);
  return [...new Set(ranked.flatMap(({ id, odds }) => (odds < CLEAR_LEAD * (ranked[0]?.odds ?? 0) ? id : [])))];
}

/** For legal plans that are too slow, and for "No solution." where there is one. */
export function explainMisses(evidence: readonly Evidence[], rightUpToFoods?: number): Conclusion | undefined {
  const gaveUp = evidence.filter(({ lenientResult }) => lenientResult.reason === "missed-solution");
  const slow = evidence.filter(({ lenientResult }) => lenientResult.reason === "not-optimal");
  const explains = [...gaveUp, ...slow];
  if (explains.length === 0) return undefined;
  const misses = {
    givesUp: slow.length === 0 ? "always" : gaveUp.length === 0 ? "never" : "sometimes",
    rightUpToFoods,
    failsWithOneFood: explains.some(({ board }) => board.food.length === 1),
    isBodyInTheWay: explains.every(({ board, optimalTime }) => solveVariant(NO_BODY, board)?.time !== optimalTime),
  } as const;
  const suspects = listSuspects(explains, evidence);
  const [id] = suspects;
  return {
    facts: id && suspects.length === 1 ? { id, ...misses } : { id: "drops-states", ...misses, suspects },
    explains,
  };
}
