import { cpSync, existsSync, readdirSync } from "node:fs";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { parseCase, solve } from "../../src/index.js";
import { BUDGETS } from "../../src/probe/stress-snake.js";
import { cli, verdictsOf } from "../support/cli.js";
import { cliInProcess } from "../support/cli-in-process.js";
import { example, folder, LINE, PROJECT, read } from "../support/files.js";
import { burn, c } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";
import { diagnosisOf, quickProgramWith, SLIPS_OF_SUITE } from "../support/wrong-programs.js";

const EXAMPLES = readdirSync(example("")).map((file) => ({
  file,
  name: file.replace(/\.\w+$/, ""),
  expected: /expected: (\w+)/.exec(read(example(file)))[1],
}));

it("bundles a suite in the statement's shares, with the extremes in it", async () => {
  const { valid, tiers, cases, warnings } = JSON.parse((await cli(["validate", "--json"])).stdout);
  expect([valid, warnings, tiers.map((tier) => tier.cases)]).toEqual([true, [], [4, 8, 12, 20, 6]]);
  expect(cases.map(({ points, pinned }) => `${points} ${pinned}`)).toEqual([...Array(20).fill("5 agrees"), "0 agrees"]);
  expect(cases.filter(({ optimalTime }) => optimalTime === null).length).toBeGreaterThanOrEqual(2);
  expect(cases.filter(({ optimalTime }) => optimalTime > 1000).length).toBeGreaterThanOrEqual(2);
});

