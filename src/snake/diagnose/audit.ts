import { describeUncaught } from "../../causes/english/snake-games.js";
import type { Case } from "../case.js";
import { bySimplicity } from "../shrink.js";
import { REAL_GAME, tellsApart } from "./games/answers.js";
import { MISTAKES } from "./games/mistakes.js";
import { boardThatCatches } from "./known-boards.js";

interface UncaughtMistake {
  readonly id: string;
  readonly message: string;
  /** A small board that catches it. */
  readonly board: Case;
}

/** The named mistakes with which a program could pass all these boards, if its ties fall well. */
export function findUncaughtMistakes(boards: readonly Case[]): UncaughtMistake[] {
  const quickestFirst = boards.toSorted(bySimplicity);
  return MISTAKES.flatMap(({ id, variants }) => {
    const isUncaught = variants.some(
      (variant) => !quickestFirst.some((board) => tellsApart(board, variant, REAL_GAME)),
    );
    return isUncaught ? { id, message: describeUncaught(id), board: boardThatCatches(variants) } : [];
  });
}
