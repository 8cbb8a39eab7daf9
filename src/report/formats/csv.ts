import { memoize } from "../../collections.js";
import type { Report, ReportSubmission, Result } from "../../grade/report.js";
import { entryOf } from "../../grade/report-tasks.js";
import { printable, printableLines } from "../../text.js";
import { createRisingLister } from "../provisional.js";
import type { Reporter } from "./format.js";
import { describeProvisional } from "./notices.js";

type Value = string | number | boolean | undefined;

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

/** Quoted as RFC 4180 asks. */
function cell(value: Value): string {
  const text = typeof value === "string" ? asText(printableLines(value)) : `${value ?? ""}`;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Cells to add to a row, each after a comma. */
function moreCells(values: readonly Value[]): string {
  return values.map((value) => `,${cell(value)}`).join("");
}

/** The roster's columns come last, and only where they are filled, so that the others never move. */
function personColumns(submissions: readonly ReportSubmission[]) {
  const columns = PERSON_COLUMNS.filter((column) => submissions.some((submission) => submission[column]));
  const oneLine = (value?: string | boolean) => (typeof value === "string" ? printable(value) : value || undefined);
  return {
    header: moreCells(columns),
    cellsOf: (submission: ReportSubmission) => moreCells(columns.map((column) => oneLine(submission[column]))),
  };
}

/** Only after --quick, and last. `runsLeft` is the whole report's, and `atLeast` names this person's scores that may rise. */
function quickColumns(report: Report) {
  const { provisional } = report;
  const listRising = createRisingLister(report);
  return (
    provisional && {
      header: ",provisional,runsLeft,atLeast",
      cellsOf: (submission: ReportSubmission) =>
        moreCells([true, provisional.runsLeft, printable(listRising(submission))]),
    }
  );
}

function* scoreboard(report: Report): Generator<string> {
  const { cases, submissions, tasks = [] } = report;
  // One result that may change leaves every rank in doubt.
  const [provisional, mark] = describeProvisional(report).length > 0 ? [",provisional", ",true"] : ["", ""];
  const quick = quickColumns(report);
  const person = personColumns(submissions);
  // In a total of lone Snake rounds, which names no checker, readers expect the cases straight after the score.
  const scored = tasks.some(({ checker }) => checker) ? tasks : [];
  const titles = [...scored, ...cases].map(({ id }) => printable(id));
  yield `${BYTE_ORDER_MARK}rank,name,score${moreCells(titles)}${person.header}${quick?.header ?? provisional}${END}`;
  for (const submission of submissions) {
    const { rank, name, score, results } = submission;
    const start = [rank, printable(name), score, ...scored.map(({ id }) => entryOf(submission, id).score)];
    const verdicts = results.map(({ verdict }) => verdict).join();
    yield `${start.map(cell).join()},${verdicts}${person.cellsOf(submission)}${quick?.cellsOf(submission) ?? mark}${END}`;
  }
}

function* results(report: Report): Generator<string> {
  const { submissions } = report;
  const quick = quickColumns(report);
  const person = personColumns(submissions);
  const hasFractions = submissions.some(({ results }) => results.some(({ fraction }) => fraction !== undefined));
  const columns = [...RESULT_COLUMNS, ...(hasFractions ? (["fraction"] as const) : [])];
  const cellsOf = memoize((result: Result) => moreCells(columns.map((column) => result[column])));
  yield `${BYTE_ORDER_MARK}name${moreCells(columns)}${person.header}${quick?.header ?? ""}${END}`;
  for (const submission of submissions) {
    const name = cell(printable(submission.name));
    const end = person.cellsOf(submission) + (quick?.cellsOf(submission) ?? "") + END;
    yield submission.results.map((result) => name + cellsOf(result) + end).join("");
  }
}

export const render: Reporter = (report) => [
  { path: "scoreboard.csv", chunks: scoreboard(report) },
  { path: "results.csv", chunks: results(report) },
];
