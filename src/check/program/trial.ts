import { isBlank } from "../compare/cursor.js";
import { type CaseJudge, tidy } from "./case-judge.js";
import type { Check } from "./compile-checker.js";
import { briefLimit } from "./hangs.js";

/** A single case may rightly take any output, such as one that has no solution. */
const CASES_TO_AGREE = 3;
const WRONG_OUTPUTS = { nonsense: Buffer.from("qzx nonsense ?!\n"), "a blank output": Buffer.alloc(0) };

export interface TrialCase {
  readonly id: string;
  readonly judge: CaseJudge;
}

function failureOf(check: Check | undefined): string | undefined {
  if (!check || check.isMachineFault || !("fault" in check.ruling)) return undefined;
  return check.isOutOfTime ? "it hangs" : tidy(check.ruling.fault);
}

const givesFullMarks = ({ ruling }: Check) => !("fault" in ruling) && ruling.share >= 1;

/**
 * Tries a checker on an answer, on nonsense and on a blank output, and says what is wrong with it.
 * The cases come smallest first.
 */
export async function tryChecker(path: string, protocol: string, all: readonly TrialCase[]): Promise<string[]> {
  const cases = all.filter(({ judge }) => !judge.answer || !isBlank(judge.answer()));
  const [first] = cases;
  if (!first) return [];
  const onAnswer = await first.judge.checkAnswer();
  const step = Math.ceil(cases.length / CASES_TO_AGREE);
  const others = cases.filter((_, index) => index > 0 && index % step === 0);
  const fails = (what: string, failure: string, outcome: string) =>
    `${path}: the checker fails on ${what} (case ${first.id}): ${failure}; ${outcome}`;
  const onAnswerFailure = failureOf(onAnswer);
  const question = `does it speak the protocol "${protocol}"?`;
  if (onAnswerFailure) return [fails("the answer file", onAnswerFailure, `unless that holds only a hint, ${question}`)];
  for (const [what, output] of Object.entries(WRONG_OUTPUTS)) {
    const attempt = ({ judge }: TrialCase) => judge.run(output, briefLimit(onAnswer));
    const check = await attempt(first);
    // With no answer to time it by, it may only be slow.
    if (check.isOutOfTime && !onAnswer) return [];
    const failure = failureOf(check);
    const outcome =
      output.length > 0 ? "such an output gets JE until it is mended" : "that gets NO, but a short one may get JE";
    if (failure) return [fails(what, failure, outcome)];
    if (givesFullMarks(check) && (await Promise.all(others.map(attempt))).every(givesFullMarks))
      return [
        `${path}: the checker gives full marks to ${what}; ${output.length > 0 ? question : "it should reject that"}`,
      ];
  }
  return [];
}
