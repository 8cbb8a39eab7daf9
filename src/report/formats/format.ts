import type { OutputFile } from "../../files/atomic.js";
import type { Report } from "../../grade/report.js";

export type Reporter = (report: Report) => Iterable<OutputFile>;

/** The mark by which a later run knows a page, an XML file or a Markdown file as its own. */
export const SIGNATURE = "<!-- written by snake-judge -->";
