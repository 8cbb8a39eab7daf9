import type { Report, ReportSubmission } from "../../grade/report.js";
import { type TaskView, tasksOf } from "../../grade/report-tasks.js";
import { printable } from "../../text.js";
import { caseColumnsOf, cellOf, fullNameOf, taskNameOf, titleOf } from "../labels.js";
import { showScore } from "../provisional.js";
import { rankByTask } from "../task-ranks.js";
import { type Reporter, SIGNATURE } from "./format.js";
import { publicNotices } from "./notices.js";

const ENTITIES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;" };

/** Covers inline markup, tables, HTML, and what forges turn into links, mentions, emoji and formulas. */
function escapeMarkdown(text: string): string {
  return printable(text).replace(
    /[<>&\\`*_[\]|~#!$@:]|(?<=www)\./gi,
    (character) => ENTITIES[character] ?? `\\${character}`,
  );
}

function row(cells: readonly (string | number)[]): string {
  return `| ${cells.join(" | ")} |\n`;
}

interface Column {
  readonly title: string;
  readonly align: string;
  readonly cellOf: (submission: ReportSubmission) => string | number;
}

function* table(
  submissions: readonly ReportSubmission[],
  further: readonly Column[],
  task?: TaskView,
): Generator<string> {
  const nameOf = (each: ReportSubmission) => escapeMarkdown(fullNameOf(each)) + (each.absent ? " *(absent)*" : "");
  const group: Column = { title: "Group", align: ":--", cellOf: ({ group = "" }) => escapeMarkdown(group) };
  const columns: Column[] = [
    { title: "Rank", align: "--:", cellOf: ({ rank }) => rank },
    { title: "Name", align: ":--", cellOf: nameOf },
    ...(submissions.some((each) => each.group) ? [group] : []),
    { title: "Score", align: "--:", cellOf: (submission) => showScore(submission, task) },
    ...further,
  ];
  yield row(columns.map(({ title }) => escapeMarkdown(title)));
  yield row(columns.map(({ align }) => align));
  for (const submission of submissions) yield row(columns.map((column) => column.cellOf(submission)));
}

function caseColumns(report: Report, task: TaskView): Column[] {
  return caseColumnsOf(report, task).map(({ caseIndex, label }) => ({
    title: label,
    align: ":-:",
    cellOf: ({ results }) => cellOf(results[caseIndex] ?? { verdict: "NO" }),
  }));
}

function taskColumn(task: TaskView): Column {
  return { title: task.id ?? "", align: "--:", cellOf: (submission) => showScore(submission, task) };
}

function* scoreboard(report: Report): Generator<string> {
  const { submissions, tasks } = report;
  yield `${SIGNATURE}\n\n# ${escapeMarkdown(titleOf(report))}\n\n`;
  yield* publicNotices(report).map((notice) => `> ${notice}\n\n`);
  if (tasks) yield* table(submissions, tasksOf(report).map(taskColumn));
  for (const task of tasksOf(report)) {
    if (tasks) yield `\n## ${escapeMarkdown(taskNameOf(task))}\n\n`;
    yield* table(rankByTask(submissions, task.id), caseColumns(report, task), task);
  }
}

export const render: Reporter = (report) => [{ path: "scoreboard.md", chunks: scoreboard(report) }];