describeWith([...SANDBOX, "g++", "python3"], "the example programs", () => {
  describe("on the bundled suite", () => {
    async function gradeExhaustiveSearch(...flags) {
      const args = ["grade", example("exhaustive-search.cpp"), "--json", ...flags];
      return JSON.parse((await cliInProcess(args, { cwd: folder() })).stdout);
    }

    let submissions = [];
    beforeAll(async () => {
      // With the user's own Python, which may be a version manager's.
      const options = { cwd: folder(), env: { PATH: process.env.SNAKE_TEST_USERS_PATH } };
      const others = EXAMPLES.filter(({ expected }) => expected !== "TLE").map(({ file }) => [
        file,
        read(example(file)),
      ]);
      const { stdout } = await cli(["grade", folder(Object.fromEntries(others)), "--json"], options);
      // It would wait out the real limit on half of the cases.
      const slow = await gradeExhaustiveSearch("--time-limit", "0.1");
      submissions = [...JSON.parse(stdout).submissions, ...slow.submissions];
    });

    it("exhaustive-search loses two cases under the real limit too", async () => {
      const cases = folder();
      for (const id of ["19", "20"]) cpSync(`${PROJECT}/cases/${id}`, `${cases}/${id}`, { recursive: true });
      const report = await gradeExhaustiveSearch("--cases", cases);
      expect([report.limits.timeSeconds, verdictsOf(report)]).toEqual([1, { "exhaustive-search": "TLE TLE" }]);
    });

    it.each(EXAMPLES)("$name earns $expected", ({ name, expected }) => {
      const { results, score } = submissions.find((submission) => submission.name === name);
      const failures = results.map(({ verdict }) => verdict).filter((verdict) => verdict !== "AC");
      expect([...new Set(failures)]).toEqual(expected === "AC" ? [] : [expected]);
      expect(expected === "AC" ? score === 100 : score <= 90).toBe(true);
    });
  });

  describe("under stress", () => {
    // Few small boards show these two, and seed 1 takes thousands of runs to meet one. The second is still met on a
    // large board first, so that a small one must be sought.
    const SEEDS = { "visited-by-five-segments": "41", "visited-by-length": "9" };

    function lowerBudgets(budgets) {
      const usual = { ...BUDGETS };
      Object.assign(BUDGETS, budgets);
      onTestFinished(() => void Object.assign(BUDGETS, usual));
    }

    it.each(SLIPS_OF_SUITE)("%s is found out, shrunk and named", async (slip) => {
      lowerBudgets({
        naming: 50,
        shrinking: 80,
        ...(slip === "small-infinity" && { shrinking: 1000, spareBoards: 20 }),
      });
      const cwd = folder({ "wrong.cpp": quickProgramWith(slip) });
      const args = ["stress", "wrong.cpp", "--seed", SEEDS[slip] ?? "1", "--out", "found", "--json"];
      const { exitCode, stdout } = await cliInProcess(args, { cwd });
      const { verdict, diagnosis } = JSON.parse(stdout);
      const expected = slip === "no-full-stop" ? "PE" : "WA";
      expect([exitCode, verdict, diagnosis.id]).toEqual([1, expected, diagnosisOf(slip)]);
      const board = parseCase(read(cwd, "found/input.txt"));
      // No small board takes a time of 999, so that one shrinks to just past it.
      if (slip === "small-infinity") expect(solve(board).time).toBeLessThan(1100);
      else expect(board.rows * board.columns).toBeLessThanOrEqual(25);
      const regraded = await cliInProcess(["grade", "wrong.cpp", "--cases", "found", "--json"], { cwd });
      expect(JSON.parse(regraded.stdout).submissions[0].results[0].verdict).toBe(expected);
    });

    it("leaves its boards out of the cache", async () => {
      const cache = folder();
      const args = ["stress", example("correct.cpp"), "--seed", "1", "--count", "50"];
      expect((await cli(args, { env: { SNAKE_JUDGE_CACHE: cache } })).exitCode).toBe(0);
      const kept = readdirSync(cache, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
      expect(kept.length).toBeGreaterThan(0);
      expect(kept.length).toBeLessThan(20);
    });

    it("refuses a program that does not compile", async () => {
      const { exitCode, stderr } = await cli(["stress", "bad.c"], { cwd: folder({ "bad.c": "int main( {" }) });
      expect([exitCode, stderr]).toEqual([2, expect.stringContaining("bad.c does not compile")]);
    });

    it.each([
      // Large boards start after the thousandth.
      ["correct.cpp", "1050", quickProgramWith()],
      ["correct-a-star.py", "30", read(example("correct-a-star.py"))],
    ])("%s passes", async (file, count, source) => {
      const args = ["stress", file, "--seed", "1", "--count", count];
      const { exitCode, stdout } = await cliInProcess(args, { cwd: folder({ [file]: source }) });
      expect([exitCode, stdout]).toEqual([0, `Passed: ${count} boards from seed 1.\n`]);
    });

    it("gives one result for a seed with any number of jobs, draws it, and keeps an earlier find", async () => {
      const cwd = folder({ "wrong.cpp": quickProgramWith("never-grows") });
      const stress = (...args) =>
        cliInProcess(["stress", "wrong.cpp", "--seed", "3", "--out", "found", ...args], { cwd });
      const { exitCode, stdout } = await stress("--jobs", "1");
      expect(exitCode).toBe(1);
      expect(stdout).toMatch(
        /^WA .*@\d.*Expected: .*Given: .*Plays as if the snake never grew.*from seed 3.*Saved as the case folder found/s,
      );
      expect((await stress()).exitCode).toBe(2);
      expect((await stress("--jobs", "4", "--force")).stdout).toBe(stdout);
    });
  });

  describe("under regress", () => {
    it("passes another optimal plan, and names the cases that a slip loses", async () => {
      expect((await cliInProcess(["regress", example("correct.cpp")], { cwd: folder() })).exitCode).toBe(0);
      const { exitCode, stdout } = await cliInProcess(["regress", example("never-grows.cpp")], { cwd: folder() });
      expect([exitCode, stdout]).toEqual([1, expect.stringMatching(/case \d\d lost: WA self-collision/)]);
    });

    it("refuses to record illegal plans", async () => {
      const cwd = folder();
      const { exitCode } = await cliInProcess(["regress", example("never-grows.cpp"), "--update"], { cwd });
      expect([exitCode, existsSync(`${cwd}/reports/baseline.json`)]).toEqual([1, false]);
    });

    it("shows a slowdown, and fails on it only when asked", async () => {
      const cwd = folder({ "cases/1.in": LINE, "fast.c": c(), "slow.c": c(burn(300)) });
      await cliInProcess(["regress", "fast.c", "--update"], { cwd });
      expect((await cliInProcess(["regress", "slow.c"], { cwd })).stdout).toBe("Passed: 1 case.\n");
      cpSync(`${cwd}/slow.c`, `${cwd}/fast.c`);
      expect(await cliInProcess(["regress", "fast.c"], { cwd })).toMatchObject({
        exitCode: 0,
        stdout: expect.stringContaining("case 1 is slower"),
      });
      expect(await cliInProcess(["regress", "slow.c", "--max-slowdown", "2"], { cwd })).toMatchObject({
        exitCode: 1,
        stdout: expect.stringContaining("case 1 too-slow"),
      });
    });
  });
});
