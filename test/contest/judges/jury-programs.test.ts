import { describe, expect, it } from "vitest";
import { zip } from "../../support/files.js";
import { cdf, each, lemonTask, open, refusal, sums } from "./support.js";

const MAIN = "int main() {}";
const OWN_GRADER = { "suite.yaml": "grader: own.cpp", "own.cpp": MAIN };

/** The names of the jury's files that go with each language. */
function offered({ graders }) {
  return Object.fromEntries(Array.from(graders, ([{ id }, files]) => [id, Object.keys(files).sort().join(" ")]));
}

describe("Polygon", () => {
  const INTERACTOR = '<interactor><source path="files/talk.cpp"/></interactor>';
  const CHECKER = '<checker name="std::wcmp.cpp" type="testlib"><source path="files/check.cpp"/></checker>';
  const RESOURCE = '<file path="files/g.cpp"><assets><asset name="solution"/></assets></file>';
  const polygon = ({ assets = CHECKER, resources = "", judging = "" }) => ({
    "problem.xml": `<problem><judging ${judging}><testset name="tests"><test-count>1</test-count>
<input-path-pattern>%02d</input-path-pattern><answer-path-pattern>%02d.a</answer-path-pattern></testset></judging>
<files><resources>${resources}</resources></files><assets>${assets}</assets></problem>`,
    "01": "1 2",
    "01.a": "3",
    "files/talk.cpp": MAIN,
    "files/check.cpp": MAIN,
  });

  it("gives the interactor's output to the checker", async () => {
    const interactive = { call: { args: ["input", "output", "answer"] }, checker: { source: { name: "check.cpp" } } };
    expect(await open(polygon({ assets: CHECKER + INTERACTOR }))).toMatchObject({
      checker: { source: { name: "talk.cpp" }, interactive },
      problems: [],
      warnings: [],
    });
  });

  it.each([
    [{ assets: CHECKER + INTERACTOR, judging: 'run-count="2"' }, "several passes"],
    [{ assets: `<checker name="std::wcmp.cpp"><source path="gone.cpp"/></checker>${INTERACTOR}` }, "needs its source"],
    [{ assets: CHECKER + INTERACTOR.replace("talk", "gone") }, 'names "files/gone.cpp", but'],
    [{ resources: RESOURCE }, `the jury's own files, which is not supported; "grader" in suite.yaml`],
  ])("refuses %j", async (parts, cause) => expect(await refusal(polygon(parts))).toContain(cause));

  it("takes a grader from suite.yaml", async () => {
    expect(offered(await open({ ...polygon({ resources: RESOURCE }), ...OWN_GRADER }))).toEqual({ cpp: "own.cpp" });
  });
});

describe("Hydro", () => {
  const TALKS = "type: interactive\ninteractor: talk.cc\n";
  const hydro = (config, files = sums("a1")) => ({ "config.yaml": config, "talk.cc": MAIN, "lib.h": "", ...files });

  it("runs the interactor alone, on the standard streams", async () => {
    const task = await open(hydro(`${TALKS}filename: a\nchecker_type: testlib\nchecker: gone.cc`));
    expect(task).toMatchObject({
      io: "standard",
      checker: { source: { name: "talk.cc" } },
      warnings: [],
      problems: [],
    });
    expect(task.checker.interactive).toEqual({ call: { args: ["input", "output", "answer"] } });
  });

  it("keeps apart the cases that have no files", async () => {
    const task = await open(hydro(`${TALKS}cases: [{ score: 30 }, { input: /dev/null, output: /dev/null }]`, {}));
    expect([task.ids, each(task), task.problems]).toEqual([["no-input", "no-input (2)"], [70, 30], []]);
  });

  it("builds C and C++ with extra headers, even where that is the only key", async () => {
    expect(offered(await open(hydro("user_extra_files: [lib.h]")))).toEqual({ c: "lib.h", cpp: "lib.h" });
  });

  it("takes a grader from suite.yaml in place of compile.sh", async () => {
    const task = await open({ ...hydro("user_extra_files: [own.cpp, compile.sh]"), ...OWN_GRADER });
    expect(offered(task)).toEqual({ cpp: "own.cpp" });
  });

  it.each([
    ["user_extra_files: [lib.h, g.cc, compile.sh]", {}, 'asks for "compile.sh" beside each program'],
    ["user_extra_files: [words.txt]", {}, 'asks for "words.txt" beside each program'],
    ["user_extra_files: [gone.h]", {}, 'names "gone.h", but'],
    ["type: communication\nmanager: talk.cc", {}, "a communication task"],
    ["multi_pass: 2", {}, "several passes"],
    [TALKS, { "talk.cc": 'getenv("HYDRO_TESTCASE");' }, "an interactor that reads HYDRO_TESTCASE"],
    ["type: interactive\ninteractor: gone.cc", { "suite.yaml": "checker: tokens" }, 'names "gone.cc", but'],
  ])("refuses %j with %j", async (config, files, cause) => {
    expect(await refusal({ ...hydro(config), ...files })).toContain(cause);
  });
});

