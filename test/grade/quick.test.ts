import fc from "fast-check";
import { expect, it } from "vitest";
import { SnakeCaseChecker } from "../../src/check/snake/case-checker.js";
import { SCORINGS } from "../../src/contest/settings.js";
import { orderBySize } from "../../src/grade/case-sizes.js";
import { chargeCheckerFailures } from "../../src/grade/checker-failures.js";
import { findLikelyTimeouts } from "../../src/grade/likely-timeouts.js";
import { createScorer } from "../../src/grade/score.js";
import { parseCase } from "../../src/snake/parse-case.js";
import { gradeIn, verdictsOf } from "../support/cli.js";
import { cliInProcess } from "../support/cli-in-process.js";
import { LINE, read, write } from "../support/files.js";
import { c, contestOf, trialOf } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const ofBytes = (...lengths) => lengths.map((length) => trialOf("x".repeat(length)));
const ofNumbers = (...numbers) => numbers.map((number) => trialOf(`${number}\n`));
const ofBoards = (...boards) =>
  boards.map((input) => ({ ...trialOf(input), checker: new SnakeCaseChecker("", parseCase(input)) }));
const ofLimits = (...limits) => limits.map((cpuMs) => trialOf("x", { cpuMs }));
const OPEN_BOARD = (foods) => `3 5\n11111\n11111\n11111\n1 4\n1 3\n1 2\n1 1\n${foods.length}\n${foods.join("\n")}\n`;

it.each([
  ["bytes", ofBytes(9000, 200, 900), [1, 2, 0]],
  ["the jury's order, where they differ by little", ofBytes(1030, 1000, 990, 200), [3, 0, 1, 2]],
  ["the jury's order, where all are short", ofBytes(30, 4, 12), [0, 1, 2]],
  ["their one number", ofNumbers(90, 10, 1e18, 30), [1, 3, 0, 2]],
  ["no number of an interactor", ofNumbers(90, 10).map((trial) => ({ ...trial, interactor: {} })), [0, 1]],
  ["cells and foods", ofBoards(OPEN_BOARD(["2 1", "2 2"]), OPEN_BOARD(["2 1"]), LINE), [2, 1, 0]],
])("orders cases by %s", (_by, trials, order) => {
  expect(orderBySize(trials).map(({ index }) => index)).toEqual(order);
});

const EVIDENCE = { T: "timeout", ".": "in-time", "?": "pending", "-": "none" };

it.each([
  ["after two timeouts in a row", ofBytes(200, 200, 900, 900, 900), ".TT..", [3, 4]],
  ["nothing after two that are apart", ofBytes(200, 200, 900, 900), "T.T.", []],
  ["nothing while a run between them is to come", ofBytes(200, 200, 900, 900), "T?T.", []],
  ["after two with only a lost case between them", ofBytes(200, 200, 900, 900), "T-T.", [3]],
  ["no smaller case", ofBytes(900, 900, 200, 900), "TT..", [3]],
  ["nothing after a hang on two tiny cases", ofBytes(5, 5, 5, 9000), "TT..", []],
  ["the rest after a hang on four", ofBytes(5, 5, 5, 5, 9000), "TTTT.", [4]],
  ["no case that allows more time", ofLimits(1000, 1000, 3000, 1000, 500), "TT...", [3, 4]],
  ["those too after two timeouts of their own", ofLimits(1000, 1000, 3000, 3000, 3000), "TTTT.", [4]],
])("leaves %s", (_what, trials, marks, left) => {
  expect([...findLikelyTimeouts(orderBySize(trials), (index) => EVIDENCE[marks[index]])].sort()).toEqual(left);
});

