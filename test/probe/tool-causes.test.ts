import { beforeAll, describe, expect, it } from "vitest";
import { readFaults } from "../../src/probe/explain/tools/traces.js";
import { gradeIn } from "../support/cli.js";
import { cliInProcess } from "../support/cli-in-process.js";
import { contestOf, languageCalled } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

// The task is to add up numbers. Only the last case's sum needs 64 bits.
const LISTS = [[1, 2], [3, 4, 5], [6, 7, 8, 9], Array(9).fill(11), Array(30).fill(1e9)];
const CASES = Object.fromEntries(
  LISTS.flatMap((list, index) => [
    [`${index + 1}.in`, `${list.length}\n${list.join(" ")}\n`],
    [`${index + 1}.ans`, `${list.reduce((total, each) => total + each)}\n`],
  ]),
);

/** The given lines are numbered from 3. */
const c = (...lines) => ['#include <stdio.h>\nint main(void) { int n, x; scanf("%d", &n);', ...lines, "}"].join("\n");
const ADD = 'for (int i = 0; i < n; i++) scanf("%d", &x), s += x;';

async function explain(submissions, settings = {}) {
  const root = contestOf(submissions, { ...CASES, "suite.yaml": JSON.stringify({ checker: "tokens", ...settings }) });
  const { report } = await gradeIn(root, ["--explain"], { via: cliInProcess });
  return Object.fromEntries(report.submissions.map(({ name, causes }) => [name, causes]));
}

const cause = (id, cases, message, line = undefined) =>
  expect.objectContaining({ ...(id && { id }), cases, message: expect.stringMatching(message), ...(line && { line }) });
const ALL = ["1", "2", "3", "4", "5"];

