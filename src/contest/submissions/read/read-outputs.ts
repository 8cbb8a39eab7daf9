import { listSome } from "../../../text.js";
import type { Warn } from "../contestant.js";
import type { Naming } from "../naming.js";
import type { Absent, Output, TaskSubmission } from "../task-submission.js";
import { pathsOf } from "./collect-files.js";
import { readCandidates } from "./read-candidates.js";
import { caseName, type TaskFiles } from "./sort-files.js";

/** `missing` is what a case gets that has no file. */
export function readOutputs(
  { task, outputs, others }: TaskFiles,
  missing: Absent,
  naming: Naming,
  warn: Warn,
): TaskSubmission {
  if (others.length > 0) {
    const all = [...task.caseIds.keys()];
    const unanswered = all.filter((index) => !outputs[index]);
    const expected = (unanswered.length > 0 ? unanswered : all).map(
      (index) => `${caseName(task.index, index, naming)}.out`,
    );
    warn(
      `no case matches ${pathsOf(others)}; expected ${listSome(expected, 3)}, or a program such as ${task.name}.cpp`,
    );
  }
  const read = (caseIndex: number, limit: number): Output => {
    const candidates = outputs[caseIndex];
    if (!candidates) return missing;
    const output = readCandidates(candidates, limit, "the output");
    if (output.kind === "absent") warn(output.why ?? "");
    else if (candidates.length > 1)
      warn(`${pathsOf(candidates)} answer one case; they are identical, so that output was graded`);
    return output;
  };
  return { kind: "outputs", read };
}
