import { groupBy } from "../../collections.js";
import type { Report, ReportSubmission, Result } from "../../grade/report.js";
import { tasksOf } from "../../grade/report-tasks.js";
import { maximumScore } from "../../grade/score.js";
import { describeSize, isMissing, isPartial } from "../../report/labels.js";
import { showScore } from "../../report/provisional.js";
import { printable, shorten } from "../../text.js";
import { VERDICT_IDS } from "../../verdict.js";
import { paint, paintVerdict } from "./colour.js";
import { type Column, formatTable } from "./table.js";

const NAME_LENGTH = 32;
const MOST_CASES_IN_STRIP = 50;

interface ScoreColumn extends Column {
  readonly cellOf: (submission: ReportSubmission) => string;
}

const MISSING = "missing";

function markOf(result: Result): { mark: string; meaning: string } {
  if (isPartial(result)) return { mark: "%", meaning: "partly right" };
  if (isMissing(result)) return { mark: "-", meaning: MISSING };
  return { mark: result.verdict === "AC" ? "." : result.verdict.charAt(0), meaning: result.verdict };
}

function strip({ results, absent }: ReportSubmission): string {
  const paintMark = (result: Result) =>
    isPartial(result) ? paint("yellow", markOf(result).mark) : paintVerdict(result.verdict, markOf(result).mark);
  return absent ? "" : results.map(paintMark).join("");
}

function tally({ results, absent }: ReportSubmission): string {
  if (absent) return paint("dim", "absent");
  const counted = groupBy(results, (result) => (isMissing(result) ? MISSING : result.verdict));
  return ([...VERDICT_IDS, MISSING] as const)
    .flatMap((id) =>
      counted.has(id) ? `${counted.get(id)?.length} ${id === MISSING ? paint("dim", id) : paintVerdict(id)}` : [],
    )
    .join(", ");
}

function legend(shown: readonly ReportSubmission[]): string {
  const results = shown.flatMap((submission) => (submission.absent ? [] : submission.results));
  const seen = new Map(results.map(markOf).map(({ mark, meaning }) => [meaning, mark]));
  const marks = [...VERDICT_IDS, "partly right", MISSING].flatMap((each) =>
    seen.has(each) ? `${seen.get(each)} ${each === MISSING ? "nothing handed in that counts" : each}` : [],
  );
  return paint("dim", `A mark for each case:  ${marks.join("   ")}`);
}

const fit = (text = "") => shorten(printable(text), NAME_LENGTH);

export async function formatScoreboard(report: Report, top: number): Promise<string[]> {
  const { cases, submissions, tasks } = report;
  const shown = submissions.slice(0, top);
  const hasStrip = !tasks && cases.length <= MOST_CASES_IN_STRIP;
  const ifFilled = (title: string, key: "displayName" | "group"): ScoreColumn[] =>
    shown.some((each) => each[key]) ? [{ title, cellOf: (each) => fit(each[key]) }] : [];
  const columns: ScoreColumn[] = [
    { title: "Rank", align: "right", cellOf: ({ rank }) => `${rank}` },
    { title: "Name", cellOf: ({ name }) => fit(name) },
    ...ifFilled("Real name", "displayName"),
    ...ifFilled("Group", "group"),
    { title: "Score", align: "right", cellOf: (each) => showScore(each) },
    ...(tasks ? tasksOf(report) : []).map(
      (task): ScoreColumn => ({ title: fit(task.id), align: "right", cellOf: (each) => showScore(each, task) }),
    ),
    ...(hasStrip ? [{ title: "Cases", cellOf: strip }] : []),
    { title: "Verdicts", cellOf: tally },
  ];
  const rows = shown.map((submission) => columns.map(({ cellOf }) => cellOf(submission)));
  const hidden = submissions.length - shown.length;
  return [
    ...(await formatTable(columns, rows)),
    ...(hidden > 0 ? [`… and ${hidden} more; the reports list everyone, and --top shows more here`] : []),
    "",
    ...(hasStrip ? [legend(shown)] : []),
    describeSize(submissions.length, tasksOf(report), cases.length, maximumScore(report)).join(", "),
  ];
}
