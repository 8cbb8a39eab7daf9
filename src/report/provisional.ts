import { isLowerBound } from "../grade/lower-bound.js";
import type { Report, ReportSubmission } from "../grade/report.js";
import { entryOf, type TaskView, tasksOf } from "../grade/report-tasks.js";
import { resultsIn } from "./task-ranks.js";

// How a report is shown where --quick left runs out.

export const AT_LEAST = "at least";

/** Whether the score of this task, or without one the total, is only a lower bound. */
export function mayRise(submission: ReportSubmission, task?: TaskView): boolean {
  return isLowerBound(task ? resultsIn(submission, task) : submission.results);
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
