import { count } from "../../text.js";
import { formatCase } from "../case.js";
import { type Conclusion, ENOUGH_BOARDS, type Evidence } from "./evidence.js";
import { costIn, isRightFor } from "./games/answers.js";
import { MISTAKES } from "./games/mistakes.js";
import type { Variant } from "./games/variant.js";

const MOST_LISTED = 3;

/** Replaying is cheap and solving is not, so most games are ruled out before any search. */
function fits(variant: Variant, evidence: readonly Evidence[]): boolean {
  return (
    evidence.every(({ board, answer }) => answer?.kind !== "plan" || costIn(variant, board, answer) !== undefined) &&
    evidence.every(({ board, answer }) => !answer || isRightFor(variant, board, answer) !== false)
  );
}

function countExplained(variant: Variant, wrong: readonly Evidence[]): number {
  const explained = wrong.filter(({ board, answer }) => answer && isRightFor(variant, board, answer));
  return new Set(explained.map(({ board }) => formatCase(board))).size;
}

function describeLetters(letters: string): string {
  const ways = ["left", "right", "up", "down"].map((way, index) => `${letters[index]} for ${way}`);
  return `: ${ways.join(", ")}`;
}

function leaveOpen(games: readonly string[], wrongAnswers: number): Conclusion {
  const more = games.length > MOST_LISTED ? `; or for ${count(games.length - MOST_LISTED, "other game")}` : "";
  const listed = games.slice(0, MOST_LISTED).join("; or for one in which ") + more;
  const doubt =
    games.length > 1
      ? "These cases do not tell them apart."
      : `With only ${count(wrongAnswers, "wrong answer")} to go by, that may be chance.`;
  return { message: `The cause is left open. The answers are right for a game in which ${listed}. ${doubt}` };
}

/** Looks for the game that all the readable answers are right for. Some of them must be wrong for ours. */
export function nameGame(evidence: readonly Evidence[]): Conclusion | undefined {
  const bySize = evidence.toSorted(
    (left, right) => left.board.rows * left.board.columns - right.board.rows * right.board.columns,
  );
  const wrong = bySize.filter(({ lenientResult }) => lenientResult.verdict === "WA");
  const wrongFirst = [...wrong, ...bySize.filter(({ lenientResult }) => lenientResult.verdict !== "WA")];
  const fitting = MISTAKES.flatMap((mistake) => {
    const variant = mistake.variants.find((each) => fits(each, wrongFirst));
    const explained = variant ? countExplained(variant, wrong) : 0;
    return variant && explained > 0 ? { ...mistake, variant, explained } : [];
  });
  const [first] = fitting;
  if (!first) return undefined;
  const { id, game, rule, variant, variants, explained } = first;
  if (fitting.length > 1 || explained < ENOUGH_BOARDS)
    return leaveOpen(
      fitting.map((each) => each.game),
      explained,
    );
  // Plans that never go one way leave more than one reading of the letters.
  const isOnlyReading = variant.letters && variants.every((other) => other === variant || !fits(other, wrongFirst));
  const letters = isOnlyReading ? describeLetters(variant.letters) : "";
  const all = evidence.every(({ answer }) => answer) ? "Every answer" : "Every readable answer";
  return { id, rule, variant, message: `${all} is right for a game in which ${game}${letters}.` };
}
