import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import stringWidth from "string-width";
import { describe, expect, it } from "vitest";
import { asOrdinaryUser, cli, gradeIn, verdictsOf } from "../support/cli.js";
import { cliInProcess } from "../support/cli-in-process.js";
import {
  folder,
  LINE,
  LINE_ANSWER,
  PROJECT,
  read,
  SAMPLE,
  SAMPLE_ANSWER,
  STUCK,
  under,
  write,
} from "../support/files.js";
import { contestOf } from "../support/programs.js";
import { showcase } from "../support/showcase.js";

describe("grade", () => {
  it("grades the example contest, whose entries earn every verdict that an output can", async () => {
    const cwd = folder();
    const { exitCode, stdout, stderr } = await cli(["grade", `${PROJECT}/examples/contest`], { cwd });
    expect([exitCode, stderr]).toEqual([
      0,
      expect.stringMatching(/^Cases: the bundled suite \(.*\)\nSubmissions: .*\n$/),
    ]);
    expect(stdout).toMatch(/1 +all-correct +100 +\.{21} +21 AC[\s\S]*reports\/latest\/report.html/);
    expect(readdirSync(`${cwd}/reports/latest`).sort()).toEqual([
      "report.html",
      "report.json",
      "results.csv",
      "scoreboard.csv",
      "scoreboard.html",
    ]);
    const results = JSON.parse(read(cwd, "reports/latest/report.json")).submissions.flatMap(
      (submission) => submission.results,
    );
    expect([...new Set(results.map(({ verdict, reason }) => reason ?? verdict))].sort()).toEqual([
      "AC",
      "OLE",
      "bad-format",
      "blocked-cell",
      "empty-output",
      "food-left",
      "missed-solution",
      "missing-output",
      "not-optimal",
      "out-of-bounds",
      "self-collision",
      "wrong-time",
    ]);
  });

  it("lines Chinese names up, and lets no control character reach the terminal", async () => {
    const root = write(showcase(), { "submissions/ann/\x1b[31m.out": "" });
    const { stdout, stderr } = await cli(["grade", "submissions"], { cwd: root });
    const rows = stdout.split("\n").slice(1, 14);
    expect(new Set(rows.map((row) => stringWidth(row.replace(/ {2}\d [A-Z]{2}.*$/, "")))).size).toBe(1);
    expect(stdout).toContain("张三");
    expect(stderr).toContain("no case matches \\x1b[31m.out");
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  });

  it("prints the top of a large contest, and folds its like warnings", async () => {
    const files = Array.from({ length: 300 }, (_, index) => [
      [`p${index}/1.out`, LINE_ANSWER],
      [`p${index}/9.out`, ""],
    ]);
    const { stdout, stderr } = await cli(["grade", "submissions"], {
      cwd: contestOf(Object.fromEntries(files.flat())),
    });
    expect([stdout, stderr]).toEqual([
      expect.stringContaining("and 250 more"),
      expect.stringContaining("299 more like it"),
    ]);
  });

  it("stops before grading at invalid cases, and names them all", async () => {
    const root = contestOf({ "a/1.out": "" }, { "1.in": LINE, "2.in": "1 5\n11119", "3.in": "x" });
    const { exitCode, stderr } = await gradeIn(root);
    expect([exitCode, existsSync(`${root}/reports`)]).toEqual([2, false]);
    expect(stderr).toMatch(/cases\/2.in: line 2: .*\ncases\/3.in: line 1: /);
  });

  it("lets unreadable files and junk cost only their owners", async () => {
    const root = contestOf({
      "a/1.out": LINE_ANSWER,
      "b/1.out": LINE_ANSWER,
      "c/1.out": LINE_ANSWER,
      "d/1.out": Buffer.of(0, 255, 7, 200),
    });
    for (const path of ["b/1.out", "c"]) chmodSync(`${root}/submissions/${path}`, 0);
    const { exitCode, report, results } = await gradeIn(root, [], asOrdinaryUser());
    chmodSync(`${root}/submissions/c`, 0o755);
    expect([exitCode, verdictsOf(report)]).toEqual([0, { a: "AC", b: "NO", c: "NO", d: "PE" }]);
    expect(results.b[0].message).toBe("1.out cannot be read: permission denied");
  });

  it("needs no compiler or sandbox for outputs, and does not grade its own folders", async () => {
    const cwd = folder({ "cases/1.in": LINE, "cases/1.out": LINE_ANSWER, "ann/1.out": LINE_ANSWER });
    for (let run = 0; run < 2; run++) {
      const { stdout } = await cli(["grade", ".", "--json"], { cwd, env: { PATH: "" } });
      expect(verdictsOf(JSON.parse(stdout))).toEqual({ ann: "AC" });
    }
  });
});

