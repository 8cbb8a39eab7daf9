import { expect, it } from "vitest";
import { folder, under, zip } from "../../support/files.js";
import { open, refusal, sums } from "./support.js";

const DATA = under("data", sums("sample/1 secret/a/1 secret/a/2 secret/b/1", ".ans"));
const [SAMPLE, A1, A2, B1] = ["sample/1", "secret/a/1", "secret/a/2", "secret/b/1"].map((id) => `data/${id}`);
const NEW = "problem_format_version: 2025-09\n";

const icpc = (problem, files = {}) => ({ "problem.yaml": problem, ...DATA, ...files });
const inFolders = (name, settings) =>
  Object.fromEntries(Object.entries(settings).map(([path, text]) => [`${path}/${name}`, text]));
const legacy = (settings) =>
  icpc(
    "type: scoring",
    inFolders("testdata.yaml", {
      data: "on_reject: continue\ngrader_flags: ignore_sample",
      "data/secret": "grader_flags: sum",
      "data/secret/a": "accept_score: 30\ngrader_flags: min",
      "data/secret/b": "accept_score: 70\ngrader_flags: min",
      ...settings,
    }),
  );
const groups = (settings) =>
  icpc(`${NEW}type: [scoring]`, inFolders("test_group.yaml", { "data/secret/b": "max_score: 70", ...settings }));
const scores = (task) => [task.failing(), ...[SAMPLE, A1, A2, B1].map((id) => task.failing(id))];

it("gives a pass-or-fail package equal shares, and reads nothing outside its data", async () => {
  const others = { "data/invalid_input/1.in": "", "attachments/x.in": "", "data/sample/1.out": "3 " };
  const task = await open(icpc("name: { sv: Summa, en: Sum }\nlimits: { memory: 64, time_multiplier: 2 }", others));
  expect(task).toMatchObject({
    format: "ICPC legacy",
    title: "Sum",
    ids: [SAMPLE, A1, A2, B1],
    warnings: [],
    problems: [],
  });
  expect([scores(task), task.limitsFrom]).toEqual([
    [100, 100, 66.67, 66.67, 66.67],
    { time: "the default", memory: "problem.yaml" },
  ]);
});

it.each([
  ["problem.yaml", `${NEW}limits: { time_limit: 2.5 }`],
  ["domjudge-problem.ini", "name = 'Sum'\ntimelimit='2.5' ; seconds\n"],
  [".timelimit", "2.5\n"],
])("takes the time limit from %s, also in a zip", async (name, text) => {
  const task = await open(folder({ "p.zip": zip(icpc("", { [name]: text })) }), "p.zip");
  expect([task.limits.timeSeconds, task.limitsFrom.time, task.warnings]).toEqual([2.5, name, []]);
});

it("names time limits that differ, and keys that it does not honour", async () => {
  const { warnings } = await open(
    icpc("limits: { code: 1 }", { ".timelimit": "1", "domjudge-problem.ini": "timelimit=2\npoints=5" }),
  );
  expect(warnings).toEqual(
    [/2 s in domjudge-problem.ini, 1 s in .timelimit/, /limits.code$/, /: points$/].map((text) =>
      expect.stringMatching(text),
    ),
  );
});

it.each([
  ["subtasks", {}, [100, 100, 70, 70, 30]],
  ["a break between groups", { "data/secret": "on_reject: break\ngrader_flags: sum" }, [100, 100, 0, 0, 30]],
  ["a sum", { "data/secret/a": "accept_score: 15" }, [100, 100, 85, 85, 30]],
  ["a sum that breaks", { "data/secret/a": "accept_score: 15\non_reject: break" }, [100, 100, 70, 85, 30]],
  ["a mean", { "data/secret": "grader_flags: avg" }, [50, 50, 35, 35, 15]],
  ["a least", { "data/secret": "grader_flags: min" }, [30, 30, 0, 0, 0]],
  ["a greatest", { "data/secret/a": "accept_score: 30\ngrader_flags: max" }, [100, 100, 100, 100, 30]],
  ["samples with a score", { data: "on_reject: continue", "data/sample": "accept_score: 5" }, [105, 100, 75, 75, 35]],
  [
    "samples that must pass",
    { data: "", "data/sample": "accept_score: 0", "data/secret": "on_reject: continue" },
    [100, 0, 70, 70, 30],
  ],
])("scores a legacy package with %s", async (_, settings, expected) => {
  const task = await open(legacy(settings));
  expect([scores(task), task.warnings]).toEqual([expected, []]);
});

const VALIDATOR = { "problem.yaml": "type: scoring\nvalidation: custom score", "output_validators/v.py": "pass" };
const own = (secret, a = "", b = "") => ({
  ...legacy({ "data/secret": secret, "data/secret/a": a, "data/secret/b": b }),
  ...VALIDATOR,
});

it.each([
  [own("range: 0 100", "range: 0 30"), 100, [15, 15, 70]],
  [own("range: 0 100\ngrader_flags: avg"), 100, [100, 100, 100]],
  [own("range: 0 100", "grader_flags: min\naccept_score: 20"), 100, [20, 20, 80]],
  [own("accept_score: 5"), 15, [5, 5, 5]],
])("finds the most that a validator's own scores can be (%#)", async (files, total, maxima) => {
  const task = await open(files);
  const found = [A1, A2, B1].map((id) => task.checker.scales.get(id).maximum);
  expect([task.failing(), found, task.warnings]).toEqual([total, maxima, []]);
});