it("never gives more than the exact score, unless a judge error holds points", () => {
  const ids = ["0", "1", "2", "3"];
  const group = (index) =>
    fc.record({
      name: fc.constant(`${index}`),
      points: fc.nat(50),
      scoring: fc.constantFrom(...SCORINGS),
      cases: fc.subarray(ids, { minLength: 1, maxLength: 2 }),
      needs: fc.subarray(ids.slice(0, index)),
      penalty: fc.constantFrom(0, 30),
    });
  const result = fc.constantFrom(
    { verdict: "AC" },
    { verdict: "AC", fraction: 0.5 },
    { verdict: "WA" },
    { verdict: "TLE" },
    { verdict: "JE", failedChecker: true },
  );
  const row = fc.array(fc.record({ result, isLeft: fc.constantFrom(true, false, false, false) }), {
    minLength: 4,
    maxLength: 4,
  });
  let understated = 0;
  const property = fc.property(fc.tuple(group(0), group(1), group(2)), fc.tuple(row, row), (groups, rows) => {
    const firstRow = (pick) => chargeCheckerFailures(rows.map((each) => each.map(pick)))[0];
    const quick = firstRow((run) => (run.isLeft ? { verdict: "SK", reason: "likely-timeout" } : run.result));
    fc.pre(quick.every(({ verdict, fraction }) => verdict !== "JE" || fraction === 0));
    const [least, exact] = [quick, firstRow((run) => run.result)].map(createScorer(ids, groups));
    if (least < exact) understated++;
    return least <= exact + 1e-9;
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
  expect(understated).toBeGreaterThan(150);
});

describeWith(SANDBOX, "--quick", () => {
  const NUMBERS = [5000, 200, 4000, 1000, 2000];
  const cases = Object.fromEntries(
    NUMBERS.flatMap((number, index) => [
      [`${index + 1}.in`, `${number}\n`],
      [`${index + 1}.ans`, "1 R\n"],
    ]),
  );
  function slowOn(test, settings = "", more = {}) {
    const root = contestOf({}, { ...cases, ...more, "suite.yaml": `checker: tokens\ntimeLimit: 0.05\n${settings}` });
    const log = `FILE *log = fopen("${root}/log", "a"); fprintf(log, "%d ", n); fclose(log);`;
    write(root, { "submissions/a.c": c(`int n; scanf("%d", &n); ${log} while (${test});`) });
    const grade = async (...args) => {
      write(root, { log: "" });
      const graded = await gradeIn(root, ["--sandbox", "none", "--jobs", "4", ...args], { via: cliInProcess });
      const ran = [...new Set(read(root, "log").split(" "))].join(" ").trim();
      return { ...graded, ran, verdicts: verdictsOf(graded.report).a };
    };
    return grade;
  }
  const withoutTimings = (report) => JSON.stringify(report, (key, value) => (/Ms$|Kib$/.test(key) ? undefined : value));

  it("runs small to large, leaves the same runs again, and is finished by a plain grading", async () => {
    const grade = slowOn("n == 1000 || n == 2000 || n == 4000");
    const first = await grade("--quick");
    expect(first).toMatchObject({ ran: "200 1000 2000", verdicts: "SK AC SK TLE TLE", exitCode: 0 });
    expect(first.report).toMatchObject({ provisional: { runsLeft: 2 }, submissions: [{ score: 20 }] });
    expect(first.results.a[0].reason).toBe("likely-timeout");
    expect(first.stderr).toMatch(/the same command without --quick; that does only the 2 runs left.\n$/);

    const again = await grade("--quick");
    expect(again).toMatchObject({ ran: "", report: first.report });
    expect(again.stderr).toContain("3 runs, 3 of them cached");

    const exact = await grade();
    expect(exact).toMatchObject({ verdicts: "AC AC TLE TLE TLE", exitCode: 0 });
    expect(exact.ran.split(" ").sort()).toEqual(["4000", "5000"]);
    expect(exact.report).not.toHaveProperty("provisional");
    expect(withoutTimings(exact.report)).toBe(withoutTimings((await grade("--no-cache")).report));

    const known = await grade("--quick");
    expect([known.ran, known.report, known.exitCode]).toEqual(["", exact.report, 0]);
    expect(await grade("--quick", "--rejudge")).toMatchObject({ ran: first.ran, verdicts: first.verdicts });
    expect(await grade("--quick")).toMatchObject({ ran: "", verdicts: first.verdicts });
  });

  it("knows at once a case that repeats one that was run", async () => {
    const grade = slowOn("n > 200", "", { "6.in": "1000\n", "6.ans": "1 R", "7.in": "1000\n", "7.ans": "1 R" });
    const first = await grade("--quick");
    expect(first).toMatchObject({ ran: "200 1000", verdicts: "SK AC SK TLE SK TLE TLE" });
    expect(withoutTimings((await grade("--quick")).report)).toBe(withoutTimings(first.report));
  });

  it("counts no lost case as left, with --skip-lost", async () => {
    const groups =
      "groups: [{ name: a, points: 50, scoring: all-or-nothing, cases: [4, 5] }, { name: b, points: 50, cases: 1..3 }]";
    const quick = await slowOn("n > 200", groups)("--quick", "--skip-lost");
    expect(quick).toMatchObject({ ran: "200 1000 5000", verdicts: "TLE AC SK TLE SK" });
    expect(quick.report.provisional).toEqual({ runsLeft: 1 });
  });
});
