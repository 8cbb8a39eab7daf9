import { describe, expect, it } from "vitest";
import { zip } from "../../support/files.js";
import { boards, each, open, refusal, sums } from "./support.js";

const FOUR = sums("a1 a2 a3 a4");

describe("SYZOJ", () => {
  const NAMES = "inputFile: a#.in\noutputFile: a#.out\n";

  it("reads subtasks, and leaves the limits to us", async () => {
    const subtasks =
      "subtasks: [{ score: 20, type: sum, cases: [01, '2'] }, { score: 80, type: mul, cases: [2, 3, 4] }]";
    const task = await open({ "data.yml": NAMES + subtasks, ...FOUR });
    expect([task.format, each(task), task.limitsFrom.time, task.warnings]).toEqual([
      "SYZOJ",
      [90, 10, 20, 20],
      "the default",
      [],
    ]);
  });

  it("takes its own kind of checker or one on testlib, but none for Snake", async () => {
    const protocolOf = async (files) => (await open({ ...files, ...FOUR })).checker.protocol;
    const onTestlib = { "spj_cpp.cpp": "registerTestlibCmd(argc, argv);" };
    expect(await protocolOf({ "spj_cpp.cpp": "int x;" })).toBe("syzoj");
    expect(await protocolOf({ ...onTestlib, "testlib.h": "int x;" })).toBe("testlib");
    expect(await protocolOf({ ...onTestlib, "testlib.h": 'fopen("user_out", "r")' })).toBe("syzoj");
    expect((await open({ "spj_cpp.cpp": 'fopen("code", "r");', ...FOUR })).warnings).toEqual([
      expect.stringContaining("the contestant's source"),
    ]);
    expect(await open({ "spj_cpp.cpp": "int x;", ...boards("1 2") })).toMatchObject({
      ids: ["1", "2"],
      warnings: [],
      problems: [],
    });
    expect(await refusal({ "data.yml": `${NAMES}interactor: { fileName: i.cpp }`, ...FOUR })).toContain("interactive");
    expect(await refusal({ "data.yml": `${NAMES}subtasks: [{ score: 9, cases: [1] }]`, ...FOUR })).toContain(
      "type is missing",
    );
  });

  it("reads the settings of today's LibreOJ", async () => {
    const test = (number, more = "") => `{ inputFile: a${number}.in, outputFile: a${number}.out${more} }`;
    const info = `timeLimit: 1500
memoryLimit: 64
fileIo: { inputFilename: add.in, outputFilename: add.out }
checker: { type: floats, precision: 4 }
subtasks:
  - { scoringType: GroupMin, points: 20, testcases: [${test(1)}, ${test(2, ", timeLimit: 500")}] }
  - { scoringType: Sum, dependencies: [0], testcases: [${test(3, ", points: 25")}, ${test(4)}] }`;
    const task = await open({ "config.yaml": info, ...FOUR });
    expect([task.format, each(task), task.limitsOf("a2"), task.warnings]).toEqual([
      "LibreOJ",
      [0, 0, 80, 40],
      [0.5, 64],
      [],
    ]);
    expect(task).toMatchObject({ inputFile: "add.in", checker: { kind: "reals", absolute: 1e-4 } });
  });
});

describe("Luogu", () => {
  const config = (...rows) => ({
    "config.yml": rows.map((row, index) => `a${index + 1}.in: { ${row} }`).join("\n"),
    ...FOUR,
  });

  it("reads each case by the name of its input or its output", async () => {
    const text =
      "a1.in: &a { timeLimit: 2000, memoryLimit: 128000, score: 10 }\na2.out: *a\na3.in: { <<: *a, score: 30 }\na4.in: { score: 50 }";
    const task = await open({ "config.yml": text, ...FOUR, "checker.cpp": "int main() {}" });
    expect([task.format, each(task), task.warnings]).toEqual(["Luogu", [90, 90, 70, 50], []]);
    expect([task.limitsOf("a3"), task.limitsOf("a4"), task.checker.protocol]).toEqual([[2, 125], [1, 512], "testlib"]);
  });

  it.each([
    [[10, 20, 30, 40], [90, 80, 70, 60], "each case earns its own score"],
    [[30, 30, 70, 70], [70, 70, 30, 30], "each subtask is all or nothing"],
  ])("says how it scores subtasks of %j", async (scores, expected, rule) => {
    const task = await open(config(...scores.map((score, index) => `score: ${score}, subtaskId: ${index >> 1}`)));
    expect([each(task), task.warnings]).toEqual([expected, [expect.stringMatching(`subtaskId .* ${rule}`)]]);
  });

  it("names a key that is no case, and scores that are left out", async () => {
    const task = await open(config("score: 40", "", "", "", "score: 5"));
    expect([each(task), task.warnings]).toEqual([
      [60, 80, 80, 80],
      [expect.stringContaining("without a score"), expect.stringMatching(/a5.in$/)],
    ]);
  });
});

