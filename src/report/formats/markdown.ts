import type { Report, ReportSubmission } from "../../grade/report.js";
import { entryOf, type TaskView, tasksOf } from "../../grade/report-tasks.js";
import { printable } from "../../text.js";
import { cellOf, fullNameOf, shortCaseNames, taskNameOf, titleOf } from "../labels.js";
import { rankByTask } from "../task-ranks.js";
import { type Reporter, SIGNATURE } from "./format.js";
import { publicNotices } from "./notices.js";

const ENTITIES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;" };

/** Covers inline markup, tables, HTML, and what forges turn into links, mentions, emoji and formulas. */
function literal(text: string): string {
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

function* table(submissions: readonly ReportSubmission[], further: readonly Column[]): Generator<string> {
  const nameOf = (each: ReportSubmission) => literal(fullNameOf(each)) + (each.absent ? " *(absent)*" : "");
  const group: Column = { title: "Group", align: ":--", cellOf: ({ group = "" }) => literal(group) };
  const columns: Column[] = [
    { title: "Rank", align: "--:", cellOf: ({ rank }) => rank },
    { title: "Name", align: ":--", cellOf: nameOf },
    ...(submissions.some((each) => each.group) ? [group] : []),
    { title: "Score", align: "--:", cellOf: ({ score }) => score },
    ...further,
  ];
  yield row(columns.map(({ title }) => literal(title)));
  yield row(columns.map(({ align }) => align));
  for (const submission of submissions) yield row(columns.map((column) => column.cellOf(submission)));
}

function caseColumns({ cases }: Report, task: TaskView): Column[] {
  const titles = shortCaseNames(
    task,
    task.caseIndexes.map((index) => cases[index]?.id ?? ""),
  );
  return task.caseIndexes.map((index, column) => ({
    title: titles[column] ?? "",
    align: ":-:",
    cellOf: ({ results }) => cellOf(results[index] ?? { verdict: "NO" }),
  }));
}

function* scoreboard(report: Report): Generator<string> {
  const { submissions, tasks } = report;
  yield `${SIGNATURE}\n\n# ${literal(titleOf(report))}\n\n`;
  yield* publicNotices(report).map((notice) => `> ${notice}\n\n`);
  if (tasks) {
    const scoreColumn = (id: string): Column => ({
      title: id,
      align: "--:",
      cellOf: (each) => entryOf(each, id).score,
    });
    yield* table(
      submissions,
      tasks.map(({ id }) => scoreColumn(id)),
    );
  }
  for (const task of tasksOf(report)) {
    if (tasks) yield `\n## ${literal(taskNameOf(task))}\n\n`;
    yield* table(rankByTask(submissions, task.id), caseColumns(report, task));
  }
}

export const render: Reporter = (report) => [{ path: "scoreboard.md", chunks: scoreboard(report) }];
