import { describe, expect, it, onTestFinished, vi } from "vitest";
import { CaseJudge } from "../../src/check/program/case-judge.js";
import { Hangs } from "../../src/check/program/hangs.js";
import { callingOf } from "../../src/check/protocols/protocols.js";
import { DIALECTS } from "../../src/contest/dialects.js";
import { chargeCheckerFailures } from "../../src/grade/checker-failures.js";
import { shareOf } from "../../src/grade/score.js";
import { JURY_LIMITS } from "../../src/run/executor.js";
import { gradeIn, verdictsOf } from "../support/cli.js";
import { cliInProcess } from "../support/cli-in-process.js";
import { write } from "../support/files.js";
import { c, contestOf } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const gradeInProcess = (root) => gradeIn(root, [], { via: cliInProcess });

const FAULT = { fault: expect.any(String) };
const files = (entries) => new Map(Object.entries(entries).map(([name, text]) => [`feedback/${name}`, text]));

const WRONG = { isAccepted: false, share: 0 };
const RIGHT = { isAccepted: true, share: 1 };

/** For a case of 10 points. */
function interpret(protocol, reply, judge = "plain", output = "", scale = {}) {
  const outputHolds = (words) => output.toLowerCase().includes(words.toLowerCase());
  return callingOf({ protocol }).interpret(reply, { maximum: 10, ...scale, dialect: DIALECTS[judge], outputHolds });
}

it.each([
  ["testlib", { exitCode: 0 }, { share: 1 }],
  ["testlib", { exitCode: 1, stderr: "wrong answer 1st differs" }, { share: 0, message: "1st differs" }],
  ["testlib", { exitCode: 0, stderr: "wrong answer x" }, { share: 0 }],
  ["testlib", { exitCode: 8, stderr: "unexpected eof x" }, { share: 0, isMalformed: true }],
  ["testlib", { exitCode: 7, stderr: "points 0.25 some" }, { share: 0.25, message: "some" }],
  ["testlib", { exitCode: 7, stderr: "points 40" }, { share: 0.4 }],
  ["testlib", { exitCode: 3, stderr: "partially correct (3) x" }, { share: 0.03 }],
  ["testlib", { exitCode: 0, stderr: "partially correct (0) x" }, { share: 0 }],
  ["testlib", { exitCode: 7, stderr: "points 101" }, FAULT],
  ["testlib", { exitCode: 3, stderr: "FAIL better than the jury" }, FAULT],
  ["testlib", { exitCode: 1, stderr: "Traceback (most recent call last):\nValueError" }, FAULT],
  ["testlib", { exitCode: 2, stderr: "panic: oops" }, FAULT],
  ["testlib", { exitCode: 101 }, FAULT],
  ["kattis", { exitCode: 42 }, { share: 1 }],
  ["kattis", { exitCode: 42, files: files({ "score.txt": "2.5" }) }, { share: 0.25 }],
  ["kattis", { exitCode: 42, files: files({ "score_multiplier.txt": "0.5" }) }, { share: 0.5 }],
  ["kattis", { exitCode: 43, files: files({ "judgemessage.txt": "no" }) }, { share: 0, message: "no" }],
  ["kattis", { exitCode: 0 }, FAULT],
  ["cms", { exitCode: 0, stdout: "0.5\n", stderr: "translate:partial" }, { share: 0.5, message: "" }],
  ["cms", { exitCode: 0, stdout: "2" }, FAULT],
  ["cms", { exitCode: 0, stdout: "nan" }, FAULT],
  ["cms", { exitCode: 1, stdout: "1.0" }, FAULT],
  ["lemon", { exitCode: 0, files: files({ score: "4", message: "m" }) }, { share: 0.4, message: "m" }],
  ["lemon", { exitCode: 0, files: files({ score: "100" }) }, { share: 1 }],
  ["lemon", { exitCode: 0, files: files({ score: "-1" }) }, FAULT],
  ["lemon", { exitCode: 0 }, FAULT],
  ["syzoj", { exitCode: 0, stdout: "40\n", stderr: "m" }, { isAccepted: false, share: 0.4, message: "m" }],
  ["syzoj", { exitCode: 1, stdout: "100" }, RIGHT],
  ["syzoj", { exitCode: 0, stdout: "101" }, FAULT],
  ["syzoj", { exitCode: 0 }, FAULT],
])("reads a %s checker's reply %j", (name, reply, ruling) => {
  expect(interpret(name, reply)).toMatchObject(ruling);
});

