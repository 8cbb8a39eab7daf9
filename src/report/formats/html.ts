import { memoize } from "../../collections.js";
import type { OutputFile } from "../../files/atomic.js";
import { listJudgeErrors, type Report } from "../../grade/report.js";
import { titleOf } from "../labels.js";
import { scoreboardPage } from "../pages/scoreboard-page.js";
import { interactivePage, pack } from "../pages/shell.js";
import { listSources, toPageData } from "../pages/to-page-data.js";
import { publicNotices } from "./notices.js";

/** For 100,000 results; larger contests get room in proportion. */
const DATA_BUDGET_BYTES = 9_500_000;
const WHOLE = Number.POSITIVE_INFINITY;
/** The lengths to which outputs and messages, and sources, are cut, until the page fits. */
const LENGTHS = [
  [WHOLE, WHOLE],
  [400, 32_000],
  [100, 32_000],
  [100, 12_000],
  [30, 12_000],
  [30, 6000],
  [30, 3000],
  [30, 1000],
] as const;

function packReport(report: Report) {
  const { submissions, cases, similar } = report;
  const budget = DATA_BUDGET_BYTES * Math.max(1, (submissions.length * cases.length) / 100_000);
  const warnings = [...listJudgeErrors(report), ...(report.warnings ?? [])];
  const options = { audience: "organiser", submissions, notices: publicNotices(report), warnings, similar } as const;
  const packData = memoize((textLength: number) => pack(toPageData(report, { ...options, textLength })));
  const packSources = memoize((length: number) => pack(listSources(submissions, length)));
  let packed = { data: "", sources: "" };
  for (const [textLength, sourceLength] of LENGTHS) {
    packed = { data: packData(textLength), sources: packSources(sourceLength) };
    if (packed.data.length + packed.sources.length <= budget) break;
  }
  return packed;
}

export function* render(report: Report): Generator<OutputFile> {
  yield { path: "report.html", chunks: interactivePage(`${titleOf(report)}: report`, packReport(report)) };
  yield { path: "scoreboard.html", chunks: scoreboardPage(report) };
}
