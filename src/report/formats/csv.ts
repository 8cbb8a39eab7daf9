import { csvFormatRow } from "d3-dsv";
import { memoize } from "../../collections.js";
import type { Report, ReportSubmission, Result } from "../../grade/report.js";
import { entryOf } from "../../grade/report-tasks.js";
import { printable, printableLines } from "../../text.js";
import type { Reporter } from "./format.js";
import { describeProvisional } from "./notices.js";

const BYTE_ORDER_MARK = "\ufeff";
const END = "\r\n";
const RESULT_COLUMNS = [
  "case",
  "verdict",
  "reason",
  "move",
  "message",
  "cpuMs",
  "wallMs",
  "memoryKib",
  "worker",
] as const;
const PERSON_COLUMNS = ["displayName", "group", "absent"] as const;

/** A leading apostrophe keeps a spreadsheet from running text as a formula. */
function asText(text: string): string {
  return /^\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text;
}

function cell(value: string | number | boolean | undefined): string {
  return typeof value === "string" ? asText(printableLines(value)) : `${value ?? ""}`;
}

/** Cells to add to a row. */
function more(values: readonly (string | number | boolean | undefined)[]): string {
  return values.length === 0 ? "" : `,${csvFormatRow(values.map(cell))}`;
}

/** The roster's columns come last, and only where they are filled, so that the others never move. */
function personColumns(submissions: readonly ReportSubmission[]) {
  const columns = PERSON_COLUMNS.filter((column) => submissions.some((submission) => submission[column]));
  const oneLine = (value?: string | boolean) => (typeof value === "string" ? printable(value) : value || undefined);
  return {
    header: more(columns),
    cellsOf: (submission: ReportSubmission) => more(columns.map((column) => oneLine(submission[column]))),
  };
}

function* scoreboard(report: Report): Generator<string> {
  const { cases, submissions, tasks = [] } = report;
  // One result that may change leaves every rank in doubt.
  const [provisional, mark] = describeProvisional(report).length > 0 ? [",provisional", ",true"] : ["", ""];
  const person = personColumns(submissions);
  // In a total of lone Snake rounds, which names no checker, readers expect the cases straight after the score.
  const scored = tasks.some(({ checker }) => checker) ? tasks : [];
  const titles = [...scored, ...cases].map(({ id }) => printable(id));
  yield `${BYTE_ORDER_MARK}rank,name,score${more(titles)}${person.header}${provisional}${END}`;
  for (const submission of submissions) {
    const { rank, name, score, results } = submission;
    const start = [rank, printable(name), score, ...scored.map(({ id }) => entryOf(submission, id).score)];
    const verdicts = results.map(({ verdict }) => verdict).join();
    yield `${csvFormatRow(start.map(cell))},${verdicts}${person.cellsOf(submission)}${mark}${END}`;
  }
}

function* results({ submissions }: Report): Generator<string> {
  const person = personColumns(submissions);
  const hasFractions = submissions.some(({ results }) => results.some(({ fraction }) => fraction !== undefined));
  const columns = [...RESULT_COLUMNS, ...(hasFractions ? (["fraction"] as const) : [])];
  const cellsOf = memoize((result: Result) => more(columns.map((column) => result[column])));
  yield `${BYTE_ORDER_MARK}name${more(columns)}${person.header}${END}`;
  for (const submission of submissions) {
    const name = csvFormatRow([cell(printable(submission.name))]);
    const end = person.cellsOf(submission) + END;
    yield submission.results.map((result) => name + cellsOf(result) + end).join("");
  }
}

export const render: Reporter = (report) => [
  { path: "scoreboard.csv", chunks: scoreboard(report) },
  { path: "results.csv", chunks: results(report) },
];