it.each([
  ["plain", 0, "read 4\npartially correct (0) done", WRONG],
  ["plain", 0, "read 4partially correct (0) done", WRONG],
  ["plain", 40, "read 4\npartially correct (40) done", { isAccepted: false, share: 0.4 }],
  ["plain", 7, "points 9\npoints 0.5 of 3 points 2", { share: 0.5 }],
  ["plain", 0, "n = 5\npoints 5\nok", RIGHT],
  ["plain", 0, "ok score(2)", RIGHT],
  ["hydro", 0, "ok fine\nscore(2)", { isAccepted: true, share: 0.2 }],
  ["hydro", 1, "wrong answer score(4) close", { isAccepted: false, share: 0.4 }],
  ["hydro", 1, "wrong answer status(1) score(4)", { isAccepted: true, share: 0.4 }],
  ["hydro", 1, "wrong answer expected score(4)", WRONG],
  ["hydro", 0, "ok score(11)", FAULT],
  ["hydro", 100, "partially correct (100) x", { isAccepted: false, share: 1 }],
  ["hydro", 7, "points 1 x", RIGHT],
  ["hydro", 0, "WA", WRONG],
  ["lemon", 0, "", WRONG],
  ["lemon", 1, "partially correct (1) x", { share: 0.01 }],
  ["lemon", 7, "points 20", FAULT],
  ["uoj", 7, "points 0.996", RIGHT],
  ["uoj", 50, "partially correct (50) x", WRONG],
  ["libreOj", 7, "points 1", { share: 0.01 }],
  ["libreOj", 51, "partially correct (51) x", { share: 0.25 }],
  ["dmoj", 7, "points 3", { isAccepted: true, share: 0.3 }],
  ["polygon", 7, "points 3", { isAccepted: false, share: 0.3 }],
  ["percent", 7, "points 1", { share: 0.01 }],
])("reads testlib as %s does: exit code %d and %j", (judge, exitCode, stderr, ruling) => {
  expect(interpret("testlib", { exitCode, stderr }, judge)).toMatchObject(ruling);
});

it.each([
  ["plain", 1, "points 1", "$", 0],
  ["plain", 1, "points 1", "$\nwrong answer no", 0],
  ["plain", 1, "partially correct (1)", "wrong answer found $", 0],
  ["plain", 7, "points 1", "points 0.2 found\n$", 0.2],
  ["plain", 7, "points 1", "$ points 0.2 x", 0.2],
  ["plain", 0, "ok", "partially correct (0) found\n$", 0],
  ["plain", 0, "ok", "wrong answer found\n$", 0],
  ["plain", 0, "ok", "ok found $", 1],
  ["hydro", 0, "ok", "ok found $", 1],
  ["hydro", 0, "ok", "bad token:\n$", 0],
  ["hydro", 1, "score(10)", "wrong answer $ is no number", 0],
  ["hydro", 1, "status(1)", "wrong answer $ is no number", 0],
  ["hydro", 0, "score(10)", "ok found\nscore(2)\n$", 0.2],
])("gives nothing for a quoted output under %s: exit code %d, %j in %j", (judge, exitCode, output, said, share) => {
  const ruling = interpret("testlib", { exitCode, stderr: said.replace("$", output) }, judge, output);
  expect(ruling).toMatchObject({ share, ...(share === 0 && WRONG) });
});

it.each([
  ["plain", 42, "4", {}, { isAccepted: true, share: 0.4 }],
  ["plain", 42, "0", {}, { isAccepted: true, share: 0 }],
  ["plain", 43, "4", {}, WRONG],
  ["plain", 42, "11", {}, FAULT],
  ["plain", 42, "15", { ceiling: 20 }, { share: 1.5 }],
  ["plain", 42, undefined, { usual: 1 }, { share: 0.1 }],
  ["hydroKattis", 42, "4", {}, RIGHT],
  ["hydroKattis", 43, "4", {}, { isAccepted: false, share: 0.4 }],
  ["icpcPassOrFail", 42, "4", {}, RIGHT],
])("reads kattis as %s does: exit code %d, score.txt %j, %j", (judge, exitCode, score, scale, ruling) => {
  const reply = { exitCode, files: files(score ? { "score.txt": score } : {}) };
  expect(interpret("kattis", reply, judge, "", scale)).toMatchObject(ruling);
});

