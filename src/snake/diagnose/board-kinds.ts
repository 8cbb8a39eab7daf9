import { type Case, MAX_FOOD } from "../case.js";
import { type Conclusion, ENOUGH_BOARDS, type Evidence, findRightUpToFoods, isWrong } from "./evidence.js";
import { REAL_GAME, solveVariant } from "./games/answers.js";

export interface BoardKindConclusion extends Conclusion {
  /** Most such boards fail, so the kind of board is the cause, and not just where a rare bug happens to show. */
  readonly isCause: boolean;
}

const CAUSE_SHARE = 0.75;
/** Nearly all shrunk boards are oblong, and any fault of a search shows sooner in a long plan. */
const LEAST_SHARES: Readonly<Record<string, number>> = { "oblong-boards-only": 0.4, "long-plans-only": 0.95 };
const MOST_CHANCE = 0.001;
const LEAST_LARGE_SIDE = 7;
const LEAST_LONG_PLAN = 15;
const LEAST_LONG_TIME = 100;

function countBestMoves(board: Case): number {
  return solveVariant(REAL_GAME, board)?.moves.length ?? 0;
}

function longestSide({ rows, columns }: Case): number {
  return Math.max(rows, columns);
}

/** Each kind has the highest thresholds that still include the failures. */
function listKinds(failures: readonly Evidence[]) {
  const least = (measure: (failure: Evidence) => number) => Math.min(...failures.map(measure));
  const side = Math.max(
    LEAST_LARGE_SIDE,
    least(({ board }) => longestSide(board)),
  );
  const cells = least(({ board }) => board.rows * board.columns);
  const time = Math.max(
    LEAST_LONG_TIME,
    least(({ optimalTime }) => optimalTime ?? 0),
  );
  const moves = Math.max(
    LEAST_LONG_PLAN,
    least(({ board }) => countBestMoves(board)),
  );
  return [
    { facts: { id: "four-foods-only" }, includes: ({ board }: Evidence) => board.food.length === MAX_FOOD },
    {
      facts: { id: "large-boards-only", cells, side },
      includes: ({ board }: Evidence) => longestSide(board) >= side && board.rows * board.columns >= cells,
    },
    { facts: { id: "long-answers-only", time }, includes: ({ optimalTime }: Evidence) => (optimalTime ?? 0) >= time },
    { facts: { id: "long-plans-only", moves }, includes: ({ board }: Evidence) => countBestMoves(board) >= moves },
    { facts: { id: "oblong-boards-only" }, includes: ({ board }: Evidence) => board.rows !== board.columns },
  ] as const;
}

/** The kind of board that all the wrong answers lie on, unless that could well be chance. Of several, that with the fewest passes. */
export function findBoardKind(evidence: readonly Evidence[]): BoardKindConclusion | undefined {
  const failures = evidence.filter(isWrong);
  const fitting = listKinds(failures).flatMap(({ includes, facts }) => {
    const inside = evidence.filter(includes);
    const isShown = Math.min(failures.length, evidence.length - inside.length) >= ENOUGH_BOARDS;
    if (!isShown || !failures.every(includes)) return [];
    // A program that gives up is right by luck where there is no solution.
    const atStake = inside.filter((each) => each.optimalTime !== null || isWrong(each));
    const share = failures.length / atStake.length;
    const chance = (inside.length / evidence.length) ** failures.length;
    return share >= (LEAST_SHARES[facts.id] ?? 0) && (share >= CAUSE_SHARE || chance <= MOST_CHANCE)
      ? { facts, share }
      : [];
  });
  const [best] = fitting.sort((left, right) => right.share - left.share);
  if (!best) return undefined;
  const isCause = best.share >= CAUSE_SHARE;
  return { facts: { ...best.facts, isRare: !isCause }, explains: failures, isCause };
}

/** Giving up on every board, or on all with more than a few foods. Four alone are a kind of board. */
export function findGivingUp(evidence: readonly Evidence[]): Conclusion | undefined {
  const explains = evidence.filter(isWrong);
  const foods = findRightUpToFoods(evidence) ?? 0;
  const beyond = evidence.filter(({ board }) => board.food.length > foods);
  if (explains.length < ENOUGH_BOARDS || foods === MAX_FOOD - 1) return undefined;
  if (beyond.some(({ answer }) => answer?.kind === "plan")) return undefined;
  return { facts: foods ? { id: "few-foods-only", foods } : { id: "always-no-solution" }, explains, isNamed: true };
}
