import { formatCase } from "../case.js";
import { type Conclusion, ENOUGH_BOARDS, type Evidence, isWrong, movesOf } from "./evidence.js";
import { costIn, isRightFor } from "./games/answers.js";
import { allVariantsOf, MISTAKES } from "./games/mistakes.js";
import type { Variant } from "./games/variant.js";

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

/** Looks for the game that all the readable answers are right for. Some of them must be wrong for ours. */
function matchGame(evidence: readonly Evidence[], hasOtherFailures: boolean): Conclusion | undefined {
  // Giving up everywhere happens to be right for any game that is strict enough.
  if (!evidence.some(movesOf)) return undefined;
  const bySize = evidence
    .filter((each) => movesOf(each) !== "")
    .sort((left, right) => left.board.rows * left.board.columns - right.board.rows * right.board.columns);
  const wrong = bySize.filter(isWrong);
  const wrongFirst = [...wrong, ...bySize.filter((each) => !isWrong(each))];
  const fitting = MISTAKES.flatMap((mistake) => {
    const variant = allVariantsOf(mistake).find((each) => fits(each, wrongFirst));
    const explained = variant ? countExplained(variant, wrong) : 0;
    return variant && explained > 0 ? { ...mistake, variant, explained } : [];
  });
  const [first] = fitting;
  if (!first) return undefined;
  const { id, variant, variants, explained } = first;
  if (fitting.length > 1 || explained < ENOUGH_BOARDS)
    return {
      facts: { id: "possible-games", games: fitting.map((each) => each.id), areFew: explained < ENOUGH_BOARDS },
      explains: wrong,
    };
  const { letters, edge, unusedLetter } = variant;
  // Plans that never go one way leave more than one reading of the letters, for instance.
  const isSettled =
    (letters ?? edge ?? unusedLetter) && variants.every((other) => other === variant || !fits(other, wrongFirst));
  const facts = { id, hasOtherFailures, ...(isSettled && { letters, edge, unusedLetter }) };
  return { facts, explains: wrong, isNamed: true, variant };
}

/** A name that the suite's outputs earn stands, even if the mistake also makes a program read outside its arrays elsewhere. */
export function nameGame(evidence: readonly Evidence[]): Conclusion | undefined {
  const game = matchGame(evidence, false);
  const suite = evidence.filter(({ caseId }) => caseId !== undefined);
  if (game || suite.length === evidence.length) return game;
  const named = matchGame(suite, true);
  if (!named?.variant) return undefined;
  const { variant } = named;
  const fitsToo = (each: Evidence) => each.answer && isWrong(each) && isRightFor(variant, each.board, each.answer);
  return { ...named, explains: evidence.filter((each) => named.explains.includes(each) || fitsToo(each)) };
}
