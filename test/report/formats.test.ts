import { randomBytes } from "node:crypto";
import { existsSync, rmSync, statSync, symlinkSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { execa } from "execa";
import { beforeAll, expect, it } from "vitest";
import { writeReports } from "../../src/report/write-reports.js";
import { CLI, cli, gradeIn } from "../support/cli.js";
import { folder, PROJECT, read, SAMPLE, write } from "../support/files.js";
import { showcase } from "../support/showcase.js";
import { contentsOf, unpack } from "./written.js";

const ALL = ["--format", "json,csv,html,junit,markdown,feedback"];

let files = {};
beforeAll(async () => {
  const root = showcase();
  await gradeIn(root, ALL);
  files = contentsOf(`${root}/reports/latest`);
});

it("writes CSV for Excel, in which names stay text", () => {
  const [scoreboard, results] = ["scoreboard.csv", "results.csv"].map((name) => {
    expect(files[name]).toMatch(/^\ufeff.*\r\n/);
    return parse(files[name].slice(1), { columns: true });
  });
  expect(scoreboard[0]).toEqual({ rank: "1", name: "right", score: "100", 1: "AC", 2: "AC" });
  expect(scoreboard.map(({ name }) => name)).toEqual(expect.arrayContaining(["'=1+1", 'x,"y"', "张三"]));
  expect(results).toHaveLength(26);
  expect(results.find(({ name }) => name === "off-board")).toMatchObject({
    case: "1",
    verdict: "WA",
    reason: "out-of-bounds",
    move: "1",
  });
});

it("writes Markdown in which names stay text", () => {
  expect(files["scoreboard.md"]).toContain("| 2 | a\\|b\\]\\]&gt;\\*c\\* | 50 | NO | AC |");
  expect(files["scoreboard.md"]).not.toContain("<img");
});

it("lets no control character into any file", () => {
  // Our own script names some, to recognise binary files by.
  const ourScript = read(PROJECT, "dist/assets/page.js");
  for (const text of Object.values(files))
    expect(text.replace(ourScript, "").replace(/[\r\n\t]/g, "")).not.toMatch(/\p{Cc}/u);
});

it("keeps boards, plans and messages off the public scoreboard", () => {
  expect(files["scoreboard.html"]).not.toMatch(/11011|RDDDD|leaves the board|<script/);
});

it("gives each contestant a page of their own, with nobody else's results", () => {
  const pages = Object.keys(files).filter((name) => name.startsWith("feedback/"));
  expect(new Set(pages.map((name) => name.toLowerCase())).size).toBe(13);
  const data = unpack(files["feedback/off-board.html"], "data");
  expect(JSON.parse(data).people.map(({ name }) => name)).toEqual(["off-board"]);
  expect(data).not.toMatch(/collides|RRRULDR|onerror/);
});

it("renders every format again from report.json alone", async () => {
  const root = folder({ "saved.json": Buffer.from(`\ufeff${files["report.json"]}`, "utf16le") });
  expect((await cli(["scoreboard", "saved.json", "--out", "again", ...ALL], { cwd: root })).exitCode).toBe(0);
  expect(contentsOf(`${root}/again`)).toEqual(files);
});

it("adds reports up as rounds, but never over one of them", async () => {
  const root = folder({ "a/report.json": files["report.json"], "b/report.json": files["report.json"] });
  const add = (...args) => cli(["scoreboard", "a/report.json", "b/report.json", "--json", ...args], { cwd: root });
  expect(JSON.parse((await add()).stdout).submissions[0]).toMatchObject({ name: "right", score: 200 });
  expect((await add("--out", "a")).exitCode).toBe(2);
  expect(read(root, "a/report.json")).toBe(files["report.json"]);
});

it.each([
  ["{", "not valid JSON"],
  ['{"formatVersion": 2}', "upgrade snake-judge"],
  ['{"formatVersion": 1, "cases": []}', "submissions is missing"],
  [
    '{"formatVersion": 1, "cases": [{"id": "1", "points": 1, "optimalTime": 1}], "submissions": [{"name": "a", "rank": 1, "score": 0, "results": []}]}',
    "do not follow the list of cases",
  ],
])("explains why %s is not a report", async (text, cause) => {
  const { exitCode, stderr } = await cli(["scoreboard", "r.json"], { cwd: folder({ "r.json": text }) });
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(new RegExp(`r.json: .*${cause}`))]);
});

it("replaces and removes only its own files", async () => {
  const root = showcase();
  const out = `${root}/reports/latest`;
  await gradeIn(root, ALL);
  write(out, { "notes.txt": "mine", "feedback/mine.html": "mine" });
  rmSync(`${root}/submissions/slow`, { recursive: true });
  await gradeIn(root, ALL);
  expect([read(out, "notes.txt"), read(out, "feedback/mine.html"), existsSync(`${out}/feedback/slow.html`)]).toEqual([
    "mine",
    "mine",
    false,
  ]);

  write(out, { "results.csv": "my,own\n" });
  expect(await gradeIn(root)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("results.csv was not written by snake-judge"),
  });
  expect(read(out, "results.csv")).toBe("my,own\n");
  rmSync(`${out}/results.csv`);
  symlinkSync("notes.txt", `${out}/results.csv`);
  expect([(await gradeIn(root)).exitCode, read(out, "notes.txt")]).toEqual([2, "mine"]);
});

it("leaves all earlier reports whole when a write fails partway", async () => {
  const root = showcase();
  await gradeIn(root);
  const before = contentsOf(`${root}/reports/latest`);
  rmSync(`${root}/submissions/slow`, { recursive: true });
  // Room for the JSON and the CSV but not for the page, as on a disk that fills up.
  const { exitCode, stderr } = await execa(
    "sh",
    ["-c", 'ulimit -f 40; exec "$@"', "sh", process.execPath, CLI, "grade", "submissions"],
    { cwd: root, reject: false },
  );
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("cannot write there")]);
  expect(contentsOf(`${root}/reports/latest`)).toEqual(before);
});

it("keeps report.html under 10 MB for 2,000 × 50 results, even when every output is different junk", async () => {
  const cases = Array.from({ length: 50 }, (_, index) => ({
    id: `${index}`,
    points: 2,
    optimalTime: 21,
    input: SAMPLE,
  }));
  const resultsOfJunk = () => {
    const junk = randomBytes(90 * cases.length).toString("base64");
    const outputs = junk.match(/.{120}/g);
    return cases.map(({ id }) => ({ case: id, verdict: "PE", reason: "bad-format", output: outputs[id] }));
  };
  const submissions = Array.from({ length: 2000 }, (_, index) => ({
    name: `${index}`,
    rank: 1,
    score: 0,
    results: resultsOfJunk(),
  }));
  const [page] = await writeReports({ formatVersion: 1, cases, submissions }, folder(), ["html"]);
  expect(statSync(page).size).toBeLessThan(10_000_000);
});
