import { expect, it } from "vitest";
import { loadContest } from "../../src/check/load-contest.js";
import { grade } from "../../src/index.js";
import { cli, gradeIn, verdictsOf } from "../support/cli.js";
import { folder, LINE, PROJECT, under, zip } from "../support/files.js";
import { burn, c, contestOf } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const SUM = { "1.in": "1 2\n", "1.out": "3\n" };
const withSum = (settings) => ({ "contest.yaml": "tasks: [sum]", ...under("sum", { ...SUM, "suite.yaml": settings }) });

it("reads the tasks of contest.yaml, loose or zipped, and knows Snake by its name or its boards", async () => {
  const files = {
    "contest.yaml": "title: Day 1\ntasks: [sum, worm, Snake2]",
    ...under("sum", { "1/sum.in": "1 2", "1/sum.out": "3" }),
    "worm/1.in": LINE,
    ...under("Snake2", { ...SUM, "suite.yaml": "checker: reals\ntolerance: 1e-3\nname: real\nio: files" }),
    "old/1.in": "",
  };
  const root = folder({ ...under("loose", files), "packed.zip": zip(under("day1", files)) });
  for (const name of ["loose", "packed.zip"]) {
    expect(await loadContest(`${root}/${name}`)).toMatchObject({
      title: "Day 1",
      isLone: false,
      warnings: [expect.stringMatching(/not one of the tasks in contest.yaml.*old/)],
      tasks: [
        { id: "sum", checker: { kind: "tokens" }, io: "either", inputFile: "sum.in", cases: [{ id: "1" }] },
        { id: "worm", name: "worm", checker: { kind: "snake" } },
        { name: "real", outputFile: "real.out", io: "files", checker: { kind: "reals", absolute: 0.001 } },
      ],
    });
  }
});

it("reads the contest.yaml of CMS", async () => {
  const settings = "name: day1\ndescription: First day\ntasks: [sum]\nusers:\n  - username: u1\ntoken_mode: disabled";
  const contest = await loadContest(folder({ "contest.yaml": settings, ...under("sum", SUM) }));
  expect(contest).toMatchObject({ title: "First day", tasks: [{ id: "sum" }] });
});

it.each([
  [{ "1.in": "1 2\n", "1.out": "No solution.\n" }, "checker: tokens"],
  [{ "contest.yaml": "tasks: [sum]", "sum/1.in": "1 2" }, "sum/1.in: the case has no answer file"],
  [
    { "contest.yaml": "tasks: [sun]", ...under("sum", SUM) },
    'the task "sun" has no folder beside this file; the folders are sum',
  ],
  [{ "contest.yaml": "tasks: [../sum]" }, "must name folders that lie directly beside this file"],
  [{ "contest.yaml": "tasks: [a, A]" }, "must not name a task twice"],
  [{ "contest.yaml": "task: [a]" }, 'did you mean "tasks"'],
  [{ ...withSum("name: b"), "contest.yaml": "tasks: [sum, b]", ...under("b", SUM) }, "both take sources called b"],
  [withSum("checker: token"), 'the checker "token" is neither snake, tokens, lines, reals nor a file'],
  [withSum("checker: ../contest.yaml"), "nor a file"],
  [withSum("tolerance: 0.1"), '"tolerance" has no effect'],
  [withSum("protocol: cms"), '"protocol" has no effect'],
  [withSum("interactor: talk.cpp"), 'the interactor "talk.cpp" is no file'],
  [withSum("io: interactive"), 'names its interactor\'s source under "interactor"'],
  [withSum("groups: [{name: a, points: 1, cases: 1, needs: b}]"), 'needs "b", which is no group'],
  [
    withSum("groups: [{name: a, points: 1, cases: 1, needs: b}, {name: b, points: 1, cases: 1, needs: a}]"),
    "needs itself",
  ],
])("refuses %j", async (files, message) => {
  await expect(loadContest(folder(files))).rejects.toThrow(message);
});

it.each(['{"title": "x", "name": "sum"}', "  name: sum", "'name': sum"])(
  "knows one task by the name in its suite.yaml, written as %j",
  async (settings) => {
    const root = folder({ ...under("a", SUM), ...under("b", SUM), "suite.yaml": settings });
    const submissions = folder({ "ann/a.py": "", "ann/b.py": "" });
    expect((await loadContest(root, { submissions })).tasks.map(({ id }) => id)).toEqual(["sum"]);
  },
);

it("lets the groups of a one-line suite.yaml replace scoring that a package cannot have", async () => {
  const root = folder({
    "problem.yaml": "type: scoring",
    ...under("data/secret", { ...SUM, "testdata.yaml": "grading: custom" }),
    "suite.yaml": "{title: x, groups: [{name: a, points: 7, cases: data}]}",
  });
  expect((await loadContest(root)).tasks[0].groups).toMatchObject([{ name: "a", points: 7 }]);
});

