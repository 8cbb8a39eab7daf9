import { SnakeCaseChecker } from "../../../check/snake/case-checker.js";
import { chunksOf } from "../../../files/content.js";
import { decodeText } from "../../../files/decode.js";
import { parseAnswer } from "../../../snake/answer.js";
import { collapseSpaces, quote } from "../../../text.js";
import type { FoundCause, Subject } from "../subject.js";
import { ENOUGH_CASES, type GradedCase, hasAnswer, indexesOf } from "./graded-cases.js";

function toWords(bytes: Buffer): string {
  return collapseSpaces(decodeText(bytes));
}

/** Equal for equal answers. */
function answerKey({ index }: GradedCase, { task }: Subject) {
  const checker = task.checkers[index];
  if (checker instanceof SnakeCaseChecker) return checker.optimalTime;
  for (const chunk of chunksOf(task.answerOf(index) ?? Buffer.alloc(0))) return toWords(chunk);
  return undefined;
}

/** The one output of all these cases, where it should have been at least three different ones. */
export function findOnlyOutput(cases: readonly GradedCase[], subject: Subject): string | undefined {
  const outputs = new Set(cases.map(({ index }) => toWords(subject.outputs[index] ?? Buffer.alloc(0))));
  const [only] = outputs;
  if (!only || outputs.size > 1) return undefined;
  return new Set(cases.map((each) => answerKey(each, subject))).size >= ENOUGH_CASES ? only : undefined;
}

export function findSameOutput(all: readonly GradedCase[], subject: Subject): FoundCause | undefined {
  const answered = all.filter(hasAnswer);
  const output = findOnlyOutput(answered, subject);
  const lost = answered.filter(({ isLost }) => isLost);
  const isSnake = subject.task.checkers[0] instanceof SnakeCaseChecker;
  if (!output || lost.length === 0 || (isSnake && parseAnswer(output).kind === "no-solution")) return undefined;
  const passed = answered.filter(({ isLost }) => !isLost).map(({ id }) => id);
  return {
    facts: {
      id: "same-output",
      output: quote(output),
      cases: answered.length,
      isEveryCase: answered.length === subject.results.length,
      sample: passed.find((id) => /sample|example/i.test(id)),
    },
    caseIndexes: indexesOf(lost),
    certainty: "named",
  };
}