it("names a mean that a break cuts short", async () => {
  const { warnings } = await open(legacy({ "data/secret": "on_reject: break\ngrader_flags: avg" }));
  expect(warnings).toEqual([expect.stringContaining("the avg of what was judged")]);
});

it.each([
  [{}, /data\/secret holds no inputs$/],
  [{ "generators/generators.yaml": "" }, /run BAPCtools' "bt generate"/],
  [{ "data/generator.sh": "" }, /run "bash generator.sh" in .*data$/],
])("stops without secret inputs, beside %j", async (files, cause) => {
  const data = { ...sums("data/sample/1", ".ans"), "data/secret/1.ans": "3" };
  expect(await refusal({ "problem.yaml": "name: Sum", ...data, ...files })).toMatch(cause);
});

it("says that a sample earns nothing, where only the default would give it a point", async () => {
  const task = await open(legacy({ data: "on_reject: continue" }));
  expect([task.failing(), task.warnings]).toEqual([100, [expect.stringContaining("Kattis gives each sample 1 point")]]);
});

it.each([
  ["groups", { "data/secret/a": "max_score: 30" }, [100, 100, 70, 70, 30]],
  ["a sum", { "data/secret/a": "max_score: 30\nscore_aggregation: sum" }, [100, 100, 85, 85, 30]],
  [
    "needs",
    {
      "data/secret/a": "max_score: 30\nrequire_pass: sample",
      "data/secret/b": "max_score: 70\nrequire_pass: [secret/a]",
    },
    [100, 0, 0, 0, 30],
  ],
  ["no groups", { "data/secret": "max_score: 60", "data/secret/b": "" }, [60, 60, 40, 40, 40]],
  ["the keys of a draft", { "data/secret/a": "scoring: { score: 30, aggregation: min }" }, [100, 100, 70, 70, 30]],
])("scores a 2025-09 package with %s", async (_, settings, expected) => {
  const task = await open(groups(settings));
  expect([task.format, scores(task), task.warnings]).toEqual(["ICPC 2025-09", expected, []]);
});

it.each([
  ["grading asks for a grader", legacy({ "data/secret": "grading: custom" })],
  ["reject_score gives points", legacy({ "data/secret/b": "reject_score: 1" })],
  ["takes the max", legacy({ "data/secret": "grader_flags: max" })],
  ["sets no highest score", own("range: 0 inf")],
  ["max_score is unbounded", groups({ "data/secret/a": "max_score: unbounded" })],
])("stops where %s, unless suite.yaml has groups", async (cause, files) => {
  expect(await refusal(files)).toContain(cause);
  const task = await open({ ...files, "suite.yaml": "groups: [{ name: all, points: 6, cases: data/secret }]" });
  expect([task.failing(B1), task.problems]).toEqual([4, []]);
});

it.each([
  ["", {}, { kind: "tokens", ignoresCase: true }],
  [
    "validator_flags: case_sensitive float_absolute_tolerance 1E-3",
    {},
    { kind: "reals", absolute: 1e-3, relative: 0, ignoresCase: false },
  ],
  [NEW, { "data/test_group.yaml": "output_validator_args: [float_tolerance, 0.5]" }, { absolute: 0.5, relative: 0.5 }],
  [
    "validation: custom\nvalidator_flags: x y",
    under("output_validators/v", { "v.cc": "int main() {}", "v.h": "" }),
    { protocol: "kattis", source: { name: "v.cc" }, headers: [{ name: "v.h" }], args: ["x", "y"] },
  ],
  [
    "validation: custom",
    under("output_validators", { "v/v.py": "pass", "v.template": "" }),
    { source: { name: "v.py" } },
  ],
  [NEW, { "output_validator/v.py": "pass" }, { protocol: "kattis", source: { name: "v.py" } }],
])("chooses the checker for %j", async (problem, files, checker) => {
  const task = await open(icpc(problem, files));
  expect([task.checker, task.problems, task.warnings]).toMatchObject([checker, [], []]);
});

it.each([
  ["validation: custom interactive", {}, "an interactive task, but has no output validator"],
  [`${NEW}type: [pass-fail, multi-pass]`, {}, "several passes"],
  ["type: scoring\ngrading: { objective: min }", {}, "the lowest score wins"],
  ["problem_format_version: 2031-01", {}, 'version "2031-01"'],
  [NEW, { "output_validator/a.cc": "", "output_validator/b.cc": "" }, "must be one source file"],
  [NEW, { "output_validator/a.cc": "", "output_validator/build": "" }, "must be one source file"],
  [NEW, { "data/secret/a/1.yaml": "args: [x]" }, "take arguments"],
  [NEW, { "data/secret/a/1.files/x": "" }, "several input files"],
  ["", { "data/secret/a/testdata.yaml": "output_validator_flags: case_sensitive" }, "differ between cases"],
  ["validator_flags: float_tolerance", {}, 'does not take "float_tolerance"'],
  [`${NEW}type: [interactive, multi-pass]`, { "output_validator/v.py": "" }, "several passes"],
  ["", { "include/default/data.txt": "" }, "included files for every language"],
  ["", { "include/python3/library.py": "" }, "included files and no driver"],
  ["", { "include/rust/main.rs": "" }, "drivers in no language"],
  [`${NEW}constants: { n: 1 }`, { "include/cpp/main.cpp": "" }, "constants in included files"],
])("refuses %j with %j", async (problem, files, cause) => {
  expect(await refusal(icpc(problem, files))).toContain(cause);
});
