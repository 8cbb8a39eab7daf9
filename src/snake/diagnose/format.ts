import { formatAnswer } from "../answer.js";
import {
  type Conclusion,
  ENOUGH_BOARDS,
  type Evidence,
  isCut,
  isRight,
  isWrong,
  movesOf,
  toOneLine,
} from "./evidence.js";

/** The first line of an output that has the answer in the right form, and more. */
function findStrayLine({ output = "", answer }: Evidence): string | undefined {
  if (!answer) return undefined;
  const wanted = formatAnswer(answer.kind === "plan" ? answer : null)
    .trim()
    .split("\n");
  const lines = output.split("\n").map((line) => line.trim());
  if (!wanted.every((line) => lines.includes(line))) return undefined;
  return lines.find((line) => line !== "" && !wanted.includes(line));
}

function inSuite({ caseId }: Evidence): boolean {
  return caseId !== undefined;
}

/** A wrong answer in the wrong format is left to its own cause, since the format alone did not lose it. */
export function explainFormat(evidence: readonly Evidence[], wouldScore: number | undefined): Conclusion[] {
  const malformed = evidence.filter(({ result }) => result.verdict === "PE");
  const unanswered = malformed.filter((each) => !each.answer && !isCut(each));
  const cut = malformed.filter(isCut);
  const right = malformed.filter(isRight);
  const shown = right[0] ?? malformed.find(findStrayLine) ?? malformed.find(movesOf);
  const unreadable: Conclusion[] = unanswered
    .slice(0, 1)
    .map(({ output }) => ({ facts: { id: "unreadable-output", printed: toOneLine(output) }, explains: unanswered }));
  if (!shown) return unreadable;
  const facts = {
    id: "format-only",
    stray: toOneLine(findStrayLine(shown)),
    said: shown.result.message ?? "",
    isAlwaysRight: cut.length === 0 && !evidence.some(isWrong),
    unanswered: unanswered.filter(inSuite).length,
    wouldScore: cut.some(inSuite) || !right.some(inSuite) ? undefined : wouldScore,
  } as const;
  return [{ facts, explains: [...right, ...cut], isNamed: true }, ...unreadable];
}

/** Right wherever there is a plan, and with no word for where there is none. A plan that breaks a rule is another mistake. */
export function findUnsolvableOnly(evidence: readonly Evidence[]): Conclusion | undefined {
  const finished = evidence.filter(({ result }) => ["AC", "WA", "PE", "NO"].includes(result.verdict));
  const explains = finished.filter(({ optimalTime }) => optimalTime === null);
  const others = finished.filter(({ optimalTime }) => optimalTime !== null);
  const isUnworded = (each: Evidence) =>
    !isRight(each) &&
    each.result.reason !== "missing-output" &&
    (!movesOf(each) || each.lenientResult.reason === "food-left");
  if (explains.length < ENOUGH_BOARDS || !explains.every(isUnworded)) return undefined;
  if (others.length < ENOUGH_BOARDS || !others.every(isRight)) return undefined;
  return { facts: { id: "unsolvable-boards-only", printed: toOneLine(explains[0]?.output) }, explains, isNamed: true };
}
