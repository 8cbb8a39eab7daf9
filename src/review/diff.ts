import { pairUp } from "../collections.js";
import { isLowerBound } from "../grade/lower-bound.js";
import type { Report, ReportSubmission } from "../grade/report.js";
import { entryOf, tasksOf } from "../grade/report-tasks.js";
import { showVerdict } from "../verdict.js";
import { type Cause, findCauses, isCaseEdited, isKnownToDiffer, type ResultContext } from "./diff-causes.js";
import { type ConditionChange, compareConditions } from "./diff-conditions.js";

export interface Change<Value> {
  readonly old: Value;
  readonly new: Value;
}

export interface VerdictChange extends Change<string> {
  readonly case: string;
  /** Where either output is partly right. */
  readonly fraction?: Change<number | null>;
  readonly causes: readonly Cause[];
}

export interface ScoreChange extends Change<number> {
  /** Where runs are left behind either score. */
  readonly atLeast?: Change<boolean>;
}

export interface SubmissionChange {
  readonly name: string;
  readonly displayName?: string;
  readonly score: ScoreChange;
  readonly rank: Change<number>;
  /** Of several tasks, those whose score changed. */
  readonly tasks?: readonly { id: string; score: ScoreChange }[];
  readonly verdicts: readonly VerdictChange[];
  /** Those of the verdicts, and of a score that changed without them. */
  readonly causes: readonly Cause[];
}

export interface ReportDiff {
  readonly changed: boolean;
  readonly addedCases: readonly string[];
  readonly removedCases: readonly string[];
  readonly changedCases: readonly { id: string; points: Change<number>; optimalTime: Change<number | null> }[];
  readonly addedSubmissions: readonly string[];
  readonly removedSubmissions: readonly string[];
  readonly submissions: readonly SubmissionChange[];
  /** These two may explain changes, but do not set `changed`. */
  readonly editedCases: readonly string[];
  readonly conditions: readonly ConditionChange[];
  /** Where either report is provisional. */
  readonly runsLeft?: Change<number>;
}

type CaseContext = Omit<ResultContext, "submission" | "result"> & { readonly index: number };

function differs<Value>(change: Change<Value>): boolean {
  return change.old !== change.new;
}

function caseContextsOf(report: Report): CaseContext[] {
  return tasksOf(report).flatMap((task) =>
    task.caseIndexes.flatMap((index) => {
      const reportCase = report.cases[index];
      return reportCase ? { report, task, reportCase, index } : [];
    }),
  );
}

function compareResult(
  [before, after]: [ReportSubmission, ReportSubmission],
  [from, to]: [CaseContext, CaseContext],
): VerdictChange[] {
  const [old, now] = [before.results[from.index], after.results[to.index]];
  if (!old || !now) return [];
  const verdict = { old: showVerdict(old), new: showVerdict(now) };
  const fraction = { old: old.fraction ?? null, new: now.fraction ?? null };
  if (!differs(verdict) && !differs(fraction)) return [];
  const causes = findCauses({ ...from, submission: before, result: old }, { ...to, submission: after, result: now });
  return [{ case: now.case, ...verdict, ...(differs(fraction) && { fraction }), causes }];
}

function compareScores([old, now]: [ReportSubmission, ReportSubmission], taskId?: string): ScoreChange {
  const prefix = taskId === undefined ? "" : `${taskId}/`;
  const mayRise = ({ results }: ReportSubmission) =>
    isLowerBound(results.filter((each) => each.case.startsWith(prefix)));
  const atLeast = { old: mayRise(old), new: mayRise(now) };
  const score = { old: entryOf(old, taskId).score, new: entryOf(now, taskId).score };
  return atLeast.old || atLeast.new ? { ...score, atLeast } : score;
}

/** What a rejudge changed, and why. Times, memory and messages vary from run to run and do not count. */
export function diffReports(before: Report, after: Report): ReportDiff {
  const cases = pairUp(caseContextsOf(before), caseContextsOf(after), ({ reportCase }) => reportCase.id);
  const casePairs = cases.pairs.map(([old, now]) => [old.reportCase, now.reportCase] as const);
  const people = pairUp(before.submissions, after.submissions, ({ name }) => name);
  const isScoredAnew = isKnownToDiffer(before.groups, after.groups);
  const compareSubmission = (pair: [ReportSubmission, ReportSubmission]): SubmissionChange => {
    const [old, now] = pair;
    const score = compareScores(pair);
    const verdicts = cases.pairs.flatMap((contexts) => compareResult(pair, contexts));
    const tasks = after.tasks
      ?.map(({ id }) => ({ id, score: compareScores(pair, id) }))
      .filter((task) => differs(task.score));
    const causes = new Set(verdicts.flatMap((change) => change.causes));
    if (isScoredAnew && differs(score)) causes.add("scoring");
    const rank = { old: old.rank, new: now.rank };
    return { name: now.name, displayName: now.displayName, score, rank, tasks, verdicts, causes: [...causes] };
  };
  const lists = {
    addedCases: cases.added,
    removedCases: cases.removed,
    changedCases: casePairs
      .map(([old, now]) => ({
        id: now.id,
        points: { old: old.points, new: now.points },
        optimalTime: { old: old.optimalTime ?? null, new: now.optimalTime ?? null },
      }))
      .filter(({ points, optimalTime }) => differs(points) || differs(optimalTime)),
    addedSubmissions: people.added,
    removedSubmissions: people.removed,
    submissions: people.pairs
      .map(compareSubmission)
      .filter(
        ({ score, rank, tasks = [], verdicts }) =>
          differs(score) || differs(rank) || tasks.length + verdicts.length > 0,
      ),
  };
  const runsLeft = { old: before.provisional?.runsLeft ?? 0, new: after.provisional?.runsLeft ?? 0 };
  return {
    changed: Object.values(lists).some(({ length }) => length > 0),
    ...lists,
    editedCases: casePairs.flatMap(([old, now]) => (isCaseEdited(old, now) ? now.id : [])),
    conditions: compareConditions(before, after),
    ...((before.provisional || after.provisional) && { runsLeft }),
  };
}
