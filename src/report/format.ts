import type { Report } from "../grade/report.js";

export interface ReportFile {
  /** Below the output folder. */
  readonly path: string;
  /** Made piece by piece as it is written, so that no large report is ever one string. */
  readonly chunks: Iterable<string>;
}

export type Reporter = (report: Report) => Iterable<ReportFile>;

/** The mark by which a later run knows a page, an XML file or a Markdown file as its own. */
export const SIGNATURE = "<!-- written by snake-judge -->";

export function titleOf(report: Pick<Report, "title">): string {
  return report.title ?? "Snake";
}
