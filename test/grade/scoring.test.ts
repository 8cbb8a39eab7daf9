import { expect, it } from "vitest";
import { expandGroups, isSample } from "../../src/contest/groups.js";
import { grade } from "../../src/index.js";
import { addRounds } from "../../src/review/rounds.js";
import { gradeIn, verdictsOf } from "../support/cli.js";
import { example, LINE, LINE_ANSWER, SAMPLE, SAMPLE_ANSWER, STUCK } from "../support/files.js";
import { c, contestOf } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

/** `solved` gives, for each contestant, the cases that they answer. */
function gradeSolved(ids, solved, extraCases = {}) {
  const outputs = Object.entries(solved).flatMap(([name, own]) => own.map((id) => [`${name}/${id}.out`, LINE_ANSWER]));
  const root = contestOf(Object.fromEntries(outputs), {
    ...Object.fromEntries(ids.map((id) => [`${id}.in`, LINE])),
    ...extraCases,
  });
  return grade({ cases: `${root}/cases`, submissions: `${root}/submissions` });
}

const standings = ({ submissions }) => submissions.map(({ rank, name, score }) => `${rank} ${name} ${score}`);

it("shares 100 points among the cases but the samples, with no float dust, and shares ranks", async () => {
  const report = await gradeSolved(["1", "2", "3", "sample1"], {
    p10: [1, 2, 3],
    p2: [1, 2, 3],
    Bo: [1, 2],
    al: [2, 3],
    cy: ["sample1"],
  });
  expect(standings(report)).toEqual(["1 p2 100", "1 p10 100", "3 al 66.67", "3 Bo 66.67", "5 cy 0"]);
  expect(report.cases.map(({ points }) => points)).toEqual([33.33, 33.33, 33.33, 0]);
});

it("takes a case for a sample only where the word ends", () => {
  const samples = ["sample", "Sample1", "samples/1", "data/sample/a", "sample_big", "sampleA", "sampleinput1"];
  expect([...samples, "sampler1", "SAMPLER1", "resample1", "samplers/1"].filter(isSample)).toEqual(samples);
});

const select = async (pattern, ids) => {
  const [group] = await expandGroups([{ name: "g", cases: [pattern] }], ids.split(" "), "suite.yaml");
  return group.cases.join(" ");
};

it.each([
  ["{4..12}", "1 2 4 9 12 13 40", "4 9 12"],
  ["{4..12}", "01 04 10 13", "04 10"],
  ["{12..4}", "1 4 12", "4 12"],
  ["a{08..12..2}", "a08 a09 a10 b10", "a08 a10"],
  ["{1..2,10..11,x}", "1 2 3 10 11 12 x", "1 2 10 11 x"],
  ["s{9..10}", "s1/a s9/a s10/a", "s9/a s10/a"],
  ["t1{0..2}", "t1 t10 t12 t100", "t10 t12"],
  ["{a..b}1", "a1 b1 c1", "a1 b1"],
  ["4..12", "a3 a04 a12 a13 sample4", "a04 a12"],
])("selects %s among %s", async (pattern, ids, selected) => {
  expect(await select(pattern, ids)).toBe(selected);
});

it.each([
  ["1..2", "all have the number 1"],
  ["{a1..a12}", "not of numbers"],
  ["a[1-12]", "square brackets"],
  ["{1..99999999999}", "more than 20000"],
  ["5..9", "matches no case"],
])("refuses the range %s", async (pattern, cause) => {
  await expect(select(pattern, "a1 a2 b1")).rejects.toThrow(cause);
});

it("scores groups by case or all-or-nothing", async () => {
  const settings =
    "groups:\n- {name: a, points: 0.3, cases: [1, 2, 3]}\n- {name: b, points: 60, scoring: all-or-nothing, cases: [3, 4]}";
  const report = await gradeSolved(
    ["1", "2", "3", "4"],
    { a: [1, 2, 3], b: [3, 4], c: [4] },
    { "suite.yaml": settings },
  );
  expect(standings(report)).toEqual(["1 b 60.1", "2 a 0.3", "3 c 0"]);
});

it("adds rounds up before rounding, and gives nothing for a missed round", async () => {
  const ids = ["1", "2", "3"];
  const total = addRounds([await gradeSolved(ids, { a: [1], b: [1, 2] }), await gradeSolved(ids, { a: [2], c: [3] })]);
  expect(standings(total)).toEqual(["1 a 66.67", "1 b 66.67", "3 c 33.33"]);
  expect(total.submissions[2].results.map((result) => `${result.case} ${result.verdict}`).slice(2)).toEqual([
    "round1/3 NO",
    "round2/1 NO",
    "round2/2 NO",
    "round2/3 AC",
  ]);
});

it("turns a case with a wrong pinned answer into judge errors that cost nobody points", async () => {
  const root = contestOf(
    { "a/1.out": LINE_ANSWER, "a/2.out": LINE_ANSWER, "b/1.out": "2 RR" },
    { "1.in": LINE, "1.ans": "2", "2.in": LINE },
  );
  const { exitCode, stderr, report } = await gradeIn(root);
  expect([exitCode, verdictsOf(report), standings(report)]).toEqual([
    3,
    { a: "JE AC", b: "JE NO" },
    ["1 a 100", "2 b 50"],
  ]);
  expect(stderr).toContain("case 1: the pinned answer says time 2, but the reference solver finds time 1");
});

describeWith([...SANDBOX, "g++"], "--solver", () => {
  const contest = (solver) =>
    contestOf(
      { "a/1.out": SAMPLE_ANSWER, "a/2.out": "No solution." },
      { "1.in": SAMPLE, "2.in": STUCK, "../solver.c": solver },
    );

  it("grades by a program's answers", async () => {
    const { exitCode, report } = await gradeIn(contest(""), ["--solver", example("correct.cpp")]);
    expect([exitCode, verdictsOf(report)]).toEqual([0, { a: "AC AC" }]);
  });

  it.each([
    ["an illegal plan", 'puts("1 D")', "unsound"],
    ["a slow plan", 'puts("22 RDDDDRRRUUUULDDD")', "beats the reference"],
    ["a wrong No solution.", 'puts("No solution.")', "beats the reference"],
    ["a crash", "abort()", "SIGABRT"],
  ])("does not trust %s", async (_, statement, cause) => {
    const { exitCode, results } = await gradeIn(contest(c(`${statement}; return 0;`)), ["--solver", "solver.c"]);
    expect([exitCode, results.a[0]]).toMatchObject([3, { verdict: "JE", message: expect.stringContaining(cause) }]);
  });

  it("stops at a solver that does not compile", async () => {
    expect(await gradeIn(contest("oops"), ["--solver", "solver.c"])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("solver.c does not compile"),
    });
  });
});
