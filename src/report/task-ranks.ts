import type { ReportSubmission, Result } from "../grade/report.js";
import { entryOf, type TaskView } from "../grade/report-tasks.js";

type Ranked = Omit<ReportSubmission, "results">;

export function resultsIn({ results }: ReportSubmission, { caseIndexes }: TaskView): Result[] {
  return caseIndexes.flatMap((index) => results[index] ?? []);
}

/** The standings by one task alone: `score` and `rank` become that task's. Ties stay in the contest's order. */
export function rankByTask<Each extends Ranked>(people: readonly Each[], taskId: string | undefined): readonly Each[] {
  if (taskId === undefined) return people;
  const ordered = people
    .map((person) => ({ ...person, score: entryOf(person, taskId).score }))
    .sort((left, right) => right.score - left.score);
  let rank = 0;
  return ordered.map((person, index) => {
    if (person.score !== ordered[index - 1]?.score) rank = index + 1;
    return { ...person, rank };
  });
}
