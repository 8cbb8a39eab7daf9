import fc from "fast-check";
import { expect, it } from "vitest";
import { SCORINGS } from "../../src/contest/settings.js";
import { LostCases } from "../../src/grade/lost-cases.js";
import { createScorer } from "../../src/grade/score.js";
import { gradeIn, verdictsOf } from "../support/cli.js";
import { LINE, read, write } from "../support/files.js";
import { c, contestOf } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const IDS = ["0", "1", "2", "3", "4", "5"];
const AC = { verdict: "AC" };
const WA = { verdict: "WA" };
const HALF = { verdict: "WA", fraction: 0.5 };
const OWN_SCORES = [0, 0.5, 1.5].map((fraction) => ({ verdict: "AC", fraction }));
const CHARGED = { verdict: "JE", fraction: 0 };

it.each([
  [{ scoring: "by-case" }, 20],
  [{ scoring: "by-case", weights: [2, 1, 0] }, 25],
  [{ scoring: "by-case", points: 15, roundsDown: true }, 9],
  [{ scoring: "by-case", points: 7.5, roundsDown: true }, 4.5],
  [{ scoring: "worst-case", points: 15, roundsDown: true }, 7],
  [{ scoring: "all-or-nothing" }, 0],
  [{ scoring: "worst-case" }, 15],
  [{ scoring: "best-case" }, 30],
  [{ scoring: "product" }, 7.5],
  [{ scoring: "by-case", needs: ["passed"] }, 20],
  [{ scoring: "by-case", needs: ["passed-in-vain"] }, 0],
  [{ scoring: "all-or-nothing", points: 0, penalty: 3 }, -3],
])("scores a group of %j", (group, score) => {
  const other = (name, id, needs) => ({ name, points: 0, scoring: "by-case", cases: [id], needs });
  const groups = [
    { name: "main", points: 30, cases: ["0", "1", "2"], ...group },
    other("passed", "3"),
    other("failed", "4"),
    other("passed-in-vain", "5", ["failed"]),
  ];
  expect(createScorer(IDS, groups)([AC, HALF, HALF, { verdict: "JE" }, WA, AC])).toBeCloseTo(score);
});

it.each([
  [{ verdict: "AC", fraction: 0 }, 90],
  [{ verdict: "AC", fraction: 1.5 }, 105],
  [{ verdict: "WA", fraction: 1 }, 10],
  [{ verdict: "JE" }, 100],
  [CHARGED, 0],
])("lets dependants score by acceptance, and not by points, after %j", (result, score) => {
  const groups = [
    { name: "a", points: 10, scoring: "by-case", cases: ["0"] },
    { name: "b", points: 90, scoring: "by-case", cases: ["1"], needs: ["a"] },
  ];
  expect(createScorer(IDS, groups)([result, AC])).toBe(score);
});

it("skips only what changes no score, and the same cases in whatever order the runs end", () => {
  const group = (index) =>
    fc.record({
      name: fc.constant(`${index}`),
      points: fc.nat(50),
      scoring: fc.constantFrom(...SCORINGS),
      cases: fc.subarray(IDS, { minLength: 1 }),
      needs: fc.subarray(IDS.slice(0, index)),
      penalty: fc.constantFrom(0, 3),
    });
  const results = fc.array(fc.constantFrom(AC, AC, AC, WA, WA, HALF, CHARGED, { ...WA, fraction: 1 }, ...OWN_SCORES), {
    minLength: 6,
    maxLength: 6,
  });
  const order = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 });
  let skipped = 0;
  const property = fc.property(fc.tuple(group(0), group(1), group(2)), results, order, (groups, all, ending) => {
    const play = (indexes) => {
      const lost = new LostCases({ cases: IDS.map((id) => ({ id })), groups });
      for (const index of indexes) if (lost.isWanted(index)) lost.record(index, all[index]);
      return all.map((result, index) => (lost.isWanted(index) ? result : { verdict: "SK" }));
    };
    const inOrder = play([0, 1, 2, 3, 4, 5]);
    skipped += inOrder.filter(({ verdict }) => verdict === "SK").length;
    expect(play(ending)).toEqual(inOrder);
    expect(createScorer(IDS, groups)(inOrder)).toBe(createScorer(IDS, groups)(all));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(skipped).toBeGreaterThan(1000);
});

describeWith(SANDBOX, "--skip-lost", () => {
  const board = (weight) => LINE.replace("11111", `${weight}1111`);
  const cases = Object.fromEntries([1, 2, 3, 4, 5].map((weight) => [`${weight}.in`, board(weight)]));
  const settings = `groups:
  - { name: a, points: 50, scoring: all-or-nothing, cases: [1, 2, 3, 4] }
  - { name: b, points: 20, cases: 4 }
  - { name: c, points: 30, cases: 5, needs: a }`;
  const failingSecond = (body = "") =>
    c(`char row[9]; scanf("%*d %*d %8s", row); ${body} if (row[0] == '2') return puts("1 L") < 0;`);

  it("does not run lost cases, runs what another group needs, and reports the same from a full cache", async () => {
    const root = contestOf({}, { ...cases, "suite.yaml": settings });
    write(root, { "submissions/a.c": failingSecond(`fputc(row[0], fopen("${root}/log", "a"));`) });
    const grade = async (...args) => {
      const { report } = await gradeIn(root, ["--sandbox", "none", "--jobs", "1", ...args]);
      return [verdictsOf(report).a, report.submissions[0].score, read(root, "log")];
    };
    expect(await grade("--skip-lost")).toEqual(["AC WA SK AC SK", 20, "124"]);
    expect(await grade()).toEqual(["AC WA AC AC AC", 20, "12435"]);
    expect(await grade("--skip-lost")).toEqual(["AC WA SK AC SK", 20, "12435"]);
  });

  it("loses no group to a case that is itself at fault", async () => {
    const root = contestOf({ "a.c": failingSecond() }, { ...cases, "2.ans": "7", "suite.yaml": settings });
    expect(verdictsOf((await gradeIn(root, ["--skip-lost"])).report)).toEqual({ a: "AC JE AC AC AC" });
  });
});
