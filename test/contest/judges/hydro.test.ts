import { expect, it } from "vitest";
import { folder, under, zip } from "../../support/files.js";
import { boards, open, refusal, sums } from "./support.js";

const hydro = (config, files = sums("a1 a2 a3")) => ({ "config.yaml": config, ...files });
const cases = (...names) => `[${names.map((name) => `{ input: ${name}.in, output: ${name}.out }`)}]`;

it("reads subtasks, chains of dependencies and the innermost limit", async () => {
  const task = await open(
    hydro(`time: 1.5s
memory: 1G
subtasks:
  - { id: 5, score: 20, cases: ${cases("a1")}, time: 500ms }
  - { id: 6, if: [5], cases: [{ input: a2.in, output: a2.out, memory: 65000kb, time: 250 }] }
  - { id: 7, if: [6], cases: ${cases("a3")} }`),
  );
  expect([task.format, task.io, task.checker, task.warnings]).toEqual(["Hydro", "standard", { kind: "lines" }, []]);
  expect(task.ids.map(task.limitsOf)).toEqual([
    [0.5, 1024],
    [0.25, 64],
    [1.5, 1024],
  ]);
  expect(task.ids.map((id) => task.failing(id))).toEqual([0, 20, 60]);
});

it("has Hydro's defaults, and gives the odd points to the last cases", async () => {
  const task = await open(hydro("filename: add"));
  expect(task).toMatchObject({
    id: "add",
    io: "files",
    inputFile: "add.in",
    limits: { timeSeconds: 1, memoryMib: 256 },
  });
  expect([task.limitsFrom.time, ...task.ids.map((id) => task.failing(id))]).toEqual(["Hydro's defaults", 67, 67, 66]);
});

it.each([
  ["min", [0, 0]],
  ["sum", [50, 0]],
  ["max", [100, 0]],
])("scores a subtask of type %s", async (type, scores) => {
  const task = await open(hydro(`subtasks: [{ type: ${type}, cases: ${cases("a1", "a2")} }]`, sums("a1 a2")));
  expect([task.failing("a1"), task.failing("a1", "a2")]).toEqual(scores);
});

it("makes subtasks from names, with the scores that are stated for their ids", async () => {
  const files = sums("t1-1 t1-2 t2_1 t2_2");
  expect((await open(hydro("time: 2s", files))).failing("t1-2")).toBe(50);
  expect((await open(hydro("subtasks: [{ id: 2, score: 70, cases: [] }]", files))).failing("t1-2")).toBe(70);
});

it("pairs the other names that Hydro knows, and names a file that it would pass over", async () => {
  const files = { "input1.txt": "", "output1.txt": "3", "b.in2": "", "b.ou2": "3", ...sums("3_big last", ".ans") };
  const task = await open(hydro("time: 2s", files));
  expect(task.cases.map(({ answer }) => answer.name)).toEqual(["3_big.ans", "b.ou2", "output1.txt"]);
  expect(task.warnings).toEqual(["not among the package's cases, so not used: last.ans, last.in"]);
});

it("runs an input once for each set of limits that it has", async () => {
  const subtasks = `[{ cases: ${cases("a1")} }, { cases: ${cases("a1", "a2")} }, { time: 3s, cases: ${cases("a1")} }]`;
  const task = await open(hydro(`subtasks: ${subtasks}`, sums("a1 a2")));
  expect([task.ids, task.failing("a1"), task.limitsOf("a1 (2)")]).toEqual([["a1", "a1 (2)", "a2"], 34, [3, 256]]);
});

it("reads config.ini", async () => {
  const task = await open({
    "config.ini": "2\r\na1.in|a1.out|2|30|65536\r\na2.in|a2.out|0.5|70\r\n",
    ...sums("a1 a2"),
  });
  expect([task.ids.map(task.limitsOf), task.failing("a1")]).toEqual([
    [
      [2, 64],
      [0.5, 256],
    ],
    70,
  ]);
  expect(await refusal({ "config.ini": "2\na1.in|a1.out|2|30", ...sums("a1") })).toContain(
    "line 1 must count the lines that follow (1)",
  );
});

it("keeps the time rates that it can, and names every other key", async () => {
  const task = await open(hydro("time_limit_rate: { py.py3: 3, cc: 1, cc.cc14: 2, hs: 2 }\nlangs: [cc]\nmemroy: 1g"));
  expect(task.languages).toEqual({ python: { timeFactor: 3 } });
  expect(task.warnings).toEqual([
    expect.stringMatching(/not honoured.*langs, memroy, time_limit_rate.cc, .*cc14, .*hs$/),
  ]);
});

