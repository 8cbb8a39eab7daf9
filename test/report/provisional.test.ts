import { parse } from "csv-parse/sync";
import { XMLParser } from "fast-xml-parser";
import { beforeAll, expect, it } from "vitest";
import { formatDiff } from "../../src/cli/terminal/diff.js";
import { showScore } from "../../src/report/provisional.js";
import { readReport } from "../../src/report/read-report.js";
import { diffReports } from "../../src/review/diff.js";
import { cliInProcess } from "../support/cli-in-process.js";
import { read } from "../support/files.js";
import { classroom, provisionalClassroom } from "../support/showcase.js";
import { contentsOf, writeAll } from "./written.js";

let out = "";
let files = {};
beforeAll(async () => {
  out = await writeAll(provisionalClassroom());
  files = contentsOf(out);
});

it("says nothing of it in an exact report", async () => {
  const { "report.html": _script, ...exact } = contentsOf(await writeAll(classroom()));
  for (const [name, text] of Object.entries(exact))
    if (!name.startsWith("feedback"))
      expect(text.replace(/<style>.*<\/style>/s, "")).not.toMatch(/provisional|at.?least/i);
});

it("keeps a CSV's scores numbers, and names those that may rise", () => {
  const rows = parse(files["scoreboard.csv"].slice(1), { columns: true });
  expect(rows[2]).toMatchObject({ score: "40", sum: "40", provisional: "true", runsLeft: "2", atLeast: "score;sum" });
  expect(rows[0]).toMatchObject({ provisional: "true", runsLeft: "2", atLeast: "" });
  expect(parse(files["results.csv"].slice(1), { columns: true })[8]).toMatchObject({
    reason: "likely-timeout",
    provisional: "true",
    runsLeft: "2",
  });
});

it("shows only the scores with a run left as at least, in Markdown", () => {
  expect(files["scoreboard.md"]).toMatch(/> Provisional: 2 runs are left.*ranks are provisional/);
  expect(files["scoreboard.md"].split("\n").filter((line) => line.includes("| s3 |"))).toEqual([
    "| 3 | s3 | 7A | at least 40 | 0 | at least 40 |",
    "| 2 | s3 | 7A | 0 | WA |",
    "| 3 | s3 | 7A | at least 40 | AC | SK |",
  ]);
});

it("does not promise a score that holds a judge error's points", () => {
  const [, , s3] = provisionalClassroom().submissions;
  const withError = { ...s3, results: s3.results.with(1, { case: "sum/1", verdict: "JE" }) };
  expect([s3, withError].map((each) => showScore(each))).toEqual(["at least 40", "40"]);
});

it("has the runs that are left as skipped in JUnit", () => {
  const { testsuites } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "" }).parse(files["junit.xml"]);
  expect(testsuites.name).toBe("Day 1 (provisional: 2 runs are left)");
  expect(testsuites.testsuite[2]).toMatchObject({ name: "s3", failures: "1", skipped: "1" });
  expect(testsuites.testsuite[2].properties.property).toContainEqual({ name: "atLeast", value: "score;sum" });
});

it("adds up the runs that are left in several rounds, and says so in the terminal", async () => {
  const exact = `${await writeAll(classroom())}/report.json`;
  const rounds = [`${out}/report.json`, exact, `${out}/report.json`];
  const { stdout } = await cliInProcess(["scoreboard", ...rounds, "--out", "total"], { cwd: out });
  expect(stdout).toMatch(/s3 +7A +at least 120 +0 +at least 40 +0 +40 +0 +at least 40 /);
  expect(stdout).toContain("Provisional: 4 runs are left");
  expect(readReport(`${out}/total/report.json`).provisional).toEqual({ runsLeft: 4 });
  expect(read(out, "total/scoreboard.html")).toContain("Provisional: 4 runs are left");
});

it("does not pass off a case that was not run as a changed verdict", () => {
  const exact = classroom();
  exact.submissions[2].results[2] = { case: "sum/2", verdict: "AC" };
  exact.submissions[2].score = exact.submissions[2].tasks.sum.score = 100;
  const lines = formatDiff(diffReports(provisionalClassroom(), exact));
  expect(lines.slice(0, 2)).toEqual([
    "s3: score at least 40 → 100, sum at least 40 → 100",
    "  case sum/2: not run yet → AC",
  ]);
  expect(lines.join("\n")).toMatch(/s3: --quick left the run out.*old report is provisional.*2 runs.*For 2 of them/s);
});
