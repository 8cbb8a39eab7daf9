import type { CaseChecker, Finding } from "../check/checker.js";
import type { Absent } from "../contest/submissions/task-submission.js";
import { causeOf } from "../errors.js";
import type { Content } from "../files/content.js";
import type { Run } from "../run/executor.js";
import type { VerdictId } from "../verdict.js";
import type { Checked } from "./cache/runs.js";
import type { Result } from "./report.js";

/** A result before it is filed under a case. */
export type Judgement = Omit<Result, "case">;

const FAILED_RUNS: Record<Exclude<Run["ending"], "finished">, VerdictId> = {
  "out-of-memory": "MLE",
  "too-much-output": "OLE",
  "out-of-time": "TLE",
  crashed: "RTE",
};

export function failedToCheck(error: unknown): Finding {
  return { verdict: "JE", message: `the judge could not check the output: ${causeOf(error)}` };
}

/** Whatever goes wrong while checking is our fault, and no reason to lose the other results. */
export function checkSafely(checker: CaseChecker, output: Content): Finding | Promise<Finding> {
  try {
    const finding = checker.check(output);
    return finding instanceof Promise ? finding.catch(failedToCheck) : finding;
  } catch (error) {
    return failedToCheck(error);
  }
}

export function judgeAbsent({ why, byJudge }: Absent, caseId: string): Judgement {
  const message = why ?? `there is no output file; expected ${caseId}.out`;
  return byJudge ? { verdict: "JE", message } : { verdict: "NO", reason: "missing-output", message };
}

function judgeRun({ ending, detail, interaction }: Run, finding: Finding | undefined): Finding {
  if (interaction && finding) return finding;
  if (ending === "finished") return finding ?? { verdict: "JE", message: "the output was never checked" };
  const onlyExitCode = "; the output was right, and only the exit code was not: main must return 0";
  return { verdict: FAILED_RUNS[ending], message: finding?.verdict === "AC" ? detail + onlyExitCode : detail };
}

export function judgeOutcome({ outcome, finding }: Checked): Judgement {
  const worker = outcome.worker === undefined ? {} : { worker: outcome.worker };
  if (outcome.kind !== "ran")
    return { verdict: outcome.kind === "fault" ? "JE" : "CE", message: outcome.message, ...worker };
  const { hint, cpuMs, wallMs, memoryKib } = outcome;
  const judged = judgeRun(outcome, finding);
  const isLost = judged.verdict !== "AC" && judged.verdict !== "JE";
  const hinted = isLost && hint ? { message: [judged.message, hint].filter(Boolean).join("; ") } : {};
  return { ...judged, ...hinted, cpuMs, wallMs, memoryKib, ...worker };
}

/** With no trustworthy answer, no verdict on the case stands, not even one that was given earlier. */
export function finalize<Judged extends Judgement>(judged: Judged, { fault }: CaseChecker): Judged {
  if (fault === undefined) return judged;
  const { reason: _reason, move: _move, fraction: _fraction, ...rest } = judged;
  return { ...rest, verdict: "JE", message: fault } as Judged;
}