describe("UOJ", () => {
  const uoj = (conf, files) => ({
    "problem.conf": `n_tests 1\n${conf}`,
    "input1.txt": "",
    "output1.txt": "3",
    ...files,
  });
  const CALLS = "use_builtin_checker ncmp\nwith_implementer on\n";
  const AS_CHECKER = '#include "testlib.h"\nint main(int argc, char **argv) { registerTestlibCmd(argc, argv); }';

  it("offers each language that has an implementer", async () => {
    const files = { "require/implementer.cpp": MAIN, "require/lib.h": "", "require/lib.pas": "unit lib;" };
    expect(offered(await open(uoj(CALLS, files)))).toEqual({ cpp: "implementer.cpp lib.h" });
    const task = await open(
      uoj(`${CALLS}answer_unit_name add\ntoken secret`, { ...files, "require/implementer.pas": "begin end." }),
    );
    expect(offered(task).pascal).toBe("implementer.pas lib.pas");
    expect(task).toMatchObject({ grader: { sourceName: "add", token: "secret" }, warnings: [] });
  });

  it("reads an interactor with a version in its name, beside a grader", async () => {
    const files = { "interactor11.cpp": AS_CHECKER, "testlib.h": '"/dev/stdin"', "require/implementer.c": MAIN };
    const task = await open(uoj("interaction_mode on\nwith_implementer on\ninteractor_time_limit 2", files));
    expect([task.checker, offered(task), task.warnings]).toMatchObject([
      { source: { name: "interactor11.cpp" }, interactive: { call: { args: ["input", "/dev/stdin", "answer"] } } },
      { c: "implementer.c" },
      [],
    ]);
  });

  it("finds a checker with a version in its name", async () => {
    expect((await open(uoj("", { "chk17.cpp": MAIN }))).checker.source.name).toBe("chk17.cpp");
  });

  it("warns of a token that no grader prints", async () => {
    const { warnings } = await open(uoj("use_builtin_checker ncmp\ntoken secret"));
    expect(warnings).toEqual([expect.stringMatching(/not honoured.*token/)]);
  });

  it.each([
    ["interaction_mode on", { "interactor.cpp": AS_CHECKER, "testlib.h": "" }, "needs UOJ's own testlib.h"],
    [CALLS, { "require/implementer.cpp": MAIN, "require/words.txt": "" }, '"require/words.txt" beside each program'],
    ["use_builtin_checker ncmp", { "require/lib.h": "" }, "with no with_implementer"],
    ["", { "problem.conf": "time_limit 1", "judger.py": "" }, "a judger of its own"],
  ])("refuses %j with %j", async (conf, files, cause) => expect(await refusal(uoj(conf, files))).toContain(cause));
});

describe("DMOJ", () => {
  const dmoj = (keys) => ({
    "init.yml": `${keys}\ntest_cases: [{ in: a1.in, out: a1.out }]`,
    ...sums("a1"),
    ...{ "talk.cpp": MAIN, "entry.c": MAIN, "lib.h": "" },
  });

  it.each([
    ["interactive: { files: talk.cpp }", { args: ["input", "answer"], unbuffers: "interactor" }],
    [
      "unbuffered: true\ninteractive: { files: [talk.cpp, lib.h], type: testlib, preprocessing_time: 4 }",
      { args: ["input", "/dev/null", "answer"], unbuffers: "both" },
    ],
  ])("calls the interactor of %j", async (keys, call) => {
    const { checker, warnings } = await open(dmoj(keys));
    expect([checker.interactive, warnings]).toEqual([{ call }, []]);
  });

  it("builds an entry in C with C++ too, and one in C++ only so", async () => {
    const task = await open(dmoj("signature_grader: { entry: entry.c, header: lib.h }"));
    expect([offered(task), task.warnings]).toEqual([{ c: "entry.c lib.h", cpp: "entry.cpp lib.h" }, []]);
    const inCpp = await open(dmoj("signature_grader: { entry: talk.cpp, header: lib.h, allow_main: true }"));
    expect([offered(inCpp), inCpp.grader.prelude]).toEqual([{ cpp: "lib.h talk.cpp" }, '#include "lib.h"']);
  });

  it("finds the grader in the archive", async () => {
    const init = "archive: d.zip\nsignature_grader: { entry: g.cpp, header: g.h }";
    const task = await open({ "init.yml": init, "d.zip": zip({ ...sums("p.1"), "g.cpp": MAIN, "g.h": "" }) });
    expect(offered(task)).toEqual({ cpp: "g.cpp g.h" });
  });

  it.each([
    ["custom_judge: judge.py\ninteractive: { files: talk.cpp }", "a judge of its own in Python"],
    ["interactive: { files: talk.cpp, type: coci }", 'the protocol "coci"'],
    ["interactive: { files: talk.cpp, args_format_string: x }", "args_format_string is not supported"],
    ["interactive: { files: talk.cpp, flags: [-O2, -DX] }", 'compiled with "-DX"'],
    ["interactive: { files: [talk.cpp, entry.c] }", "must name one source file"],
    ["signature_grader: { entry: entry.c }", "signature_grader.header is missing"],
  ])("refuses %j", async (keys, cause) => expect(await refusal(dmoj(keys))).toContain(cause));
});

it("takes an interactive task of Lemon only with a grader from suite.yaml", async () => {
  const keys = { taskType: 2, interactor: "add/lib.h", interactorName: "lib.h", grader: "add/own.cpp" };
  const files = { "a.cdf": cdf(lemonTask("add", [[100, ["1"]]], keys)), ...sums("data/add/1") };
  expect(await refusal(files)).toContain('which is not supported; "grader" in suite.yaml can');
  const task = await open({ ...files, "data/add/suite.yaml": "grader: own.cpp", "data/add/own.cpp": MAIN });
  expect([offered(task), task.warnings]).toEqual([{ cpp: "own.cpp" }, []]);
});

it("refuses a Luogu package whose checker is an interactor", async () => {
  const files = { "config.yml": "a1.in: { score: 100 }", "checker.cpp": "registerInteraction(argc, argv);" };
  expect(await refusal({ ...files, ...sums("a1") })).toContain("checker.cpp: it asks for an interactive task");
});
