import { showVerdict, wasChecked } from "../../verdict.js";
import { findBoardKind, findGivingUp } from "./board-kinds.js";
import { type Conclusion, ENOUGH_BOARDS, type Evidence, isEvidence, isOrdinary, isWrong, movesOf } from "./evidence.js";
import { explainFormat, findUnsolvableOnly } from "./format.js";
import { findNoMoves } from "./illegal-plans.js";
import { nameGame } from "./name-game.js";
import { explainSymptoms } from "./symptoms.js";
import { findWrongPlans } from "./wrong-plans.js";

function leaveOpen(wrong: readonly Evidence[]): Conclusion {
  const said = wrong.map(({ lenientResult }) => lenientResult.message ?? "");
  return { facts: { id: "few-wrong-answers", said }, explains: wrong };
}

/** The most telling account comes first. */
function explainWrongAnswers(evidence: readonly Evidence[]): Conclusion[] {
  const wrong = evidence.filter(isWrong);
  const whole = findGivingUp(evidence) ?? nameGame(evidence);
  if (whole?.isNamed) return [whole, ...[findNoMoves(wrong) ?? []].flat()];
  const plain = findWrongPlans(evidence) ?? whole;
  if (plain) return [plain];
  if (wrong.length < ENOUGH_BOARDS) return [leaveOpen(wrong)];
  const symptoms = explainSymptoms(evidence);
  const kind = findBoardKind(evidence);
  if (!kind || symptoms.some(({ isNamed }) => isNamed)) return symptoms;
  return kind.isCause || symptoms.every(({ facts }) => facts.id === "drops-states" && facts.suspects.length === 0)
    ? [kind]
    : symptoms;
}

/** Boards with food under the snake count neither for nor against a cause, but join one that fails as they do. */
function explainAnswers(answered: readonly Evidence[]): Conclusion[] {
  const ordinary = answered.filter(({ board }) => isOrdinary(board));
  const unusual = answered.filter((each) => isWrong(each) && !isOrdinary(each.board));
  if (ordinary.some(isWrong)) {
    return explainWrongAnswers(ordinary).map((found) => {
      const verdicts = [...found.explains, ...(found.alsoExplains ?? [])].map(({ lenientResult }) =>
        showVerdict(lenientResult),
      );
      const alike = unusual.filter(({ lenientResult }) => verdicts.includes(showVerdict(lenientResult)));
      return { ...found, alsoExplains: [...(found.alsoExplains ?? []), ...alike] };
    });
  }
  if (unusual.length === 0) return [];
  if (Math.min(unusual.length, ordinary.length) < ENOUGH_BOARDS) return [leaveOpen(unusual.slice(0, ENOUGH_BOARDS))];
  // A rare search bug can show on such a generated board by chance, and then on those shrunk from it.
  // It cannot on a board with one food.
  const isCause = unusual.some(({ board, caseId }) => board.food.length === 1 || caseId !== undefined);
  return isCause
    ? [{ facts: { id: "food-under-snake" }, explains: unusual, isNamed: true }]
    : explainSymptoms(answered);
}

/** Whatever it happens to fit, one output for every board says nothing of the rules. */
function ignoresInput(evidence: readonly Evidence[]): boolean {
  const printed = evidence.filter(({ result }) => wasChecked(result));
  const outputs = new Set(printed.map(({ output }) => output?.trim()));
  return (
    new Set(printed.map(({ board }) => board)).size >= ENOUGH_BOARDS &&
    outputs.size === 1 &&
    printed.every((each) => movesOf(each) || !each.answer)
  );
}

/** Says what a contestant's wrong and malformed answers have in common. Crashes and limits are not Snake's to explain. */
export function diagnose(all: readonly Evidence[], scoreInRightFormat?: number): Conclusion[] {
  const seen = all.filter(isEvidence);
  if (ignoresInput(seen)) return [];
  const unsolvable = findUnsolvableOnly(seen);
  const evidence = seen.filter((each) => !unsolvable?.explains.includes(each));
  return [
    ...(unsolvable ? [unsolvable] : []),
    ...explainAnswers(evidence.filter(({ answer }) => answer)),
    ...explainFormat(evidence, scoreInRightFormat),
  ];
}