describeWith([...SANDBOX, "g++"], "causes that tools find", () => {
  let causes = {};
  beforeAll(async () => {
    causes = await explain({
      "overflow.c": c("int s = 0;", ADD, 'printf("%d", s);'),
      "format.c": c("long long s = 0;", ADD, 'printf("%d", s);'),
      "hash.c": c("long long s = 0; volatile int h = 1e9; h *= 31;", ADD, 'printf("%lld", s + (n > 2));'),
      "short.c": c(
        "static struct { int a[4], rest[40]; } g; long long s = 0;",
        'for (volatile int i = 0; i < n; i++) fputs("debug", stderr), scanf("%d", &x), g.a[i] = x, s += x;',
        'printf("%lld", s + g.rest[0]);',
      ),
      "unset.c": c("long long s;", ADD, 'printf("%lld", s + n);'),
      "null.c": c("int *volatile p = 0;", "return n == 2 ? 3 : *p;"),
      "return.cpp": "int f(int n) {\n  if (n > 5) __builtin_trap();\n}\nint main(int n, char **) { f(n); }\n",
      "division.c": c("volatile int zero = 0;", "return 7 / zero;"),
      "heap.c": c(
        "int *a = __builtin_calloc(4, 4); volatile int i = 4;",
        "((volatile int *)a)[i] = 1;",
        "__builtin_abort();",
      ),
      "abort.c": c("", "__builtin_abort();"),
      "vector.cpp": "#include <vector>\nint main() {\n  std::vector<int> v;\n  return v.at(3);\n}\n",
      "broken.c": c("int s = 0;", "return t;"),
    });
  });

  it("an overflow gets its line, with or without a sanitizer's report", () => {
    expect(causes.overflow).toEqual([cause("integer-overflow", ["5"], /30000000000 was expected.*line 4/, 4)]);
    expect(causes.format).toEqual([cause("integer-overflow", ["5"], /format of a 32-bit/, 5)]);
  });

  it("an overflow that a passed case shows too is no cause", () => {
    expect(causes.hash).toEqual([cause(undefined, ALL.slice(1), /too large, by exactly 1/)]);
    expect([causes.hash[0].id, causes.hash[0].advice]).toEqual([undefined, undefined]);
  });

  it("a bad index is found on a wrong answer", () => {
    expect(causes.short).toEqual([cause("out-of-bounds", ["4", "5"], /line 4, `for .*index 4 out of bounds/, 4)]);
  });

  it("the compiler's warnings are passed on", () => {
    expect(causes.unset).toEqual([cause("uninitialised", ALL, /`s` may be used/, 4)]);
    expect(causes.return).toEqual([cause("missing-return", ALL, /without returning/, 1)]);
  });

  it("a crash's line is claimed only for the cases that end alike", () => {
    expect(causes.null).toEqual([
      cause("crashes", ALL.slice(1), /line 4, `return .*load of null pointer/, 4),
      cause("crashes", ["1"], /exit code 3.*sanitizers found no error/),
    ]);
  });

  it.each([
    ["division", /line 4, .*division by zero/],
    ["heap", /line 4, .*heap-buffer-overflow/],
    ["abort", /line 4, .*stops itself/],
    ["vector", /line 4, `return v.at\(3\);`.*\(what/],
  ])("the %s crash gets its line and kind", (name, message) => {
    expect(causes[name]).toEqual([cause("crashes", ALL, message, 4)]);
  });

  it("a compile error is quoted", () => {
    expect(causes.broken).toEqual([cause("compile-error", ALL, /line 4, `return t;`: .t. undeclared/, 4)]);
  });

  it("says so where the sanitizers are not installed", async () => {
    // The linker then fails as it does without their library.
    const script = 'case "$*" in *-fsanitize*) set -- "$@" -lasan_absent;; esac; exec gcc "$@" -o build/main main.c';
    const languages = { c: { compile: ["sh", "-c", script, "sh", "{flags}"] } };
    const { a } = await explain({ "a.c": c("return *(volatile int *)8;") }, { languages });
    expect(a).toEqual([cause("crashes", ALL, /sanitizers are not installed/)]);
  });

  it("tells an endless loop from slow growth", async () => {
    const sum = (before) => c("long long s = 0;", before, ADD, 'printf("%lld", s);');
    const sources = { "loop.c": sum("if (n == 2) for (;;);"), "slow.c": sum("if (n == 30) for (;;);") };
    const { loop, slow } = await explain(sources, { timeLimit: 0.2 });
    expect([loop, slow]).toEqual([
      [cause("too-slow", ["1"], /on an input of 6 bytes, but only/)],
      [cause("too-slow", ["5"], /of 29 bytes, and more than the limit of 0.2 s on an input of 333 bytes/)],
    ]);
    expect([loop[0].advice, slow[0].advice]).toEqual([
      expect.stringMatching(/may be a loop that never ends/),
      expect.stringMatching(/probably needs a faster method/),
    ]);
  });
});

describeWith([...SANDBOX, "python3"], "causes in Python", () => {
  it("gives each crash site its line, behind debug text and a long traceback", async () => {
    const source = [
      'import sys; n = int(input()); sys.stderr.write("debug\\n" * 9000)',
      "def f(): return g()",
      "g = lambda: f()",
      "print([1][n] if n > 2 else f())",
    ];
    const { crashes, same, old } = await explain({
      "crashes.py": source.join("\n"),
      "same.py": "print(3)",
      "old.py": "n = 1\nprint n",
    });
    expect(crashes).toEqual([
      cause("crashes", ALL.slice(1), /line 4, `print.*outside an array or list \(IndexError/, 4),
      cause("crashes", ["1"], /line [23], .*recursion goes too deep/),
    ]);
    expect(same).toEqual([cause("same-output", ALL.slice(1), /prints "3" on all 5 cases/)]);
    expect(old).toMatchObject([{ id: "compile-error", line: 2, advice: expect.stringContaining("Python 2") }]);
  });
});

describe("traces", () => {
  it.each([
    [
      "java",
      'Exception in thread "main" java.lang.ArithmeticException: / by zero\n\tat Main.main(Main.java:2)',
      "division",
    ],
    ["go", "panic: runtime error: index out of range [3] with length 3\n\nmain.main()\n\t/w/main.go:2 +0x1d", "index"],
    ["rust", "thread 'main' panicked at main.rs:2:5:\nattempt to add with overflow", "overflow"],
    ["javascript", "ReferenceError: z is not defined\n    at f (/w/main.js:2:1)\n    at g (/w/main.js:1:1)", "name"],
    ["pascal", "Runtime error 201 at $401109\n  $401109  main,  line 2 of main.pas", "range"],
  ])("%s names its line", (id, errors, kind) => {
    const program = { language: languageCalled(id), source: "first\n a[i] \n" };
    expect(readFaults(errors, program)).toMatchObject([{ kind, place: { line: 2, code: "a[i]" } }]);
  });

  it("passes over a grader's lines", () => {
    const grader = { files: { "main.py": "" }, sourceFile: "sum.py" };
    const errors = '  File "/w/sum.py", line 2, in f\n  File "/w/main.py", line 1, in ask\nKeyError: 7\n';
    expect(readFaults(errors, { language: languageCalled("python"), source: "a\nb", grader })).toEqual([
      { kind: "key", said: "KeyError: 7", place: { line: 2, code: "b" } },
    ]);
  });
});
