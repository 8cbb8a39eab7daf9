import { sum } from "../../collections.js";
import type { Report, ReportSubmission, Result } from "../../grade/report.js";
import { showVerdict } from "../../verdict.js";
import { cellOf, isPartial, titleOf } from "../labels.js";
import { createRisingLister, showRunsLeft } from "../provisional.js";
import { type Reporter, SIGNATURE } from "./format.js";
import { markupLine, markupLines } from "./markup.js";

function counts(results: readonly Result[]): string {
  const errors = results.filter(({ verdict }) => verdict === "JE").length;
  const skipped = results.filter(({ verdict }) => verdict === "SK").length;
  const failures = results.filter(({ verdict }) => verdict !== "AC").length - errors - skipped;
  const seconds = sum(results.map(({ cpuMs = 0 }) => cpuMs)) / 1000;
  return `tests="${results.length}" failures="${failures}" errors="${errors}"${skipped > 0 ? ` skipped="${skipped}"` : ""} time="${seconds}"`;
}

function testCase(name: string, result: Result): string {
  const { verdict, message = "", cpuMs = 0 } = result;
  const opening = `    <testcase classname="${name}" name="${markupLine(result.case)}" time="${cpuMs / 1000}"`;
  if (verdict === "AC") return `${opening}/>\n`;
  if (verdict === "SK") return `${opening}><skipped message="${markupLine(message)}"/></testcase>\n`;
  const share = isPartial(result) ? ` (${cellOf(result)})` : "";
  const tag = verdict === "JE" ? "error" : "failure";
  const summary = markupLine(`${showVerdict(result)}${share}: ${message.split("\n")[0]}`);
  return `${opening}><${tag} type="${verdict}" message="${summary}">${markupLines(message)}</${tag}></testcase>\n`;
}

function properties({ displayName, group, absent, tasks = {} }: ReportSubmission, further?: object): string {
  const scores = Object.entries(tasks).map(([id, { score }]) => [`score.${id}`, score] as const);
  const lines = [...Object.entries({ displayName, group, absent, ...further }), ...scores]
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `      <property name="${markupLine(name)}" value="${markupLine(`${value}`)}"/>\n`);
  return lines.length === 0 ? "" : `    <properties>\n${lines.join("")}    </properties>\n`;
}

function* junit(report: Report): Generator<string> {
  const all = report.submissions.flatMap(({ results }) => results);
  const { provisional } = report;
  const title = titleOf(report) + (provisional ? ` (provisional: ${showRunsLeft(provisional.runsLeft)})` : "");
  const listRising = createRisingLister(report);
  yield `<?xml version="1.0" encoding="UTF-8"?>\n${SIGNATURE}\n<testsuites name="${markupLine(title)}" ${counts(all)}>\n`;
  for (const submission of report.submissions) {
    const name = markupLine(submission.name);
    const quick = provisional && { provisional: true, ...provisional, atLeast: listRising(submission) || undefined };
    yield `  <testsuite name="${name}" ${counts(submission.results)}>\n${properties(submission, quick)}`;
    yield* submission.results.map((result) => testCase(name, result));
    yield "  </testsuite>\n";
  }
  yield "</testsuites>\n";
}

export const render: Reporter = (report) => [{ path: "junit.xml", chunks: junit(report) }];
