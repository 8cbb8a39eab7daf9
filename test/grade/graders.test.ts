import { expect, it } from "vitest";
import { loadContest } from "../../src/check/load-contest.js";
import { programFor } from "../../src/check/task-program.js";
import { checkGraders } from "../../src/grade/check-graders.js";
import { setUpRuns, using } from "../../src/grade/run-setup.js";
import { Runner } from "../../src/grade/runner.js";
import { grade } from "../../src/index.js";
import { findNotes } from "../../src/report/web/source/compiler-notes.js";
import { folder, under } from "../support/files.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const C_MAIN = 'int main() {\n  int unused, a, b;\n  scanf("%d %d", &a, &b);\n  printf("%ld", add(a, b));\n}\n';
const C_GRADER = `#include <stdio.h>\n#include "sum.h"\n${C_MAIN}`;
const C_ADD = "int add(int a, int b) { return a + b; }\n";
const HEADER = { "sum.h": "int add(int a, int b);\n" };
const PASCAL_GRADER = "uses Sum;\nvar a, b: longint;\nbegin\n  read(a, b);\n  writeln(add(a, b));\nend.\n";
const pascalUnit = (name) =>
  `unit sum; interface function ${name}(a, b: longint): longint;
implementation function ${name}(a, b: longint): longint; begin ${name} := a + b end; end.`;
const PYTHON_GRADER = "import sum\nprint(sum.add(*map(int, input().split())))\n";
const JAVA_GRADER = `class Start { public static void main(String[] args) {
  java.util.Scanner in = new java.util.Scanner(System.in);
  System.out.println(sum.add(in.nextInt(), in.nextInt()));
} }`;

function casesWith(jury, keys = "") {
  return folder({
    "1.in": "1 2\n",
    "1.out": "3\n",
    "suite.yaml": `name: sum\ngrader: jury\n${keys}`,
    ...under("jury", jury),
  });
}

/** Each person's verdict, and the first line of its message. */
async function gradeWith(jury, sources, keys) {
  const report = await grade({ cases: casesWith(jury, keys), submissions: folder(sources), out: folder() });
  const outcomes = report.submissions.map(({ name, results: [{ verdict, message = "" }] }) => [
    name,
    verdict === "AC" ? verdict : `${verdict} ${message.split("\n")[0]}`,
  ]);
  return { report, outcomes: Object.fromEntries(outcomes) };
}

const ce = (words) => expect.stringMatching(new RegExp(`^CE .*${words}`));
const LACKS_ADD = ce("does not define add\\b");
const HAS_MAIN = ce("the source has a main of its own");

async function tryGrader(jury, extension) {
  const [task] = (await loadContest(casesWith(jury))).tasks;
  const program = programFor(task, { source: "", extension });
  return using(new Runner(setUpRuns({})), (runner) => checkGraders(task, [program], (each) => runner.run(each)));
}

