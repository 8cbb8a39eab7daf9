import type { Report, ReportSubmission, Result } from "../grade/report.js";
import { entryOf, type TaskView, tasksOf } from "../grade/report-tasks.js";

// How a report is shown where --quick left runs out.

export const AT_LEAST = "at least";

export function isUnrun({ reason }: Pick<Result, "reason">): boolean {
  return reason === "likely-timeout";
}

/** Whether the score of this task, or without one the total, may still rise. */
export function mayRise({ results }: ReportSubmission, task?: TaskView): boolean {
  return (task ? task.caseIndexes.flatMap((index) => results[index] ?? []) : results).some(isUnrun);
}

/** The score of this task, or without one the total, in words. */
export function showScore(submission: ReportSubmission, task?: TaskView): string {
  const { score } = entryOf(submission, task?.id);
  return mayRise(submission, task) ? `${AT_LEAST} ${score}` : `${score}`;
}

/** For formats in which a score stays a number: "score" and the tasks' ids, where those scores may still rise. */
export function createRisingLister(report: Report): (submission: ReportSubmission) => string {
  const scores = [undefined, ...(report.tasks ? tasksOf(report) : [])];
  return (submission) => scores.flatMap((task) => (mayRise(submission, task) ? (task?.id ?? "score") : [])).join(";");
}

export function showRunsLeft(runsLeft: number): string {
  return runsLeft === 1 ? "1 run is left" : `${runsLeft} runs are left`;
}
