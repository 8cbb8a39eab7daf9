import type { FoundCause, Subject } from "../subject.js";
import { listGradedCases } from "./graded-cases.js";
import { findVerdictCauses } from "./verdict-causes.js";

/** Gives a cause to each lost case that none of `earlier` explains. */
export async function findToolCauses(subject: Subject, earlier: readonly FoundCause[] = []): Promise<FoundCause[]> {
  const all = listGradedCases(subject);
  const explained = new Set(earlier.flatMap(({ caseIndexes }) => caseIndexes));
  const lost = all.filter(({ isLost, index }) => isLost && !explained.has(index));
  return findVerdictCauses(lost, all, subject);
}
