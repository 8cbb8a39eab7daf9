import type { CaseChecker } from "../../../check/checker.js";
import { withoutToken } from "../../../check/token.js";
import type { Task } from "../../../contest/model.js";
import { readWhole } from "../../../files/content.js";
import { decodeText } from "../../../files/decode.js";
import type { Counterexample } from "../../../grade/report.js";
import { shorten } from "../../../text.js";
import { isOverLimit, type Verdict } from "../../../verdict.js";
import { KEPT_OUTPUT_LENGTH, type ProbeRun } from "../../generated/probe-runner.js";

/** The most that an example's input, or its answer, may have. Neither is ever cut. */
export const SHORT_BYTES = 2000;
export const SHOWN_OUTPUT_LENGTH = 4000;

export function isStopped({ verdict }: Verdict): boolean {
  return verdict === "RTE" || isOverLimit({ verdict });
}

/** Whether the run is a failure of which all is known. The cache gives a large output as an empty one. */
export function canBeShown({ result: { verdict, reason }, output = "" }: ProbeRun): boolean {
  if (isStopped({ verdict }) || reason === "empty-output") return true;
  return (verdict === "WA" || verdict === "PE") && output !== "" && output.length <= KEPT_OUTPUT_LENGTH;
}

/** The output of a run that did not finish is not known, and is given as empty. */
export function toExample({ grader }: Task, checker: CaseChecker, run: ProbeRun, expected?: string): Counterexample {
  const { verdict, reason, move, message } = run.result;
  const printed = isStopped({ verdict }) ? "" : (run.output ?? "");
  const output = grader?.token ? withoutToken(Buffer.from(printed), grader.token).toString() : printed;
  return {
    input: decodeText(readWhole(checker.input().content)),
    output: shorten(output, SHOWN_OUTPUT_LENGTH),
    ...(expected !== undefined && { expected }),
    verdict,
    ...(reason && { reason }),
    ...(move && { move }),
    ...(message && { message }),
    ...checker.facts,
  };
}
