import { parse } from "csv-parse/sync";
import { XMLParser } from "fast-xml-parser";
import { beforeAll, describe, expect, it } from "vitest";
import { readReport } from "../../src/report/read-report.js";
import { writeReports } from "../../src/report/write-reports.js";
import { Random } from "../../src/snake/generate/random.js";
import { example, folder, PROJECT, read } from "../support/files.js";
import { classroom } from "../support/showcase.js";
import { contentsOf, unpack, writeAll } from "./written.js";

let out = "";
let files = {};
beforeAll(async () => {
  out = await writeAll({ ...classroom(), fromALaterRelease: { kept: true } });
  files = contentsOf(out);
});

const rowsOf = (name) => parse(files[name].slice(1), { columns: true });

it("writes the same bytes again from report.json, with fields that it does not know", async () => {
  expect(files["report.json"]).toContain('"fromALaterRelease": {"kept":true}');
  expect(contentsOf(await writeAll(readReport(`${out}/report.json`)))).toEqual(files);
});

it("gives the CSV a column for each task, and the roster's columns last", () => {
  const rows = rowsOf("scoreboard.csv");
  expect(Object.keys(rows[0]).join()).toBe("rank,name,score,snake,sum,snake/1,sum/1,sum/2,displayName,group,absent");
  expect([1, 5].map((index) => Object.values(rows[index]).join())).toEqual([
    "2,s2,70,0,70,WA,AC,WA,李雷,7B,",
    "4,s6,0,0,0,NO,NO,NO,'=Away,7A,true",
  ]);
  const results = rowsOf("results.csv");
  expect(Object.keys(results[0]).slice(9).join()).toBe("worker,fraction,displayName,group,absent");
  expect(results[5]).toMatchObject({ name: "s2", case: "sum/2", fraction: "0.5", displayName: "李雷", group: "7B" });
});

it("writes a Markdown table for the contest and one for each task", () => {
  expect(files["scoreboard.md"].split("\n")).toEqual(
    expect.arrayContaining([
      "| 1 | Zoë &lt;i&gt; (s1) | 7A | 200 | 100 | 100 |",
      "| 4 | =Away (s6) *(absent)* | 7A | 0 | 0 | 0 |",
      "## sum",
      "| 2 | 李雷 (s2) | 7B | 70 | AC | 50% |",
      "| 2 | s4 | 7B | 0 | WA |",
    ]),
  );
});

it("tells JUnit what was skipped, and who is who", () => {
  const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "" });
  const { testsuite } = parser.parse(files["junit.xml"]).testsuites;
  expect(testsuite[3]).toMatchObject({ name: "s4", tests: "3", failures: "2", skipped: "1" });
  expect(testsuite[3].testcase[2].skipped).toEqual({ message: "not run" });
  expect(testsuite[1].testcase[2].failure.message).toBe("WA partly-right (50%): half right");
  expect(testsuite[5].properties.property.map(({ name, value }) => `${name} ${value}`)).toEqual([
    "displayName =Away",
    "group 7A",
    "absent true",
    "score.snake 0",
    "score.sum 0",
  ]);
});

it.each(["scoreboard.html", "scoreboard.md", "scoreboard.csv"])("keeps sources and findings out of %s", (name) => {
  expect(files[name]).toContain("李雷");
  expect(files[name]).not.toMatch(/secret|its tail|forbids|crosses|missed-cases|alike|87%|1 2 3 4|oops|<script/);
});

it("puts only its owner's work in a feedback page, and the highlighter only beside a source", () => {
  const page = files["feedback/s3.html"];
  expect(unpack(page, "sources").match(/secret of \w+/g)).toEqual(["secret of s3", "secret of s3"]);
  expect(unpack(page, "data")).toContain("It never follows its tail.");
  expect(unpack(page, "data")).not.toMatch(/"s[124-6]"|Zoë|crosses|similar/);
  expect(page.length).toBeLessThan(160_000);
  expect(files["feedback/s6.html"]).not.toContain("Includes highlight.js");
});

it.each([
  [(report) => (report.submissions[1].results[2].fraction = 2), "submissions.1.results.2.fraction is wrong"],
  [(report) => (report.submissions[0].tasks.sum.source = 7), "submissions.0.tasks.sum.source is wrong"],
  [(report) => (report.submissions[0].tasks.snake.counterexample.input = "1"), 'the counterexample of "s1", '],
  [(report) => (report.submissions[0].tasks.other = { score: 1 }), '"s1" has a score for "other", which is no task'],
  [(report) => report.tasks.pop(), "case sum/1 belongs to none of the tasks"],
  [(report) => (report.similar[0].names[1] = "nobody"), 'a similar pair names "nobody", who is not a contestant'],
  [(report) => (report.groups[2].needs = "small"), "groups.2.needs is wrong"],
])("refuses a damaged report (%#)", (damage, cause) => {
  const report = structuredClone(classroom());
  damage(report);
  const path = `${folder({ "r.json": JSON.stringify(report) })}/r.json`;
  expect(() => readReport(path)).toThrow(`r.json: not a valid report: ${cause}`);
});

it("opens the report of the first release, and writes its files unchanged", async () => {
  const stored = `${PROJECT}/test/fixtures/44d686f/report.json`;
  const written = contentsOf(await writeAll(readReport(stored)));
  expect(written["report.json"]).toBe(read(stored));
  expect(written["scoreboard.csv"]).toMatch(
    /^\ufeffrank,name,score,01,02,03\r\n1,ann,100,AC,AC,AC\r\n2,bo,20,AC,WA,NO\r\n/,
  );
  expect(written["results.csv"]).toMatch(
    /^\ufeffname,case,verdict,reason,move,message,cpuMs,wallMs,memoryKib,worker\r\n/,
  );
  expect(written["scoreboard.md"]).toContain(
    "| Rank | Name | Score | 01 | 02 | 03 |\n| --: | :-- | --: | :-: | :-: | :-: |\n",
  );
  expect(written["junit.xml"]).toContain(
    '<testsuite name="bo" tests="3" failures="2" errors="0" time="0">\n    <testcase',
  );
  expect(
    JSON.parse(unpack(written["feedback/bo.html"], "data"))
      .findings.map(({ verdict }) => verdict)
      .join(),
  ).toBe("AC,WA,NO");
});

describe("2,000 contestants with sources that all differ", () => {
  const random = new Random(1);
  const word = () => random.between(36 ** 3, 36 ** 5).toString(36);
  const template = read(example("correct.cpp"));
  const renamed = () => {
    const names = new Map();
    return template.replace(/\b\w{5,}/g, (name) => names.get(name) ?? names.set(name, word()).get(name));
  };
  async function pageOf(sourceOf) {
    const submissions = Array.from({ length: 2000 }, (_, index) => ({
      name: `${index}`,
      rank: 1,
      score: 0,
      source: sourceOf(index),
      results: [{ case: "1", verdict: "WA" }],
    }));
    const report = { formatVersion: 1, cases: [{ id: "1", points: 100 }], submissions };
    const page = read((await writeReports(report, folder(), ["html"]))[0]);
    return { size: page.length, cut: JSON.parse(unpack(page, "sources")).filter(({ isCut }) => isCut).length };
  }

  it("fit whole into 10 MB, where a few huge ones are cut", async () => {
    const table = () => Array.from({ length: 120_000 }, word).join();
    const { size, cut } = await pageOf((index) => (index % 125 === 0 ? table() : renamed()));
    expect(size).toBeLessThan(10_000_000);
    expect(cut).toBe(16);
  });
});