it.each([
  [
    "checker_type: testlib\nchecker: chk.cc",
    { kind: "program", protocol: "testlib", headers: [{ name: "testlib.h" }] },
  ],
  ["checker_type: lemon\nchecker: { file: chk.cc, lang: cc }", { protocol: "lemon", source: { name: "chk.cc" } }],
  ["checker_type: testlib\nchecker: rcmp4", { kind: "reals", absolute: 1e-4, relative: 1e-4 }],
])("chooses the checker for %j", async (config, checker) => {
  const task = await open(hydro(config, { ...sums("a1"), "chk.cc": "int main() {}", "testlib.h": "" }));
  expect([task.checker, task.warnings]).toMatchObject([checker, []]);
});

it.each([
  ["checker_type: qduoj\nchecker: chk.cc", 'the protocol "qduoj"'],
  ["checker_type: testlib\nchecker: uncmp", 'the built-in checker "uncmp"'],
  ["checker_type: testlib\nchecker: chk.exe", "a compiled checker is never run"],
  ["checker_type: testlib\nchecker: ../chk.cc", "leads outside the package"],
])("refuses %j, unless the task is Snake or suite.yaml names a checker", async (config, cause) => {
  expect(await refusal(hydro(config))).toContain(cause);
  expect(await open(hydro(config, boards("1")))).toMatchObject({
    name: "snake",
    checker: { kind: "snake" },
    problems: [],
  });
  expect(await refusal({ ...hydro(config), "suite.yaml": "checker: tokens" })).toBe("");
});

it("warns of a comparison that differs only where it is used", async () => {
  expect((await open(hydro("checker_type: strict"))).warnings).toEqual([expect.stringContaining("checker_type")]);
  expect((await open(hydro("checker_type: strict", boards("1")))).warnings).toEqual([]);
});

it.each([
  ["type: interactive", "type asks for an interactive task"],
  ["time: 1s\nuser_extra_files: [a.h, compile.sh]", "user_extra_files asks for"],
  ["time: soon", 'time must be like 1s or 500ms, found "soon"'],
  [`subtasks: [{ score: ten, cases: ${cases("a1")} }]`, "subtasks[1].score must be a number"],
  [`subtasks: [{ type: avg, cases: ${cases("a1")} }]`, "must be one of min, sum, max"],
  [`subtasks: [{ if: [2], cases: ${cases("a1")} }]`, '"2", which is no subtask'],
  [`subtasks: [{ if: [2], cases: ${cases("a1")} }, { if: [1], cases: ${cases("a2")} }]`, "depends on itself"],
  [`cases: ${cases("b1")}`, 'cases[1].input names "b1.in", but'],
  ["time: 1s\ntime: 2s", "line 2: not valid YAML"],
])("refuses %j", async (config, cause) => {
  expect(await refusal(hydro(config))).toContain(cause);
});

it("reads an export of one problem or of several, loose or zipped", async () => {
  const problem = (number, title, data) =>
    under(number, { "problem.yaml": `pid: X${number}\ntitle: ${title}\ntag: []`, ...under("testdata", data) });
  const first = problem("1", "Snake", hydro("time: 2s", boards("1 2")));
  const both = { ...first, ...problem("2", "Sum", sums("s1-1 s1-2")) };
  const root = folder({ ...under("both", both), "both.zip": zip(both), "one.zip": zip(first) });
  for (const name of ["both", "both.zip"]) {
    const { contest, warnings } = await open(root, name);
    expect([contest.isLone, warnings]).toEqual([false, []]);
    expect(contest.tasks).toMatchObject([
      { id: "1", name: "snake", title: "Snake", cases: [{ id: "1" }, { id: "2" }], limits: { timeSeconds: 2 } },
      { id: "2", checker: { kind: "lines" }, groups: [{ scoring: "all-or-nothing" }], limits: { memoryMib: 256 } },
    ]);
  }
  for (const name of ["both/1", "one.zip"]) expect((await open(root, name)).ids).toEqual(["testdata/1", "testdata/2"]);
});

it("lets rules choose the I/O only where the package does not", async () => {
  const ioOf = async (config, flags) => (await open(hydro(config, sums("a1")), "", flags)).io;
  const silent = [await ioOf("time: 1s"), await ioOf("time: 1s", { rules: "noi" })];
  expect([...silent, await ioOf("filename: a")]).toEqual(["standard", "files", "files"]);
});

it("finds unlisted cases in data/, and the checker beside the settings", async () => {
  const files = { "config.yml": "checker_type: syzoj\nchecker: c.py", "c.py": "pass", ...sums("data/a1 data/a2") };
  expect(await open(files)).toMatchObject({ ids: ["a1", "a2"], checker: { protocol: "syzoj" }, warnings: [] });
});
