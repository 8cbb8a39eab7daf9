import { listJudgeErrors, type Report } from "../../grade/report.js";
import { entryOf, tasksOf } from "../../grade/report-tasks.js";
import { reportAsJson } from "../../report/formats/json.js";
import { describeJudgeErrors, describeRunsLeft } from "../../report/formats/notices.js";
import { exampleOf } from "../../report/mistakes.js";
import { listSome, printable } from "../../text.js";
import { EXIT } from "../exit-codes.js";
import { formatFindings, hasMistakes } from "./findings.js";
import { note, noteSome, print } from "./print.js";
import { formatScoreboard } from "./scoreboard.js";
import { write } from "./streams.js";

export interface PresentFlags {
  readonly top: number;
  readonly json?: boolean;
  readonly explain?: boolean;
  /** Whether to point to --explain if someone lost points. */
  readonly mentionsExplain?: boolean;
}

const EXPLAIN_HINT = "Add --explain to be told what cost each contestant the most, with a small example.";

/** CSV has no way to mark a cell as text that does not also change it for the programs that read it. */
function warnOfNumberLikeIds({ submissions }: Report, written: readonly string[]): void {
  const example = submissions.find(({ name }) => /^(0\d+|\d{12,}|\d+e\d+)$/i.test(name));
  if (!example || !written.some((path) => path.endsWith(".csv"))) return;
  note(
    `A spreadsheet that opens the CSV files takes ids such as ${example.name} for numbers, and may change them. Import the files with the name column as text; docs/reports.md says how.`,
  );
}

function warnOfShownCases(report: Report, written: readonly string[]): void {
  if (!written.some((path) => /feedback[\\/]$/.test(path))) return;
  const ids = tasksOf(report).flatMap(({ id }) => {
    const shown = report.submissions.flatMap((submission) => exampleOf(entryOf(submission, id))?.case ?? []);
    return [...new Set(shown)].map((each) => (id === undefined ? each : `${id}/${each}`));
  });
  if (ids.length === 0) return;
  note(
    `The feedback pages show cases of the suite as examples, with their answers: ${ids.length === 1 ? "case" : "cases"} ${printable(listSome(ids, 10))}. Hand the pages out only if those need not stay secret.`,
  );
}

/** Prints a report and where it was written, and gives the exit code that it calls for. */
export async function presentReport(report: Report, written: readonly string[], flags: PresentFlags): Promise<number> {
  const where = [...describeRunsLeft(report), "Reports:", ...written.map((path) => `  ${printable(path)}`)];
  if (flags.json) {
    for (const chunk of reportAsJson(report)) write("stdout", chunk);
    note(where.join("\n"));
  } else {
    const findings = formatFindings(report, flags.explain);
    const hint = flags.mentionsExplain && hasMistakes(report) ? [EXPLAIN_HINT] : [];
    const gap = findings.length > 0 ? [""] : [];
    print([...(await formatScoreboard(report, flags.top)), ...findings, ...gap, ...hint, ...where].join("\n"));
  }
  warnOfNumberLikeIds(report, written);
  warnOfShownCases(report, written);
  const errors = listJudgeErrors(report);
  if (errors.length === 0) return EXIT.done;
  noteSome("judge error", errors, "see the results marked JE");
  note([...describeJudgeErrors(report), "Mend the cause and grade again before publishing."].join(" "));
  return EXIT.judgeError;
}
