import { describe, expect, it } from "vitest";
import { inspectContest } from "../../src/check/load-contest.js";
import { INTERACTOR_CALLS } from "../../src/contest/interactor-calls.js";
import { findSolutions } from "../../src/contest/solutions/find-solutions.js";
import { folder, under } from "../support/files.js";
import { open, refusal, sums } from "./judges/support.js";

const empty = (names) => Object.fromEntries(names.split(" ").map((name) => [name, ""]));
const offered = ({ graders }) => Object.fromEntries([...graders].map(([{ id }, texts]) => [id, Object.keys(texts)]));

describe("suite.yaml", () => {
  const suite = (keys, files = {}) => ({
    "1.in": "5",
    "suite.yaml": `name: sum\n${keys}`,
    ...empty("talk.py"),
    ...files,
  });

  it("gives each language its own files, and C the headers that belong to them", async () => {
    const files = { ...sums("1"), ...empty("grader.py sum.h used.h other.h"), "grader.c": '#include "used.h"' };
    const task = await open(suite("grader: grader.c grader.py", files));
    expect(offered(task)).toEqual({ c: ["grader.c", "sum.h", "used.h"], python: ["grader.py"] });
    expect(task.warnings).toEqual([expect.stringContaining("not part of any case: other.h, talk.py;")]);
  });

  it("says that a grader in another language is not used", async () => {
    const task = await open(suite("grader: jury", { ...sums("1"), ...empty("jury/grader.py jury/grader.rs") }));
    expect(task.warnings).toContainEqual(expect.stringContaining("jury/grader.rs is not used, so Rust gets CE"));
  });

  it.each(["testlib", "kattis", "cms"])(
    "takes an interactor under %s, with a grader and no answers",
    async (protocol) => {
      const task = await open(
        suite(`interactor: talk.py\nprotocol: ${protocol}\ngrader: stub.c\nrules: noi`, empty("stub.c")),
      );
      expect([task.problems, task.warnings, task.io, offered(task)]).toEqual([[], [], "standard", { c: ["stub.c"] }]);
      expect(task.checker).toMatchObject({ protocol, interactive: { call: INTERACTOR_CALLS[protocol] } });
    },
  );

  it("lets a checker judge what the interactor wrote", async () => {
    const { checker, warnings } = await open(suite("interactor: talk.py\nchecker: check.py", empty("check.py")));
    expect([checker.source.name, checker.interactive.checker.source.name, warnings]).toEqual([
      "talk.py",
      "check.py",
      [],
    ]);
  });

  it.each([
    ["interactor: talk.py\nprotocol: lemon", "must be testlib, kattis or cms"],
    ["interactor: talk.py\nchecker: tokens", '"checker" has no effect'],
    ["interactor: talk.py\nchecker: talk.py\nprotocol: cms", '"checker" has no effect'],
    ["interactor: talk.py\nignoreCase: true", '"ignoreCase" has no effect'],
    ["interactor: talk.py\nio: files", '"io" must be standard'],
    ["interactive: true", 'did you mean "interactor"'],
    ["grader: ../grader.c", "is no file or folder"],
    ["grader: [talk.py, a/talk.py]", "keep one of that name"],
    ["grader: a/grader.rs", "a grader can be in C, C++, Pascal, Python or Java"],
  ])("refuses %j", async (keys, cause) => {
    const { problems } = await inspectContest(folder(suite(keys, empty("a/talk.py a/grader.rs"))));
    expect(problems.join()).toContain(cause);
  });
});

describe("an ICPC package", () => {
  const icpc = (problem, files) => ({ "problem.yaml": problem, ...sums("data/secret/1", ".ans"), ...files });
  const VALIDATOR = empty("output_validators/talk/talk.py");

  it.each(["validation: custom interactive", "problem_format_version: 2025-09\ntype: interactive"])(
    "is interactive by %j",
    async (problem) => {
      const { checker, problems } = await open(icpc(problem, VALIDATOR));
      expect([checker.protocol, checker.interactive, problems]).toEqual([
        "kattis",
        { call: INTERACTOR_CALLS.kattis },
        [],
      ]);
    },
  );

  it("keeps its interactor from a checker in suite.yaml", async () => {
    const files = icpc("validation: custom interactive", { ...VALIDATOR, "suite.yaml": "checker: tokens" });
    expect(await refusal(files)).toContain("cannot replace the package's interactor");
  });

  it("has its drivers in include/, and a solution may bring copies of them", async () => {
    const include = { ...empty("cpp/grader.cpp cpp/add.h"), "python3/grader.py": "import sys\nimport add" };
    const copies = empty("submissions/accepted/ann/add.h submissions/accepted/ann/add.cpp");
    const task = await open(icpc("", { ...under("include", include), ...copies }));
    expect([offered(task), task.grader.sourceName]).toEqual([
      { cpp: ["add.h", "grader.cpp"], python: ["grader.py"] },
      "add",
    ]);
    expect((await findSolutions(task)).solutions).toMatchObject([{ source: { name: "add.cpp" }, obstacle: undefined }]);
  });
});

describe("a CMS task", () => {
  const cms = (keys, names) => ({
    "task.yaml": `name: add\nn_input: 1\n${keys}`,
    ...empty(`input/input0.txt ${names}`),
  });

  it("has its graders and its official solution in sol/, and defines EVAL", async () => {
    const sol = "grader.c grader.pas grader.pas.orig add.h addlib.pas soluzione.c slow.c template_c.c";
    const task = await open({ ...cms("", "output/output0.txt"), ...under("sol", empty(sol)) });
    expect(offered(task)).toEqual({ c: ["grader.c", "add.h"], pascal: ["grader.pas", "addlib.pas"] });
    expect([...task.graders.keys()].map(({ flags }) => flags.at(-1))).toEqual(["-DEVAL", "-dEVAL"]);
    expect(await findSolutions(task)).toMatchObject({
      solutions: [{ file: "sol/soluzione.c" }],
      warnings: [expect.stringMatching(/left out: slow.c$/)],
    });
  });

  const opening = (mode) => `FILE *first = fopen(argv[1], "${mode}");`;
  const talking = (keys, manager, stub) => ({
    ...cms(keys, "check/manager"),
    "check/manager.cpp": manager,
    ...(stub !== undefined && { "sol/stub.c": stub }),
  });

  it.each([
    ["", "", undefined, "cms"],
    ["", "", opening("r"), "cmsWithFifos"],
    ["", opening("w"), opening("w"), "cmsWithSwappedFifos"],
    ["user_io: std_io", "", "", "cms"],
    ["user_io: fifo_io\nnum_processes: 1", "ifstream from(argv[2 * i + 1]);", undefined, "cmsWithFifos"],
  ])("with %j, the manager %j and the stub %j is called as %s", async (keys, manager, stub, call) => {
    const { checker, grader, problems, warnings } = await open(talking(keys, manager, stub));
    expect([checker.interactive.call, problems, warnings]).toEqual([INTERACTOR_CALLS[call], [], []]);
    expect(grader?.files.has("stub.c") ?? false).toBe(stub !== undefined);
  });

  it("is refused where the direction of its pipes cannot be told", async () => {
    expect(await refusal(talking("", "", ""))).toContain("whether argv[1] is opened to read or to write");
    expect(await refusal(talking("", opening("r"), opening("w")))).toContain("whether argv[1] is opened");
  });
});
