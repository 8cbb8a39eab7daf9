import { type Case, MAX_FOOD } from "../case.js";
import { type Conclusion, ENOUGH_BOARDS, type Evidence, isFailure } from "./evidence.js";

export interface BoardKindConclusion extends Conclusion {
  /** Most such boards fail, so the kind of board is the cause, and not just where a rare bug happens to show. */
  readonly isCause: boolean;
}

const CAUSE_SHARE = 0.75;
const MOST_CHANCE = 0.001;
const LEAST_LARGE_SIDE = 7;
const LEAST_LONG_TIME = 100;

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
  return [
    {
      id: "four-foods-only",
      message: "It fails only on boards with four foods.",
      rule: "Four foods make 16 sets of eaten food and a snake 8 long. Check the arrays and keys that hold those.",
      includes: ({ board }: Evidence) => board.food.length === MAX_FOOD,
    },
    {
      id: "large-boards-only",
      message: `It fails only on large boards: those of at least ${cells} cells, with a side of ${side} or more.`,
      rule: "A board can be 12 by 12, so a row or a column can have two digits. Check how they are read, and the sizes of arrays.",
      includes: ({ board }: Evidence) => longestSide(board) >= side && board.rows * board.columns >= cells,
    },
    {
      id: "long-answers-only",
      message: `It fails only where the best time is ${time} or more.`,
      rule: "The best time can pass 2,000, and a plan 250 moves. Check the value that stands for infinity, and what holds a time or a plan.",
      includes: ({ optimalTime }: Evidence) => (optimalTime ?? 0) >= time,
    },
  ] as const;
}

/** The kind of board that all the failures lie on, unless that could well be chance. Of several, that with the fewest passes. */
export function findBoardKind(evidence: readonly Evidence[]): BoardKindConclusion | undefined {
  const failures = evidence.filter(isFailure);
  const fitting = listKinds(failures).flatMap(({ includes, ...conclusion }) => {
    const inside = evidence.filter(includes);
    const isShown = Math.min(failures.length, evidence.length - inside.length) >= ENOUGH_BOARDS;
    if (!isShown || !failures.every(includes)) return [];
    // A program that gives up is right by luck where there is no solution.
    const atStake = inside.filter((each) => each.optimalTime !== null || isFailure(each));
    const share = failures.length / atStake.length;
    const chance = (inside.length / evidence.length) ** failures.length;
    return share >= CAUSE_SHARE || chance <= MOST_CHANCE ? { conclusion, share } : [];
  });
  const [best] = fitting.sort((left, right) => right.share - left.share);
  return best && { ...best.conclusion, isCause: best.share >= CAUSE_SHARE };
}
