import { sortNaturally } from "../collections.js";
import type { Report, ReportSubmission } from "../grade/report.js";
import type { TaskView } from "../grade/report-tasks.js";
import type { Mark } from "../grade/score.js";
import { count } from "../text.js";
import { VERDICT_IDS, VERDICT_NAMES } from "../verdict.js";

// What every format, and the terminal, calls things. The text may be a user's, and is not yet escaped.

type Named = Pick<ReportSubmission, "name" | "displayName" | "group" | "absent">;

/** The report of a lone Snake folder names no checker. */
export function isSnakeTask({ checker = "snake" }: Pick<TaskView, "checker">): boolean {
  return checker === "snake";
}

export function inputNounOf(task: TaskView): string {
  return isSnakeTask(task) ? "board" : "input";
}

export function titleOf(report: Pick<Report, "title" | "checker" | "tasks">): string {
  const { title, tasks = [] } = report;
  return title ?? ([report, ...tasks].every(isSnakeTask) ? "Snake" : "Contest");
}

export function realNameOf({ name, displayName }: Named): string {
  return displayName ?? name;
}

/** "Ann Lee (s01)", since real names need not be distinct. */
export function fullNameOf({ name, displayName = name }: Named): string {
  return displayName === name ? name : `${displayName} (${name})`;
}

/** What stands beside a real name. */
export function detailsOf({ name, displayName = name, group, absent }: Named): string {
  return [displayName !== name && name, group, absent && "absent"].filter(Boolean).join(" · ");
}

export function taskNameOf({ id, title }: Pick<TaskView, "id" | "title">): string {
  return id !== undefined && title && title !== id ? `${id}: ${title}` : (id ?? "");
}

/** A case's id without its task's. */
export function caseNameOf(task: Pick<TaskView, "id">, caseId: string): string {
  return task.id === undefined ? caseId : caseId.slice(task.id.length + 1);
}

/** For the heads of narrow columns: the names without what they all start with, which stops short of a number or word. */
export function shortCaseNames(task: Pick<TaskView, "id">, caseIds: readonly string[]): string[] {
  const names = caseIds.map((id) => caseNameOf(task, id));
  const [first = "", second] = names;
  const isBoundary = (name: string, at: number) => /[^\p{L}\p{N}][\p{L}\p{N}]|\D\d/u.test(name.slice(at - 1, at + 1));
  let length = second === undefined ? 0 : first.length - 1;
  while (length > 0 && !names.every((name) => name.startsWith(first.slice(0, length)) && isBoundary(name, length)))
    length--;
  return names.map((name) => name.slice(Math.max(0, length)));
}

export interface CaseColumn {
  readonly caseIndex: number;
  readonly label: string;
  readonly points: number;
}

/** The columns of a task's table of verdicts. */
export function caseColumnsOf({ cases }: Pick<Report, "cases">, task: TaskView): CaseColumn[] {
  const ids = task.caseIndexes.map((caseIndex) => cases[caseIndex]?.id ?? "");
  const labels = shortCaseNames(task, ids);
  return task.caseIndexes.map((caseIndex, column) => ({
    caseIndex,
    label: labels[column] ?? "",
    points: cases[caseIndex]?.points ?? 0,
  }));
}

/** Unlike a program that ran and wrote nothing, which is NO too. */
export function isMissing({ verdict, reason }: Mark): boolean {
  return verdict === "NO" && reason === "missing-output";
}

/** An accepted output can have a score of its own too. */
export function isPartial({ verdict, fraction }: Mark): boolean {
  return verdict !== "JE" && fraction !== undefined;
}

/** Never 0% or 100% for something in between. */
export function showShare(share: number): string {
  const percent = Math.round(share * 100);
  return `${share > 0 && share < 1 ? Math.min(99, Math.max(1, percent)) : percent}%`;
}

/** What a table's cell says: the verdict, or the share that a partly right output earns. */
export function cellOf(mark: Mark): string {
  return isPartial(mark) ? showShare(mark.fraction ?? 0) : mark.verdict;
}

/** As `cellOf`, for a page with a legend. */
export function signOf(mark: Mark): string {
  return isMissing(mark) ? MISSING_LEGEND.sign : cellOf(mark);
}

export function describeSize(contestants: number, tasks: readonly TaskView[], cases: number, points: number): string[] {
  const ofTasks = tasks[0]?.id === undefined ? [] : [count(tasks.length, "task")];
  return [count(contestants, "contestant"), ...ofTasks, count(cases, "case"), `${points} points`];
}

/** The class that colours a cell. */
export function cssClassOf(mark: Mark): string {
  if (isMissing(mark)) return MISSING_LEGEND.cssClass;
  return isPartial(mark) ? PARTIAL_LEGEND.cssClass : mark.verdict;
}

export function nameOfVerdict(mark: Mark): string {
  if (isMissing(mark)) return MISSING_LEGEND.name;
  return isPartial(mark) ? PARTIAL_LEGEND.name : VERDICT_NAMES[mark.verdict];
}

export function cssClassOfScore(score: number, points: number): string {
  if (score <= 0) return "NO";
  return score >= points ? "AC" : PARTIAL_LEGEND.cssClass;
}

const PARTIAL_LEGEND = { cssClass: "partial", sign: "%", name: "Partly right" } as const;

const MISSING_LEGEND = { cssClass: "missing", sign: "–", name: "Nothing handed in that counts" } as const;

export const LEGEND = [
  ...VERDICT_IDS.map((id) => ({ cssClass: id, sign: id, name: VERDICT_NAMES[id] })),
  PARTIAL_LEGEND,
  MISSING_LEGEND,
];

/** The roster's classes or schools. */
export function listGroups(people: readonly Named[]): string[] {
  return sortNaturally(new Set(people.flatMap(({ group }) => group || [])), (group) => group);
}