it.each(["chk.pp", "chk.mjs"])("takes %s for a package's checker", async (name) => {
  const root = folder({ ...SUM, "config.yaml": `checker_type: testlib\nchecker: ${name}`, [name]: "x" });
  expect((await loadContest(root)).tasks[0].checker).toMatchObject({ kind: "program", source: { name } });
});

it("lets flags win over a group's limits, and those over the suite's", async () => {
  const root = folder({
    "1.in": LINE,
    "2.in": LINE,
    "suite.yaml":
      "timeLimit: 2\ngroups: [{name: a, points: 1, cases: [1, 2]}, {name: b, points: 1, cases: 2, timeLimit: 0.5, memoryLimit: 64}]",
  });
  const limits = async (flags) => {
    const [{ cases, limitsFrom }] = (await loadContest(root, flags)).tasks;
    return [...cases.map((each) => Object.values(each.limits)), Object.values(limitsFrom)];
  };
  expect(await limits({})).toEqual([
    [2, 512],
    [0.5, 64],
    ["suite.yaml", "the default"],
  ]);
  expect(await limits({ timeLimit: 3 })).toEqual([
    [3, 512],
    [3, 64],
    ["--time-limit", "the default"],
  ]);
});

it("grades outputs of several megabytes, under a limit that follows the answer", async () => {
  // Above 1 MiB, files stay on disk and are read in chunks.
  const answer = "1234567 89\n".repeat(200_000);
  const root = contestOf(
    {
      "same/1.out": answer,
      "crlf/1.out": answer.replaceAll("\n", "\r\n"),
      "last/1.out": `${answer}0`,
      "huge/1.out": answer.repeat(3),
    },
    { "1.in": "", "1.ans": answer, "suite.yaml": "checker: lines" },
  );
  const report = await grade({ submissions: `${root}/submissions`, cases: `${root}/cases` });
  expect(verdictsOf(report)).toEqual({ same: "AC", crlf: "AC", last: "WA", huge: "OLE" });
  expect(JSON.stringify(report).length).toBeLessThan(2000);
});

describeWith([...SANDBOX, "g++", "python3"], "a contest of several tasks", () => {
  const example = `${PROJECT}/examples/several-tasks`;

  it("gives the example one scoreboard", async () => {
    const { exitCode, report, stderr } = await gradeIn(example, ["--out", folder()]);
    const scores = report.submissions.map(({ name, score, tasks }) => [
      name,
      score,
      ...Object.values(tasks).map((each) => each.score),
    ]);
    expect([exitCode, report.warnings, report.tasks.map(({ id }) => id), scores]).toEqual([
      0,
      [],
      ["snake", "sum", "pair", "guess"],
      [
        ["full-marks", 400, 100, 100, 100, 100],
        ["partly-right", 210, 25, 60, 75, 50],
        ["outputs-only", 30, 0, 30, 0, 0],
      ],
    ]);
    expect(report.submissions[1].tasks.sum).toMatchObject({
      language: "cpp",
      source: expect.stringContaining("total"),
    });
    expect(stderr).toContain("Limits of sum: 1 s (our default); 512 MiB (our default)");
  });

  it("validates every task, and regresses a program on its own", async () => {
    const cases = ["--cases", `${example}/cases`];
    const { valid, tasks, uncaught } = JSON.parse((await cli(["validate", ...cases, "--json"])).stdout);
    expect([valid, tasks.map(({ checker }) => checker)]).toEqual([true, ["snake", "tokens", "program", "program"]]);
    expect(uncaught.map(({ id }) => id)).toContain("forbids-tail-cell");
    const regress = (program, ...args) =>
      cli(["regress", `${example}/submissions/${program}`, ...cases, ...args], { cwd });
    const cwd = folder();
    expect((await regress("full-marks/sum.py", "--update")).exitCode).toBe(0);
    expect(await regress("partly-right/sum.cpp")).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining("case 3 lost: WA"),
    });
  });

  it("runs each case under its group's limits", async () => {
    const settings =
      "timeLimit: 0.1\ngroups: [{name: a, points: 1, cases: 1}, {name: b, points: 1, cases: 2, timeLimit: 3}]";
    const { report } = await gradeIn(
      contestOf({ "a.c": c(burn(400)) }, { "1.in": LINE, "2.in": LINE, "suite.yaml": settings }),
    );
    expect([verdictsOf(report), report.cases[1].limits]).toEqual([{ a: "TLE AC" }, { timeSeconds: 3, memoryMib: 512 }]);
  });
});