describe("UOJ", () => {
  const NAMES =
    "use_builtin_judger on\nuse_builtin_checker ncmp\ninput_pre a\ninput_suf in\noutput_pre a\noutput_suf out\noutput_limit 64\n";
  const uoj = (conf, files = FOUR) => ({ "problem.conf": NAMES + conf, ...files });

  it("gives 100 for every test, and takes 3 off only then for an extra one", async () => {
    const task = await open(uoj("n_tests 3\nn_ex_tests 1\nn_sample_tests 1\ntime_limit_2 4", sums("a1 a2 a3 ex_a1")));
    expect([task.failing(), each(task), task.failing("a1", "ex_a1"), task.warnings]).toEqual([
      100,
      [66, 66, 66, 97],
      66,
      [],
    ]);
    expect([task.limitsOf("a1"), task.limitsOf("a2"), task.limitsFrom.memory]).toEqual([
      [1, 256],
      [4, 256],
      "UOJ's defaults",
    ]);
  });

  it.each([
    ["point_score 10\npoint_score_4 70", [90, 90, 90, 30]],
    ["n_subtasks 1\nsubtask_end_1 4\nsubtask_score_1 100", [0, 0, 0, 0]],
    ["n_subtasks 2\nsubtask_end_1 1\nsubtask_end_2 4\nsubtask_dependence_2 1", [0, 50, 50, 50]],
    [
      "n_subtasks 4\nsubtask_end_1 1\nsubtask_end_2 2\nsubtask_end_3 3\nsubtask_end_4 4\nsubtask_dependence_4 many\nsubtask_dependence_4_1 1\nsubtask_dependence_4_2 3",
      [50, 75, 50, 75],
    ],
  ])("scores %j", async (conf, scores) => {
    const task = await open(uoj(`n_tests 4\n${conf}`));
    expect([each(task), task.warnings]).toEqual([scores, []]);
  });

  it("has UOJ's default names, and takes chk.cpp", async () => {
    const task = await open({
      "problem.conf": "n_tests 1",
      "input1.txt": "",
      "output1.txt": "",
      "chk.cpp": "int main() {}",
    });
    expect(task).toMatchObject({ ids: ["input1"], checker: { source: { name: "chk.cpp" } }, problems: [] });
  });

  it.each([
    ["n_tests 5", 'n_tests names "a5.in"'],
    ["n_tests 4\ninteraction_mode on", "interactive"],
    ["n_tests 4\nwith_implementer on", "with_implementer asks for"],
    ["n_tests 4\nn_subtasks 2\nsubtask_end_1 2", "subtask_end_2 is missing"],
  ])("refuses %j", async (conf, cause) => expect(await refusal(uoj(conf))).toContain(cause));
});

describe("DMOJ", () => {
  const test = (number, more = "") => `{ in: a${number}.in, out: a${number}.out${more} }`;

  it("reads batches, their dependencies and inherited points", async () => {
    const init = `points: 5
test_cases: [${test(1)}, { points: 20, batched: [${test(2)}, ${test(3)}] }, { dependencies: [1], batched: [${test(4)}] }]`;
    const task = await open({ "init.yml": init, ...FOUR });
    expect([task.format, task.failing(), each(task), task.warnings]).toEqual(["DMOJ", 30, [25, 5, 5, 25], []]);
  });

  it("ends at a failed case that is worth nothing, as a pretest is", async () => {
    const init = `pretest_test_cases: [${test(1)}]\ntest_cases: [${test(2)}, ${test(3, ", points: 0")}, ${test(4)}]`;
    expect(each(await open({ "init.yml": init, ...FOUR }))).toEqual([0, 1, 1, 1]);
  });

  it("matches the cases in an archive by their names", async () => {
    const archive = { "d.zip": zip(sums("p.1.1 p.1.2 p.2 p.10")) };
    const task = await open({ "init.yml": "archive: d.zip\ntest_cases: { case_points: [10, 20, 70] }", ...archive });
    expect([task.ids, each(task)]).toEqual([
      ["p.1.1", "p.1.2", "p.2", "p.10"],
      [90, 90, 80, 30],
    ]);
    const formats = String.raw`{ input_format: 'p\.1\.(?P<case>\d)\.in', output_format: 'p\.1\.(?P<case>\d)\.out' }`;
    expect(each(await open({ "init.yml": `archive: d.zip\ntest_cases: ${formats}`, ...archive }))).toEqual([1, 1]);
  });

  it.each([
    ["", { kind: "tokens", lineBreaks: "merged" }],
    ["checker: { name: floatsrel, args: { precision: 3 } }", { kind: "reals", absolute: 0, relative: 1e-3 }],
    [
      "checker: { name: bridged, args: { type: testlib, lang: CPP17, files: [c.cpp, testlib.h] } }",
      { protocol: "testlib" },
    ],
  ])("chooses the checker for %j", async (keys, checker) => {
    const task = await open({
      "init.yml": `${keys}\ntest_cases: [${test(1)}]`,
      ...sums("a1"),
      "c.cpp": "int main() {}",
    });
    expect([task.checker, task.warnings]).toMatchObject([checker, []]);
  });

  it.each([
    [`checker: check.py\ntest_cases: [${test(1)}]`, "runs only inside DMOJ"],
    [`test_cases: [${test(1)}, ${test(2, ", checker: floats")}]`, "differs between cases"],
    [`interactive: { files: i.cpp }\ntest_cases: [${test(1)}]`, 'interactive.files names "i.cpp", but'],
    [`generator: g.cpp\ntest_cases: [{ points: 1 }]`, "generated"],
    [`test_cases: [{ dependencies: [1], batched: [${test(1)}] }]`, "is no earlier batch"],
    ["archive: d.zip", 'archive names "d.zip"'],
  ])("refuses %j", async (init, cause) => expect(await refusal({ "init.yml": init, ...FOUR })).toContain(cause));
});
