import { symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { inspectContest, loadContest } from "../../src/check/load-contest.js";
import { foldAlike } from "../../src/fold-alike.js";
import { grade } from "../../src/index.js";
import { readReport } from "../../src/report/read-report.js";
import { cli } from "../support/cli.js";
import { folder, LINE, PROJECT, read, under, zip } from "../support/files.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const SUM = { "1.in": "1 2\n", "1.out": "3\n" };
const ICPC = { "problem.yaml": "name: x", "data/secret/1.in": "1 2\n", "data/secret/1.ans": "3\n" };
const inEach = (names, files) => Object.assign({}, ...names.split(" ").map((name) => under(name, files)));
const empty = (paths) => Object.fromEntries(paths.map((path) => [path, "1"]));

/** Reads root/cases, with root/submissions in view. */
function open(cases, submissions = [], flags = {}) {
  const root = folder({ ...under("cases", cases), ...under("submissions", empty(submissions)) });
  return inspectContest(`${root}/cases`, { submissions: `${root}/submissions`, ...flags });
}

describe("a folder of folders", () => {
  const plain = inEach("add mul", SUM);
  it.each([
    ["packages", inEach("add mul", ICPC), []],
    ["packed packages", { "add.zip": zip(ICPC), "mul.zip": zip(under("mul", ICPC)) }, []],
    [
      "a package, and a folder with its suite.yaml",
      { ...under("add", ICPC), ...under("mul", { ...SUM, "suite.yaml": "" }) },
      [],
    ],
    ["sources named after them", plain, ["ann/add.py", "bo/MUL.cpp"]],
    ["sources of one of them", plain, ["ann/add.py", "bo/add/main.cpp"]],
    ["outputs in such folders", plain, ["ann/add/1.out", "bo/mul1.out"]],
    ["a platform's names", plain, ["ann_1_2_add.py"]],
    ["a suite.yaml for all", { ...plain, "suite.yaml": "timeLimit: 2" }, ["ann/add.py"]],
  ])("is a contest by %s", async (_, cases, submissions) => {
    const contest = await open(cases, submissions);
    expect(contest).toMatchObject({ isLone: false, tasks: [{ id: "add" }, { id: "mul" }], problems: [], warnings: [] });
  });

  it.each([
    ["outputs for groups", inEach("small large", SUM), ["ann/small/1.out", "ann/large/1.out"]],
    [
      "outputs in such folders, and a suite.yaml",
      { ...plain, "suite.yaml": "checker: tokens" },
      ["ann/add/1.out", "ann/mul/1.out"],
    ],
    ["groups", { ...plain, "suite.yaml": "groups: [{ name: a, points: 1, cases: [add, mul] }]" }, ["ann/add.py"]],
    ["one such source among others", inEach("small large", SUM), ["ann/sum.py", "ann/small.py", "bo/sum.py"]],
    ["people with the folders' numbers", inEach("1 2", SUM), ["1.py", "2.py"]],
    ["boards", inEach("add mul", { "1.in": LINE }), ["ann/add.py"]],
  ])("stays one task with %s", async (_, cases, submissions) => {
    expect(await open(cases, submissions)).toMatchObject({ isLone: true, problems: [], warnings: [] });
  });

  it("says how to make it a contest where nothing tells", async () => {
    expect((await open(plain, ["ann.py"])).warnings).toEqual([expect.stringContaining('"tasks: [add, mul]"')]);
  });

  it("never merges packages that lie deeper", async () => {
    await expect(open(inEach("day1/add day2/mul", ICPC))).rejects.toThrow("other judges' settings lie deeper in it");
  });

  it("takes the order, and a missing time limit, from problems.yaml", async () => {
    const problems = "- { id: mul, label: A, time_limit: 3 }\n- { id: add, label: B, time_limit: 3 }";
    const cases = {
      ...inEach("add mul old", ICPC),
      "add/.timelimit": "2",
      "logo/a.png": "",
      "problems.yaml": problems,
    };
    expect(await open({ ...cases, "contest.yaml": "name: Final", "languages.yaml": "" })).toMatchObject({
      title: "Final",
      warnings: [
        expect.stringContaining("languages.yaml is not read"),
        expect.stringMatching(/not one of the tasks in problems.yaml, so not used: \S+old$/),
      ],
      tasks: [
        { id: "mul", rules: "icpc", limits: { timeSeconds: 3, memoryMib: 2048 }, derivesTimeLimit: false },
        { id: "add", limits: { timeSeconds: 2 } },
      ],
    });
  });

  it("names every task that cannot be graded, and reads no other than --tasks names", async () => {
    const talking = { ...ICPC, "problem.yaml": "type: multi-pass" };
    const root = folder({ ...under("a", ICPC), ...inEach("b c d", talking), "e/suite.yaml": "", "e/1.in": "1" });
    await expect(loadContest(root)).rejects.toThrow(
      /2 more like it.*\n.*no answer file.*\n4 of 5 .*: b, c, d, e\n.*--tasks a$/,
    );
    expect(await loadContest(root, { tasks: ["A"] })).toMatchObject({ tasks: [{ id: "a" }], warnings: [] });
  });

  it("has links followed from one package into another, but not out of it", async () => {
    const root = folder({ ...inEach("day/a day/b day/c", ICPC), "secret.in": "1" });
    symlinkSync("../../../a/data/secret/1.in", `${root}/day/b/data/secret/2.in`);
    symlinkSync("1.ans", `${root}/day/b/data/secret/2.ans`);
    symlinkSync(`${root}/secret.in`, `${root}/day/c/data/secret/2.in`);
    const { tasks } = await inspectContest(`${root}/day`);
    expect([tasks[1].cases.length, tasks[1].problems]).toEqual([2, []]);
    expect(tasks[2].problems.join()).toContain("no file inside the package");
  });

  it("finds testlib.h in another of its folders", async () => {
    const checked = { ...SUM, "suite.yaml": "checker: c.cpp", "c.cpp": '#include "testlib.h"' };
    const { tasks } = await open({ ...under("add", checked), "tools/lib/testlib.h": "" });
    expect(tasks[0].checker.headers.map(({ path }) => path)).toEqual([expect.stringMatching(/lib\/testlib.h$/)]);
  });

  it("gives --solver to the task that it is named after", async () => {
    const models = folder({ "add.py": "", "mul.py": "", "x.py": "" });
    const solvers = async (solver) =>
      (await open(plain, ["add.py"], { solver })).tasks.map((task) => task.solver?.name);
    expect(await solvers(`${models}/mul.py`)).toEqual([undefined, "mul.py"]);
    expect(await solvers(models)).toEqual(["add.py", "mul.py"]);
    await expect(solvers(`${models}/x.py`)).rejects.toThrow("choose one task with --tasks");
  });
});

describe("a lone folder", () => {
  it.each([
    [["input1.txt", "output1.txt"], "1"],
    [["input/input01.txt", "output/output01.txt"], "01"],
    [["in/1.in", "out/1.out"], "in/1"],
    [["in/1.txt", "out/1.txt"], "1"],
    [["big/inputs/a.txt", "big/answers/a.txt"], "big/a"],
    [["t1_in.txt", "t1_out.txt"], "t1"],
  ])("pairs %j", async ([input, answer], id) => {
    const { tasks, warnings } = await open(empty([input, answer]));
    const paths = tasks[0].cases.map((each) =>
      [each.id, each.input.path, each.answer.path].map((path) => path.replace(/.*cases\//, "")),
    );
    expect([paths, warnings]).toEqual([[[id, input, answer]], []]);
  });

  it.each([
    ["x", { "apple1.in": "1", "apple1.out": "1", "sample.in": "1", "sample.out": "1" }, "apple", "tokens"],
    ["pear", SUM, "pear", "tokens"],
    ["cases", under("plum", SUM), "plum", "tokens"],
    ["cases", SUM, "task", "tokens"],
    ["snake", SUM, "snake", "snake"],
    ["cases", { "snake1.in": "13 1" }, "snake", "snake"],
    ["pear", { "1.in": "13 1", "1.out": "2\nLU" }, "snake", "snake"],
    ["pear", { "1.in": "13 1", "2.in": LINE }, "snake", "snake"],
  ])("called %s with %j is the task %s", async (name, files, task, kind) => {
    const { tasks, problems } = await inspectContest(`${folder(under(name, files))}/${name}`);
    expect([tasks[0].name, tasks[0].checker.kind, problems.length > 0]).toEqual([task, kind, kind === "snake"]);
  });

  it.each([
    [["ann/fig/fig.py"], "fig"],
    [["ann/fig.py", "bo/fig.c", "cy.py"], "fig"],
    [["ann/ann.py"], "task"],
    [["ann/main.py", "bo/main.c"], "task"],
    [["ann/snake.py", "bo/snake.c"], "task"],
  ])("that has no name takes one from %j: %s", async (submissions, name) => {
    expect((await open(SUM, submissions)).tasks).toMatchObject([{ name, checker: { kind: "tokens" } }]);
  });

  it("warns of an empty answer, and of being worth nothing", async () => {
    const { warnings } = await open({ "sample1.in": "1", "sample1.out": "\n" });
    expect(warnings).toEqual([expect.stringContaining("is worth nothing"), expect.stringContaining("answer is empty")]);
  });
});

describe("rules", () => {
  it("fill what nothing states", async () => {
    const [task] = (await open({ ...SUM, "suite.yaml": "io: standard\nsourceLimit: 50" }, [], { rules: "noi" })).tasks;
    expect(task).toMatchObject({
      io: "standard",
      sourceLimitKib: 50,
      checker: { kind: "lines" },
      fileNames: "exact",
      memory: "declared",
    });
    expect(task.allLanguages.find(({ id }) => id === "cpp").flags).toEqual(["-O2", "-std=c++14", "-Wformat"]);
  });

  it("come from the flag, else suite.yaml, else contest.yaml", async () => {
    const cases = { "contest.yaml": "tasks: [a, b]\nrules: noi", ...inEach("a b", SUM), "b/suite.yaml": "rules: icpc" };
    const rulesOf = async (flags) => (await open(cases, [], flags)).tasks.map(({ rules }) => rules);
    expect([await rulesOf({}), await rulesOf({ rules: "noi" })]).toEqual([
      ["noi", "icpc"],
      ["noi", "noi"],
    ]);
    await expect(rulesOf({ rules: "ioi" })).rejects.toThrow("noi or icpc");
  });

  it("leave stated points and limits alone", async () => {
    const scored = { ...ICPC, "problem.yaml": "type: scoring\nlimits: { memory: 64 }" };
    const [task] = (await open({ ...scored, "data/secret/testdata.yaml": "accept_score: 7" }, [], { rules: "icpc" }))
      .tasks;
    expect(task).toMatchObject({ limits: { memoryMib: 64 }, groups: [{ points: 7 }] });
  });
});

it("folds three or more like lines, and keeps the rest whole", () => {
  const lines = [
    'a/1.in: line 1: found "x"',
    "b: other",
    'a/2.in: line 7: found "y"',
    "c: other",
    'a/3.in: line 1: found ""',
  ];
  expect(foldAlike(lines)).toEqual([
    'a/1.in: line 1: found "x" (and 2 more like it: a/2.in, a/3.in)',
    "b: other",
    "c: other",
  ]);
});

it("says that --cases is missing when nobody's files fit the bundled suite", async () => {
  const warned = async (output) => (await cli(["grade", "all"], { cwd: folder({ "all/ann/01.out": output }) })).stderr;
  expect(await warned("3")).toContain("--cases is missing");
  expect(await warned("No solution.")).not.toContain("--cases is missing");
});

describeWith([...SANDBOX, "python3"], "what the release of several tasks stored", () => {
  it("is graded to the same results, and opens whole", async () => {
    const stored = `${PROJECT}/test/fixtures/684efa6`;
    const lasting = ({ cases, groups, tasks, submissions }) => ({
      groups,
      cases: cases.map(({ id, points, limits }) => [id, points, limits]),
      tasks: tasks.map(({ id, points, checker }) => [id, points, checker]),
      people: submissions.map(({ name, score, results }) => [
        name,
        score,
        results.map((each) => [each.verdict, each.fraction]),
      ]),
    });
    const report = await grade({ submissions: `${stored}/submissions`, cases: `${stored}/cases` });
    expect(lasting(report)).toEqual(lasting(readReport(`${stored}/report.json`)));
    const again = await cli(["scoreboard", `${stored}/report.json`, "--out", folder(), "--json"]);
    expect(again.stdout).toBe(read(stored, "report.json"));
    const regress = ["regress", "submissions/ann/add.py", "--baseline", "baseline.json"];
    expect((await cli(regress, { cwd: stored })).stdout).toContain("Passed: 3 cases");
  });
});