describe("usage", () => {
  it.each([
    [[], "Usage:"],
    [["grde"], "Did you mean grade?"],
    [["grade"], "missing required argument"],
    [["grade", "nowhere"], "nowhere: no such file or folder"],
    [["grade", ".", "--jobs", "0"], "whole number from 1"],
    [["grade", ".", "--time-limit", "1s"], "Expected a number"],
    [["grade", ".", "--format", "pdf"], 'unknown format "pdf"'],
    [["grade", ".", "--sandbox", "off"], "bubblewrap, none"],
    [["grade", ".", "--queue"], "SNAKE_JUDGE_QUEUE"],
    [["grade", "."], "no submissions found"],
    [["check", "a", "b"], "a: no such file"],
    [["solve", "."], "it is a folder"],
    [["generate", "--out", "x", "--family", "hard"], 'unknown family "hard"'],
    [["generate", "--out", "x", "--size", "13x2"], "from 1 to 12"],
  ])("gives exit code 2 and no stack trace for %j", async (args, message) => {
    const { exitCode, stdout, stderr } = await cli(args, { cwd: folder() });
    expect([exitCode, stdout, stderr]).toEqual([2, "", expect.stringContaining(message)]);
    expect(stderr).not.toMatch(/^ +at /m);
  });
});

describe("check and solve", () => {
  const check = (output, ...rest) =>
    cli(["check", "in", "out", ...rest], { cwd: folder({ in: SAMPLE, out: output, wrong: "20" }) });

  it("draws the board, the snake and the failing move", async () => {
    const { exitCode, stdout } = await check("21\nRDRD\n");
    expect(exitCode).toBe(1);
    expect(stdout).toMatchInlineSnapshot(`
      "WA blocked-cell: move 3 (R) from (2,2) hits the wall at (2,3)

      Before move 3, at time 2: RD[R]D

            1   2   3   4   5
        1  >1  v1  ##  *1   1
        2  ^1  @1 [##]  1  *1
        3   1   1  ##   1   1
        4   1   1  ##  *1   1
        5   1   1   4   1  *1

      @ head, ^ v < > body (pointing to the head), * food, ## wall, digits are weights, [ ] where the move goes
      "
    `);
  });

  it("gives the exit code that each outcome calls for", async () => {
    expect(await check(SAMPLE_ANSWER)).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/^AC/) });
    expect(await check(SAMPLE_ANSWER, "wrong")).toMatchObject({ exitCode: 3, stdout: expect.stringMatching(/^JE/) });
    expect(JSON.parse((await check("1 U", "--json")).stdout)).toMatchObject({
      verdict: "WA",
      reason: "out-of-bounds",
      move: 1,
      optimalTime: 21,
    });
  });

  it("solves a case from standard input or a file", async () => {
    expect((await cli(["solve"], { input: SAMPLE })).stdout).toMatch(/^21\n[LRUD]{15}\n$/);
    expect((await cli(["solve", "in"], { cwd: folder({ in: STUCK }) })).stdout).toBe("No solution.\n");
    expect(JSON.parse((await cli(["solve", "--json"], { input: LINE })).stdout)).toEqual({ time: 1, moves: "R" });
  });
});

describe("validate", () => {
  it("names each task that cannot be graded, and gives the others a line each", async () => {
    const ids = Array.from({ length: 60 }, (_, index) => `t${index}`);
    const task = { "1.in": "1", "1.out": "1", "2.in": "2", "2.out": "2" };
    const cwd = folder(Object.assign({}, ...ids.map((id) => under(`cases/${id}`, task))));
    write(cwd, {
      "cases/contest.yaml": `tasks: [${ids}]`,
      "cases/t3/3.in": "3",
      "cases/t7/suite.yaml": "timeLimit: no",
    });
    const { exitCode, stdout, stderr } = await cli(["validate"], { cwd });
    expect([exitCode, stdout.match(/^t\d+ .* unchecked: 2$/gm).length]).toEqual([1, 58]);
    expect(stdout).toContain("2 of 60 tasks cannot be graded");
    expect((stdout + stderr).split("\n").length).toBeLessThan(75);
    const { ungradable } = JSON.parse((await cliInProcess(["validate", "--json"], { cwd })).stdout);
    expect(ungradable.sort()).toEqual(["t3", "t7"]);
  });

  it("fails an invalid case or a wrong pinned answer, and warns of food under the snake", async () => {
    const cwd = folder({ "cases/1.in": LINE.replace(/1 5\n$/, "1 2\n") });
    expect(await cliInProcess(["validate"], { cwd })).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining("under the starting snake"),
    });
    write(cwd, { "cases/2.in": "0", "cases/3.in": LINE, "cases/3.ans": "2" });
    expect(await cliInProcess(["validate"], { cwd })).toMatchObject({
      exitCode: 1,
      stdout: expect.stringMatching(/2.in: line 1.*\ncase 3: the pinned answer/),
    });
  });
});

