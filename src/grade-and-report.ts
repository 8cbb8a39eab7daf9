import { defaultCasesPath } from "./contest/read-contest.js";
import { UserError } from "./errors.js";
import { type Graded, type GradingChoices, gradeContest } from "./grade/grade-contest.js";
import type { Progress } from "./grade/progress.js";
import type { Report } from "./grade/report.js";
import { remoteOpener } from "./queue/open-remote.js";
import { checkFormats, DEFAULT_FORMATS, type FormatName } from "./report/formats/formats.js";
import { checkDestination, writeReports } from "./report/write-reports.js";

export interface GradeOptions extends GradingChoices {
  /** A folder or archive. The default is a Lemon contest's own, else ./cases where that exists, else the bundled suite. */
  readonly cases?: string;
  readonly formats?: readonly FormatName[];
  /** A Redis URL. Programs then run on its workers. */
  readonly queue?: string;
  /** Seconds to wait for a missing worker or a lost Redis. The default is 30. */
  readonly queueWait?: number;
  /** Names each contestant's mistake on Snake, and finds a small board that shows it. */
  readonly explain?: boolean;
  readonly onExplainProgress?: (progress: Progress) => void;
  /** A CSV file of ids, names and groups. */
  readonly roster?: string;
  /** Lists the pairs of programs that are alike. */
  readonly similar?: boolean;
}

/** Joins grading, the queue, explaining, reviewing and the reports, for both the command and the library. */
export async function gradeAndReport(options: GradeOptions): Promise<{ report: Report; written: string[] }> {
  if (typeof options?.submissions !== "string")
    throw new UserError('"submissions" must be the path of the submissions');
  const { cases = await defaultCasesPath(options.submissions), out, queue, onWarning = () => {} } = options;
  const formats = checkFormats(options.formats ?? DEFAULT_FORMATS);
  if (out !== undefined) checkDestination(out, formats);
  const applyRoster = options.roster && (await import("./review/roster/roster.js")).loadRoster(options.roster);
  const explain = async (graded: Graded) => {
    const { explainContest } = await import("./probe/explain/explain-contest.js");
    return explainContest(graded, { out, onProgress: options.onExplainProgress });
  };
  let report = await gradeContest({
    ...options,
    cases,
    openRemote: queue ? remoteOpener(queue, onWarning, options.queueWait) : undefined,
    examine: options.explain ? explain : undefined,
  });
  if (options.similar) {
    const { findSimilar } = await import("./review/similar/similar.js");
    report = { ...report, similar: await findSimilar(report) };
  }
  if (applyRoster) report = applyRoster(report);
  return { report, written: out === undefined ? [] : await writeReports(report, out, formats) };
}
