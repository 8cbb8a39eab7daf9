import type { Reason, Verdict, VerdictId } from "../../verdict.js";
import { endSentence, sentences } from "./sentences.js";
import { FOOD_UNDER_SNAKE } from "./snake.js";

interface Shown extends Verdict {
  /** These two are each on one line. */
  readonly printed: string;
  readonly expected: string;
  /** Whose output it is: the contestant's, theirs in the right format, or that of a model of their mistake. */
  readonly origin: "own" | "mended" | "model";
  readonly hasFoodUnderSnake: boolean;
}

const SHORT_ANSWER = 25;

const PRINTED = {
  own: "On this board you printed",
  mended: "Leaving the format aside, on this board you printed",
  model: "On this board, a program with this mistake prints",
};

const RULES: Partial<Record<Reason, string>> = {
  "out-of-bounds": "Cells are written as (row,column), counted from 1.",
  "blocked-cell": "A cell of weight 0 is a wall.",
};

const ENDINGS: Partial<Record<VerdictId, string>> = {
  RTE: "crashes",
  TLE: "runs out of time",
  MLE: "runs out of memory",
  OLE: "prints far too much",
  NO: "prints nothing",
};

/** What happens on one board. */
export function describeBoard({ verdict, reason, message = "", printed, expected, origin, ...board }: Shown): string {
  const ending = ENDINGS[verdict];
  if (ending) return `On this board it ${ending}${reason ? "" : ` (${message})`}, but "${expected}" is expected.`;
  // Of a number alone, the judge would ask for the moves, even where there is no plan.
  const isPlain = reason === "missed-solution" || /^\d+$/.test(printed);
  // Long plans are hard to compare in a sentence, and one line does not show a wrong format.
  const areTelling = isPlain || (verdict !== "PE" && printed.length <= SHORT_ANSWER);
  return sentences(
    areTelling && `${PRINTED[origin]} "${printed}", but "${expected}" is expected.`,
    !isPlain && endSentence(`What is wrong: ${message}`),
    board.hasFoodUnderSnake ? FOOD_UNDER_SNAKE : reason && RULES[reason],
  );
}

/** For a program that gives no wrong answer, but does not always give one. */
export function describeEnding(verdict: VerdictId): string {
  return `It ${ENDINGS[verdict]} on some boards.`;
}