describe("generate", () => {
  it("writes valid cases, the same for a seed, and never over existing ones unasked", async () => {
    const cwd = folder();
    const generate = (out, ...args) => cliInProcess(["generate", "--out", out, "--count", "10", ...args], { cwd });
    await Promise.all([
      generate("a", "--seed", "5"),
      cli(["generate", "--out", "b", "--count", "10", "--seed", "5"], { cwd }),
    ]);
    const first = read(cwd, "a/07/input.txt");
    expect(read(cwd, "b/07/input.txt")).toBe(first);
    const { cases } = JSON.parse((await cliInProcess(["validate", "--cases", "a", "--json"], { cwd })).stdout);
    expect(cases.map(({ pinned }) => pinned)).toEqual(Array(10).fill("agrees"));

    expect([(await generate("a", "--seed", "6")).exitCode, read(cwd, "a/07/input.txt")]).toEqual([2, first]);
    await generate("a", "--force", "--size", "1x7", "--food", "2");
    expect(read(cwd, "a/07/input.txt")).toMatch(/^1 7\n(.*\n){5}2\n/);
  });
});

describe("diff", () => {
  it("shows whose verdicts, scores and ranks a rejudge changed", async () => {
    const cwd = contestOf({ "a/1.out": LINE_ANSWER, "b/1.out": "1 L", "c/1.out": "" });
    await gradeIn(cwd, ["--out", "old"], { via: cliInProcess });
    write(cwd, { "submissions/b/1.out": LINE_ANSWER, "submissions/d/1.out": "" });
    await gradeIn(cwd, ["--out", "new"], { via: cliInProcess });
    expect(await cli(["diff", "old/report.json", "old/report.json"], { cwd })).toMatchObject({
      exitCode: 0,
      stdout: "No changes.\n",
    });
    const { exitCode, stdout } = await cli(["diff", "old/report.json", "new/report.json"], { cwd });
    expect([exitCode, ...stdout.split("\n").slice(0, 4)]).toEqual([
      1,
      "new contestants: d",
      "b: score 0 → 100, rank 2 → 1",
      "  case 1: WA self-collision → AC",
      "c: rank 2 → 3",
    ]);
  });
});

describe("regress with the built-in solver", () => {
  it("passes the committed baseline, from any folder", async () => {
    expect(await cli(["regress"], { cwd: folder() })).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining("Passed: 21 cases."),
    });
  });

  it("lists new and removed cases, and fails on a changed optimum", async () => {
    const cwd = folder({ "cases/1.in": LINE, "cases/2.in": STUCK });
    expect((await cli(["regress"], { cwd })).stderr).toContain("there is no baseline");
    await cliInProcess(["regress", "--update"], { cwd });
    rmSync(`${cwd}/cases/2.in`);
    write(cwd, { "cases/3.in": SAMPLE });
    expect(await cliInProcess(["regress"], { cwd })).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining("new cases: 3\nremoved cases: 2"),
    });
    write(cwd, { "cases/1.in": LINE.replace("11111", "11113") });
    expect(await cliInProcess(["regress"], { cwd })).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining(
        "case 1 changed-optimum: the baseline has time 1, now it is time 3; the case itself has changed",
      ),
    });
  });

  it("records a baseline over nothing but a baseline", async () => {
    const cwd = folder({ "cases/1.in": LINE, "notes.json": "{}" });
    expect([
      (await cliInProcess(["regress", "--update", "--baseline", "notes.json"], { cwd })).exitCode,
      read(cwd, "notes.json"),
    ]).toEqual([2, "{}"]);
  });
});
