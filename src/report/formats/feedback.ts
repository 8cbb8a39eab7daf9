import { createHash } from "node:crypto";
import type { OutputFile } from "../../files/atomic.js";
import type { Report } from "../../grade/report.js";
import { realNameOf, titleOf } from "../labels.js";
import { interactivePage, pack } from "../pages/shell.js";
import { listSources, toPageData } from "../pages/to-page-data.js";
import { publicNotices } from "./notices.js";

const PLAIN_NAME = /^(?!(con|prn|aux|nul|com\d|lpt\d|index)$)[a-z\d][a-z\d_-]{0,59}$/;

/** Safe on every file system, and distinct even on one that ignores case or accents' form. */
function fileNameOf(name: string): string {
  if (PLAIN_NAME.test(name)) return `${name}.html`;
  const readable = [...name.replace(/[^\p{L}\p{N}]+/gu, "_")].slice(0, 40).join("");
  return `${readable}~${createHash("sha256").update(name, "utf16le").digest("hex").slice(0, 12)}.html`;
}

export function* render(report: Report): Generator<OutputFile> {
  const notices = publicNotices(report);
  for (const submission of report.submissions) {
    const data = toPageData(report, { audience: "contestant", submissions: [submission], notices, warnings: [] });
    const title = `${realNameOf(submission)}: ${titleOf(report)}`;
    const packed = { data: pack(data), sources: pack(listSources([submission])) };
    yield { path: `feedback/${fileNameOf(submission.name)}`, chunks: interactivePage(title, packed) };
  }
}