/** Each gives a tenth of the case for each unit of the output, if it was handed the right files. */
const SCORING = "assert open(given).read() == 'in\\n' and open(answer).read() == '10\\n'\ntenths = int(output.read())";
const CHECKERS = {
  testlib: `_, given, out, answer = sys.argv\noutput = open(out)\n${SCORING}\nprint("points", tenths / 10, "said", file=sys.stderr)\nsys.exit(7)`,
  kattis: `_, given, answer, feedback = sys.argv\noutput = sys.stdin\n${SCORING}
open(feedback + "judgemessage.txt", "w").write("said")
open(feedback + "score_multiplier.txt", "w").write(str(tenths / 10))\nsys.exit(42 if tenths else 43)`,
  cms: `_, given, answer, out = sys.argv\noutput = open(out)\n${SCORING}\nprint(tenths / 10)\nprint("said", file=sys.stderr)`,
  lemon: `_, given, out, answer, full, score, message = sys.argv\noutput = open(out)\n${SCORING}
open(score, "w").write(str(int(full) * tenths // 10))\nopen(message, "w").write("said")`,
};

describe("a checker that fails", () => {
  /** It takes as many ms as the output's first token says, or for ever, and logs how long each run lasted. */
  function judgeOf(answer, hangs = new Hangs()) {
    const lasted = [];
    const run = async (output, limit = 10_000) => {
      const [first = ""] = `${output}`.split(" ");
      if (first === "machine") return { ruling: { fault: "no memory" }, cpuMs: 0, isMachineFault: true };
      if (first === "crash") return { ruling: { fault: "SIGSEGV" }, cpuMs: 0 };
      const cpuMs = Math.min(limit, Number.parseInt(first, 10) || Number.POSITIVE_INFINITY);
      lasted.push(cpuMs);
      return cpuMs === limit ? { ruling: { fault: "time" }, cpuMs, isOutOfTime: true } : { ruling: RIGHT, cpuMs };
    };
    const judge = new CaseJudge("check", run, answer === undefined ? undefined : () => Buffer.from(answer), hangs);
    const all = async (...outputs) => {
      const findings = await Promise.all(outputs.map((output) => judge.judge(Buffer.from(output))));
      return findings.map((finding) => `${finding.verdict} ${shareOf(finding)}`);
    };
    return { all, lasted };
  }

  it.each([
    ["5", ["JE 0", "JE 1", "NO 0"]],
    ["crash too", ["JE 1", "JE 1", "NO 0"]],
    [undefined, ["JE 1", "JE 1", "NO 0"]],
    ["", ["JE 1", "JE 1", "JE 1"]],
  ])("costs the output its points only if it accepts the answer %j", async (answer, expected) => {
    expect(await judgeOf(answer).all("crash it", "machine fault", " ")).toEqual(expected);
  });

  it("hangs for its full time once, and still gives a slow output all the time it needs", async () => {
    const { all, lasted } = judgeOf("5");
    expect(await all("3000 words", "a", "b", "c")).toEqual(["AC 1", "JE 0", "JE 0", "JE 0"]);
    expect(await all("9000", "d")).toEqual(["AC 1", "JE 0"]);
    expect(lasted.filter((ms) => ms > 2000)).toEqual([3000, 10_000, 9000]);
  });

  it("is not waited for again and again where it hangs on the answer too, which costs nobody points", async () => {
    const { all, lasted } = judgeOf("0");
    expect(await all("00", "000", "0000", "0")).toEqual(["JE 1", "JE 1", "JE 1", "JE 1"]);
    expect(lasted.filter((ms) => ms > 2000)).toEqual([10_000, 10_000]);
  });

  it("costs points on a case with no answer once someone is accepted there", () => {
    const failed = { verdict: "JE", failedChecker: true };
    const rows = [
      [failed, failed, failed, { verdict: "JE" }],
      [{ verdict: "AC" }, failed, failed, { verdict: "AC" }],
      [{ verdict: "AC" }, { verdict: "WA" }, failed, { verdict: "AC" }],
    ];
    const [breaker, other] = chargeCheckerFailures(rows).map((row) => row.map(shareOf));
    expect([breaker, other]).toEqual([
      [0, 0, 1, 1],
      [1, 1, 1, 1],
    ]);
  });
});

