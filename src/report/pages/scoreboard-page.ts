import type { Report, ReportSubmission, Result } from "../../grade/report.js";
import { entryOf, type TaskView, tasksOf } from "../../grade/report-tasks.js";
import { maximumScore } from "../../grade/score.js";
import { markupLine } from "../formats/markup.js";
import { publicNotices } from "../formats/notices.js";
import {
  caseColumnsOf,
  cssClassOf,
  cssClassOfScore,
  describeSize,
  detailsOf,
  LEGEND,
  listGroups,
  realNameOf,
  signOf,
  taskNameOf,
  titleOf,
} from "../labels.js";
import { AT_LEAST, mayRise } from "../provisional.js";
import { rankByTask, resultsIn } from "../task-ranks.js";
import { pageHead } from "./shell.js";

interface Table {
  /** Its columns are the cases of this task, or without one, the tasks. */
  readonly task?: TaskView;
  readonly columns: readonly { label: string; points: number }[];
  readonly people: readonly ReportSubmission[];
  readonly cellsOf: (submission: ReportSubmission) => string[];
}

function scoreOf(submission: ReportSubmission, task?: TaskView): string {
  const { score } = entryOf(submission, task?.id);
  return mayRise(submission, task) ? `<span class="at-least"><small>${AT_LEAST} </small>${score}</span>` : `${score}`;
}

function* table({ task, columns, people, cellsOf }: Table, groups: ReadonlyMap<string | undefined, number>) {
  yield `<div class="standings ${task ? "of-cases" : "of-tasks"}" style="--columns:${columns.length}"><table class="matrix">
<thead><tr><th class="rank">Rank<th class="name">Name<th class="score">Score`;
  yield* columns.map(({ label, points }) => `<th class="case">${markupLine(label)}<small>${points}</small>`);
  yield "\n<tbody>\n";
  for (const person of people) {
    const classes = [groups.has(person.group) && `g${groups.get(person.group)}`, person.absent && "absent"].filter(
      Boolean,
    );
    const details = detailsOf(person);
    const name = markupLine(realNameOf(person)) + (details && ` <small>${markupLine(details)}</small>`);
    const opening = classes.length > 0 ? `<tr class="${classes.join(" ")}">` : "<tr>";
    yield `${opening}<td class="rank">${person.rank}<th class="name" scope="row">${name}<td class="score">${scoreOf(person, task)}${cellsOf(person).join("")}\n`;
  }
  yield "</table></div>\n";
}

function tableOfTasks({ submissions }: Report, tasks: readonly TaskView[]): Table {
  const cell = (submission: ReportSubmission, task: TaskView) =>
    `<td class=${cssClassOfScore(entryOf(submission, task.id).score, task.points)}>${scoreOf(submission, task)}`;
  return {
    columns: tasks.map(({ id = "", points }) => ({ label: id, points })),
    people: submissions,
    cellsOf: (submission) => tasks.map((task) => cell(submission, task)),
  };
}

function tableOfCases(report: Report, task: TaskView): Table {
  const cell = (result: Result) => `<td class=${cssClassOf(result)}>${signOf(result)}`;
  return {
    task,
    columns: caseColumnsOf(report, task),
    people: rankByTask(report.submissions, task.id),
    cellsOf: (submission) => resultsIn(submission, task).map(cell),
  };
}

/** The style sheet does the filtering, since this page has no script. */
function groupFilter(groups: readonly string[]): string {
  if (groups.length < 2) return "";
  const rules = groups.map((_, index) => `main:has([value=g${index}]:checked) tbody tr:not(.g${index})`);
  const options = groups.map((group, index) => `<option value=g${index}>${markupLine(group)}`);
  return `<style>${rules.join()}{display:none}</style>
<select class="by-style" aria-label="Filter by group"><option>All groups${options.join("")}</select>\n`;
}

function legend({ submissions }: Report, task: TaskView): string {
  const seen = new Set(submissions.flatMap((submission) => resultsIn(submission, task).map(cssClassOf)));
  const items = LEGEND.map(({ cssClass, sign, name }) =>
    seen.has(cssClass) ? `<li><span class="chip ${cssClass}">${sign}</span> ${name}` : "",
  );
  return `<ul class="legend">${items.join("")}</ul>\n`;
}

/** Plain HTML for publishing. It holds no board, plan, message, optimal time, source or diagnosis. */
export function* scoreboardPage(report: Report): Generator<string> {
  const { cases, submissions } = report;
  const title = titleOf(report);
  const tasks = tasksOf(report);
  const groups = listGroups(submissions);
  const groupNumbers = new Map(groups.map((group, index) => [group, index]));
  yield pageHead(`${title}: scoreboard`);
  yield `<body>
<main>
<header><div><p class="kicker">Scoreboard</p><h1>${markupLine(title)}</h1>
<p class="muted">${describeSize(submissions.length, tasks, cases.length, maximumScore(report)).join(" · ")}</p></div>
${groupFilter(groups)}</header>\n`;
  yield* publicNotices(report).map((notice) => `<p class="notice">${notice}</p>\n`);
  if (report.tasks) {
    yield `<section class="card"><h2>Overall</h2>\n`;
    yield* table(tableOfTasks(report, tasks), groupNumbers);
    yield "</section>\n";
  }
  for (const task of tasks) {
    yield `<section class="card">${report.tasks ? `<h2>${markupLine(taskNameOf(task))}</h2>` : ""}\n`;
    yield* table(tableOfCases(report, task), groupNumbers);
    yield `${legend(report, task)}</section>\n`;
  }
  yield "</main>\n";
}
