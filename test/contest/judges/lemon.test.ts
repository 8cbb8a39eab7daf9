import { expect, it } from "vitest";
import { findOwnCases } from "../../../src/contest/judges/formats.js";
import { cli } from "../../support/cli.js";
import { folder, under, zip } from "../../support/files.js";
import { boards, cdf, lemonTask, open, refusal, sums } from "./support.js";

const SNAKE = lemonTask("snake", [
  [30, ["snake1", "snake2"]],
  [70, ["snake3"], [1], 3000],
]);
const ADD = lemonTask(
  "add",
  [
    [10, ["add1"]],
    [40, ["add2"]],
  ],
  { standardInputCheck: true, standardOutputCheck: true },
);
const DATA = { ...under("data/snake", boards("snake1 snake2 snake3")), ...under("data/add", sums("add1 add2")) };
const CONTEST = { "day1.cdf": cdf(SNAKE, ADD), ...DATA, "source/ann/snake/snake.in": "", "result.html": "" };
const withAdd = (keys, files = {}) => ({ "a.cdf": cdf({ ...ADD, ...keys }), ...DATA, ...files });

it("keeps its own places for files under exact names, and misses data/ by name", async () => {
  const kinds = { filed: {}, loose: { subFolderCheck: false }, given: { taskType: 1 } };
  const tasks = Object.entries(kinds).map(([name, keys]) => lemonTask(name, [[100, ["1"]]], keys));
  const cwd = folder({
    "day.cdf": cdf(...tasks),
    ...sums("data/filed/1 data/loose/1 data/given/1"),
    ...{ "source/ann/filed.py": "1", "source/ann/loose.py": "1", "source/ann/given/1.out": "3" },
  });
  const { people } = JSON.parse((await cli(["grade", ".", "--rules", "noi", "--dry-run", "--json"], { cwd })).stdout);
  expect(people[0].tasks).toEqual({
    filed: {},
    loose: { sourceFile: "loose.py", language: "python" },
    given: { outputs: 1 },
  });
  expect(await refusal({ "day.cdf": cdf(...tasks) })).toContain("data/ beside this file, and that is missing");
});

it("reads every task of a contest", async () => {
  const snake = await open(CONTEST);
  expect(snake.contest).toMatchObject({
    format: "LemonLime",
    title: "Day 1",
    isLone: false,
    warnings: [],
    problems: [],
  });
  expect([snake.io, snake.failing("snake1"), snake.failing("snake3"), snake.limitsOf("snake3")]).toEqual([
    "files",
    0,
    30,
    [3, 128],
  ]);
  expect(snake.contest.tasks[1]).toMatchObject({
    id: "add",
    io: "standard",
    checker: { kind: "tokens", lineBreaks: "counted" },
    groups: [{ points: 50, scoring: "by-case", cases: ["add1", "add2"], weights: [10, 40] }],
  });
});

it("finds the contest from inside its data, and takes the tasks that lie there", async () => {
  const root = folder({ ...CONTEST, ...under("data/spare", boards("1")) });
  const snake = await open(root, "data/snake");
  expect([snake.contest.isLone, snake.ids, snake.failing("snake3"), snake.warnings]).toEqual([
    true,
    ["snake1", "snake2", "snake3"],
    30,
    [],
  ]);
  expect((await open(root, "data")).contest.tasks.map(({ id }) => id)).toEqual(["snake", "add"]);
  expect(await open(root, "data/spare")).toMatchObject({
    format: undefined,
    warnings: [expect.stringContaining("day1.cdf")],
  });
});

it("keeps a suite.yaml that lies with a task's data", async () => {
  const root = folder({
    ...CONTEST,
    "data/snake/suite.yaml": "timeLimit: 5\ngroups: [{ name: a, points: 9, cases: snake1 }]",
  });
  for (const below of ["", "data/snake"]) {
    const task = await open(root, below);
    expect([task.limitsOf("snake3"), task.failing()]).toEqual([[5, 128], 9]);
  }
});

it("tells two contests apart by the folder that is named", async () => {
  const root = folder({ "day1.cdf": cdf(SNAKE), "day2.cdf": cdf(ADD), ...DATA });
  expect(await refusal(root)).toContain("each is a contest");
  expect(await open(root, "data/add")).toMatchObject({ id: "add", warnings: [] });
});

it("finds the cases that submissions bring with them", async () => {
  const root = folder({
    ...under("c", CONTEST),
    "c.zip": zip(under("c", CONTEST)),
    "other.zip": zip({ "ann/snake.cpp": "" }),
    ...under("bare", { "day1.cdf": "{}", "source/ann/snake.cpp": "" }),
  });
  const found = await Promise.all(
    ["c", "c/source", "c.zip", "other.zip", "bare", "none"].map((name) => findOwnCases(`${root}/${name}`)),
  );
  expect(found).toEqual([`${root}/c`, `${root}/c`, `${root}/c.zip`, undefined, undefined, undefined]);
  expect((await open(root, "c.zip")).failing("snake3")).toBe(30);
});

it("reads a file that its results have made large", async () => {
  const large = cdf(SNAKE).replace('"contestants":[]', `"contestants":["${"x".repeat(3e6)}"]`);
  expect(await open({ "day1.cdf": large, ...DATA })).toMatchObject({ warnings: [], contest: { isLone: true } });
});

it.each([
  [
    { comparisonMode: 3, realPrecision: 4 },
    { kind: "reals", absolute: 1e-4, relative: 1e-4 },
  ],
  [
    { comparisonMode: 4, specialJudge: "add/spj.exe" },
    { protocol: "lemon", source: { name: "spj.cpp" } },
  ],
  [
    { comparisonMode: 5, specialJudge: "add\\spj" },
    { protocol: "testlib", source: { name: "spj.cpp" } },
  ],
])("chooses the checker for %j", async (keys, checker) => {
  const task = await open(withAdd(keys, { "data/add/spj.exe": "MZ", "data/add/spj.cpp": "int main() {}" }));
  expect([task.checker, task.problems]).toMatchObject([checker, []]);
});

it.each([
  [{ comparisonMode: 0 }, "comparisonMode asks for an exact comparison"],
  [{ compilerConfiguration: { "g++": "C++11" } }, "compilerConfiguration.g++"],
  [{ standardOutputCheck: false }, "mixes a file and a standard stream"],
  [{ taskType: 1 }, "takes only output files"],
])("warns of %j", async (keys, warning) => {
  expect((await open(withAdd(keys))).warnings).toEqual([expect.stringContaining(warning)]);
});

it("refuses what it cannot grade, with the remedy", async () => {
  const binary = { "old.cdf": Buffer.of(0x20, 0x11, 0x11, 0x27, 0, 9), ...DATA };
  for (const below of ["", "data/snake"])
    expect(await refusal(binary, below)).toMatch(/this binary Lemon file is damaged/);
  expect(await refusal(withAdd({ taskType: 2 }))).toContain('the task "add" asks for an interactive task');
  expect(await refusal(withAdd({ comparisonMode: 4, specialJudge: "spj.exe" }, { "data/spj.exe": "MZ" }))).toContain(
    "never run",
  );
  expect(await refusal({ "a.cdf": cdf(ADD).slice(0, -9), ...DATA })).toContain("not valid JSON");
});