describeWith([...SANDBOX, "python3"], "checker programs", () => {
  const CASE = { "1.in": "in\r\n", "1.ans": "10\n" };

  it.each(Object.entries(CHECKERS))("runs one under %s, and counts partial scores", async (protocol, source) => {
    const root = contestOf(
      { "all/1.out": "10", "some/1.out": "3", "none/1.out": "0", "junk/1.out": "x" },
      { ...CASE, "check.py": `import sys\n${source}`, "suite.yaml": `checker: check.py\nprotocol: ${protocol}` },
    );
    const { exitCode, report, results } = await gradeInProcess(root);
    const scores = Object.fromEntries(report.submissions.map(({ name, score }) => [name, score]));
    expect([exitCode, scores, report.warnings]).toEqual([
      3,
      { all: 100, junk: 0, some: 30, none: 0 },
      [expect.stringMatching(/check.py: the checker fails on nonsense .*ValueError/)],
    ]);
    const verdict = protocol === "kattis" ? { verdict: "AC" } : { verdict: "WA", reason: "partly-right" };
    expect(results.some).toEqual([{ case: "1", ...verdict, fraction: 0.3, message: "said" }]);
    expect(results.junk[0]).toMatchObject({ verdict: "JE", message: expect.stringMatching(/check.py.*ValueError/) });
  });

  describe("in C", () => {
    const withChecker = (source, submissions = { "a.c": c() }) =>
      contestOf(submissions, {
        "1.in": "in",
        "tools/check.c": source,
        "tools/code.h": "#define CODE 0",
        "suite.yaml": "checker: tools/check.c",
      });

    it("sees its headers, needs no answer, and judges cached runs again once it has changed", async () => {
      const root = withChecker('#include "code.h"\nint main(void) { return CODE; }');
      expect(verdictsOf((await gradeInProcess(root)).report)).toEqual({ a: "AC" });
      const { report, stderr } = await gradeInProcess(write(root, { "cases/tools/code.h": "#define CODE 1" }));
      expect([verdictsOf(report), stderr]).toEqual([{ a: "WA" }, expect.stringContaining("1 of them cached")]);
    });

    it("reads the files beside it, and judges cached runs again once one has changed", async () => {
      const root = withChecker(`#include <stdio.h>\nint main(void) { char name[9]; sprintf(name, "%d.txt", 7);
        return fgetc(fopen(name, "r")) != fgetc(fopen("lists/code", "r")); }`);
      write(root, { "cases/tools/7.txt": "a", "cases/tools/lists/code": "a" });
      expect(verdictsOf((await gradeInProcess(root)).report)).toEqual({ a: "AC" });
      expect(verdictsOf((await gradeInProcess(write(root, { "cases/tools/7.txt": "b" }))).report)).toEqual({ a: "WA" });
    });

    it("warns of an answer in GBK", async () => {
      const root = write(withChecker("int main(void) { return 1; }"), {
        "cases/1.ans": Buffer.from("c8f2c4ea", "hex"),
      });
      expect((await gradeInProcess(root)).report.warnings).toEqual([expect.stringContaining("are in GBK")]);
    });

    it("stops the run if it does not compile", async () => {
      expect(await gradeInProcess(withChecker("int main("))).toMatchObject({
        exitCode: 2,
        report: undefined,
        stderr: expect.stringContaining("check.c: the checker does not compile:"),
      });
    });

    it("gives JE for a crash or a hang, and is confined", async () => {
      const source = `#include <stdio.h>\n#include <stdlib.h>\nint main(int count, char **args) {
        int first = fgetc(fopen(args[2], "r")); if (first == 'c') abort(); if (first == 'h') for (volatile long n = 0; n < 1L << 36; n++);
        return fopen("/etc/passwd", "r") != 0; }`;
      const root = withChecker(source, { "a/1.out": "c", "b/1.out": "h", "c/1.out": "p" });
      const shortLimit = vi.spyOn(JURY_LIMITS, "cpuMs", "get").mockReturnValue(300);
      onTestFinished(() => shortLimit.mockRestore());
      const { results } = await gradeInProcess(root);
      expect([results.a, results.b, results.c].flat()).toMatchObject([
        { verdict: "JE", fraction: 0, message: expect.stringContaining("SIGABRT") },
        { verdict: "JE", fraction: 0, message: expect.stringContaining("CPU time") },
        { verdict: "AC" },
      ]);
    });
  });
});
