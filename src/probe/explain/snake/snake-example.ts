import { describeBoard } from "../../../causes/english/snake-example.js";
import type { Counterexample } from "../../../grade/report.js";
import { formatAnswer } from "../../../snake/answer.js";
import { formatCase } from "../../../snake/case.js";
import { judgeOutput } from "../../../snake/check.js";
import { type Evidence, isOrdinary, isWrong, type Observation, toOneLine } from "../../../snake/diagnose/evidence.js";
import { solve } from "../../../snake/solver/solve.js";
import { shorten } from "../../../text.js";
import { SHOWN_OUTPUT_LENGTH } from "../examples/to-example.js";

export function toCounterexample(failure: Observation, origin: "own" | "mended" | "model"): Counterexample {
  const { board, optimalTime, result, caseId, output = "" } = failure;
  const { verdict, reason, move, message } = result;
  const solution = solve(board);
  const hasFoodUnderSnake = !isOrdinary(board);
  const [printed, expected] = [toOneLine(output), toOneLine(formatAnswer(solution))];
  return {
    input: formatCase(board),
    output: shorten(output, SHOWN_OUTPUT_LENGTH),
    ...(caseId !== undefined && { case: caseId }),
    verdict,
    ...(reason && { reason }),
    ...(move && { move }),
    message,
    optimalTime,
    ...(solution && { plan: solution.moves }),
    explanation: describeBoard({ ...result, printed, expected, origin, hasFoodUnderSnake }),
    ...(origin === "model" && { isIllustration: true }),
    ...(hasFoodUnderSnake && { hasFoodUnderSnake }),
  };
}

/** A wrong answer is shown without the slips of format that would hide it. */
export function showFailure(failure: Evidence): Counterexample {
  const { board, optimalTime, answer } = failure;
  if (!answer || failure.result.verdict !== "PE" || !isWrong(failure)) return toCounterexample(failure, "own");
  const output = formatAnswer(answer.kind === "plan" ? answer : null);
  const result = judgeOutput(board, output, optimalTime);
  return result.verdict === "PE"
    ? toCounterexample(failure, "own")
    : toCounterexample({ ...failure, output, result }, "mended");
}