describeWith([...SANDBOX, "g++", "python3"], "a grader in C, C++ or Python", () => {
  it("is compiled with the source, and a broken one that nobody uses stops nobody", async () => {
    const jury = { "grader.c": C_GRADER, "grader.pas": "broken", ...HEADER };
    const { report, outcomes } = await gradeWith(jury, {
      "ann.c": C_ADD,
      "bob.c": `${C_ADD}int main() { return 0; }`,
      "cy.c": C_ADD.replace("add", "plus"),
      "di.py": "print(3)",
    });
    const refused = "CE this task has no grader for Python; it offers C, Pascal";
    expect(outcomes).toEqual({ ann: "AC", bob: HAS_MAIN, cy: LACKS_ADD, di: refused });
    // The grader's format is wrong, and that is not for the contestant to read.
    expect(JSON.stringify(report)).not.toContain("%ld");
  });

  it("may include the source", async () => {
    const jury = { "grader.cpp": `#include <stdio.h>\n#include "sum.cpp"\n${C_MAIN}` };
    const { outcomes } = await gradeWith(jury, {
      "ann.cc": C_ADD,
      "bob.cpp": `${C_ADD}int main() {}`,
      "cy.cpp": "int x;",
    });
    expect(outcomes).toEqual({ ann: "AC", bob: HAS_MAIN, cy: LACKS_ADD });
  });

  it("may be only a header", async () => {
    const jury = { "sum.h": `#include <stdio.h>\nint add(int, int);\n${C_MAIN}` };
    expect((await gradeWith(jury, { "ann.c": `#include "sum.h"\n${C_ADD}` })).outcomes).toEqual({ ann: "AC" });
  });

  it("imports a source in Python, whose own main is harmless only under an if", async () => {
    const { outcomes } = await gradeWith(
      { "grader.py": PYTHON_GRADER },
      {
        "ann.py": 'from math import *\ndef add(a, b): return a + b\nif __name__ == "__main__": print(input())',
        "bob.py": "def add(a, b): return a + b\ndef main(): print(add(*map(int, input().split())))\nmain()",
        "cy.py": "from math import *\nread = lambda: input()\nclass Solution:\n  def add(a, b): return a + b",
        "di.py": "from operator import *",
        "ed.py": 'globals()["add"] = int.__add__',
      },
    );
    expect(outcomes).toEqual({ ann: "AC", bob: HAS_MAIN, cy: LACKS_ADD, di: "AC", ed: "AC" });
  });

  it("stops the run where it is empty", async () => {
    await expect(tryGrader({ "grader.c": "\n" }, ".c")).rejects.toThrow("jury/grader.c: the grader is empty");
  });

  it("stops a whole contest, and --solver, before anyone gets CE for it", async () => {
    const cases = casesWith({ "grader.c": "int main() { broken }" });
    const submissions = folder({ "ann.c": C_ADD });
    const cause = "jury/grader.c: the grader does not compile as C";
    await expect(grade({ cases, submissions, out: folder() })).rejects.toThrow(cause);
    const outputs = folder({ "ann/1.out": "3" });
    await expect(grade({ cases, submissions: outputs, solver: `${submissions}/ann.c`, out: folder() })).rejects.toThrow(
      cause,
    );
  });

  it.each([
    ["grader.cpp", `#include <stdio.h>\n#include "sum.cpp"\n${C_MAIN.replace("}", "int late = 1 }")}`],
    ["grader.cpp", '#include "other.cpp"\n'],
    ["grader.py", `${PYTHON_GRADER}print(`],
    ["grader.py", "from other import add"],
  ])("stops the run where %s is %j", async (name, text) => {
    await expect(tryGrader({ [name]: text, ...HEADER }, name.slice("grader".length))).rejects.toThrow(
      `jury/${name}: the grader does not compile`,
    );
  });
});

describeWith([...SANDBOX, "pypy3"], "a grader under PyPy", () => {
  it("finds a missing function too", async () => {
    const jury = { "grader.py": "from sum import *\nprint(add(1, 2))" };
    const sources = { "ann.py": "def add(a, b): return a + b", "bob.py": "def plus(a, b): return a + b" };
    expect((await gradeWith(jury, sources, "languages: { pypy: {} }")).outcomes).toEqual({ ann: "AC", bob: LACKS_ADD });
  });
});

describeWith([...SANDBOX, "fpc"], "a grader in Pascal", () => {
  it("uses the source as a unit", async () => {
    const sources = { "ann.pas": pascalUnit("add"), "bob.pas": "begin writeln(3) end.", "cy.pas": pascalUnit("plus") };
    const { outcomes } = await gradeWith({ "grader.pas": PASCAL_GRADER }, sources);
    expect(outcomes).toEqual({ ann: "AC", bob: ce('begins "unit sum;"'), cy: LACKS_ADD });
  });

  it("stops the run at a slip that follows the call", async () => {
    const broken = PASCAL_GRADER.replace("end.", "  a := 1 b := 2\nend.");
    await expect(tryGrader({ "grader.pas": broken }, ".pas")).rejects.toThrow(
      "grader.pas: the grader does not compile",
    );
  });
});

describeWith([...SANDBOX, "javac"], "a grader in Java", () => {
  it("is what starts, even if the source has a main", async () => {
    const main = "public static void main(String[] args) {}";
    const { report, outcomes } = await gradeWith(
      { "grader.java": JAVA_GRADER },
      {
        "ann.java": `class sum { static ${C_ADD} }\npublic class Main { ${main} }`,
        "bob.java": `public class Main { ${main} }`,
      },
    );
    expect(outcomes).toEqual({ ann: "AC", bob: ce("does not define sum") });
    // The error is on a line of the grader, so the pages must mark none in the source.
    expect(findNotes(report.submissions[1].results[0].message)).toEqual([]);
  });
});
