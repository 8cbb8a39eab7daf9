import { findBoardKind } from "./board-kinds.js";
import {
  type Conclusion,
  ENOUGH_BOARDS,
  type Evidence,
  isEvidence,
  isFailure,
  isOrdinary,
  type Observation,
  toEvidence,
} from "./evidence.js";
import { nameGame } from "./name-game.js";
import {
  ALWAYS_NO_SOLUTION,
  describeOtherFailures,
  FOOD_UNDER_SNAKE,
  findPattern,
  listOtherFailures,
} from "./patterns.js";

function withSentence(conclusion: Conclusion, sentence: string | undefined): Conclusion {
  return sentence ? { ...conclusion, message: `${conclusion.message} ${sentence}` } : conclusion;
}

function explainWrongAnswers(evidence: readonly Evidence[], wrong: readonly Evidence[]): Conclusion | undefined {
  // Giving up everywhere happens to be right for any game that is strict enough.
  if (!evidence.some(({ answer }) => answer?.kind === "plan"))
    return wrong.length >= ENOUGH_BOARDS ? ALWAYS_NO_SOLUTION : findPattern(wrong);
  const game = nameGame(evidence);
  if (game) return game;
  const boardKind = findBoardKind(evidence);
  return boardKind?.isCause ? boardKind : (findPattern(wrong) ?? boardKind);
}

function describeCrashes(evidence: readonly Evidence[]): Conclusion | undefined {
  const hasCrashed = evidence.some(({ result }) => result.verdict === "RTE");
  return hasCrashed ? { id: "crashes", message: listOtherFailures(evidence).replace(/^it(.*)/, "It$1.") } : undefined;
}

/** Says what a contestant's failures have in common, or nothing where the evidence shows nothing. */
export function diagnose(observations: readonly Observation[], scoreInRightFormat?: number): Conclusion | undefined {
  const all = observations.filter(isEvidence).map(toEvidence);
  const ordinary = all.filter(({ board }) => isOrdinary(board));
  const wrong = ordinary.filter(({ lenientResult }) => lenientResult.verdict === "WA");
  if (wrong.length > 0) {
    const conclusion = explainWrongAnswers(ordinary, wrong);
    const others = listOtherFailures(ordinary);
    return conclusion ? withSentence(conclusion, others && `Besides, ${others}.`) : describeCrashes(ordinary);
  }
  const wrongWithFoodUnderSnake = all.filter(({ lenientResult }) => lenientResult.verdict === "WA");
  if (wrongWithFoodUnderSnake.length === 0) {
    const conclusion = describeOtherFailures(all, scoreInRightFormat) ?? describeCrashes(all);
    const boardKind = findBoardKind(all);
    return conclusion && boardKind?.isCause ? withSentence(conclusion, boardKind.message) : conclusion;
  }
  if (ordinary.some(isFailure)) {
    const conclusion = describeOtherFailures(ordinary, scoreInRightFormat) ?? describeCrashes(ordinary);
    return (
      conclusion &&
      withSentence(conclusion, "That leaves aside boards with food under the starting snake, where it is wrong.")
    );
  }
  if (ordinary.length < ENOUGH_BOARDS) return undefined;
  // A rare search bug can show on such a generated board by chance, and then on those shrunk from it.
  // It cannot on a board with one food.
  const isCause = wrongWithFoodUnderSnake.some(({ board, caseId }) => board.food.length === 1 || caseId !== undefined);
  if (!isCause) return findPattern(wrongWithFoodUnderSnake);
  return wrongWithFoodUnderSnake.length >= ENOUGH_BOARDS ? FOOD_UNDER_SNAKE : { ...FOOD_UNDER_SNAKE, id: undefined };
}
