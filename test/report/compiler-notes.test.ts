import { expect, it } from "vitest";
import { findNotes, ownNamesOf } from "../../src/report/web/source/compiler-notes.js";

// As the compilers print them.
it.each([
  [
    "main.cpp: In function ‘int main()’:\nmain.cpp:7:9: error: no x\n    7 |  return x;\n/usr/include/c++/12/bits/stl_algo.h:1940:31: error: not ours\nmain.cpp:6:11:   required from here",
    ["7 error error: no x", "6 note required from here"],
  ],
  ["main.c:4:3: warning: implicit puts\nmain.c:4:3: warning: implicit puts", ["4 warning warning: implicit puts"]],
  [
    'main.pas(2,11) Error: Identifier not found "x"\nmain.pas(4) Fatal: There were 1 errors compiling module, stopping',
    ['2 error Error: Identifier not found "x"'],
  ],
  ['File "main.py", line 2\n    print(a\n         ^\nSyntaxError: never closed', ["2 error SyntaxError: never closed"]],
  ["Sorry: IndentationError: no block on line 1 (main.py, line 2)", ["2 error IndentationError: no block on line 1"]],
  ["Foo.java:3: error: cannot find symbol\n  int x = y;\n1 error", ["3 error error: cannot find symbol"]],
  [
    "/scratch/main.mjs:2\nlet b = ;\n        ^\n\nSyntaxError: Unexpected\n    at x",
    ["2 error SyntaxError: Unexpected"],
  ],
  ["error[E0308]: mismatched types\n --> main.rs:3:12\n\nerror: aborting", ["3 error error[E0308]: mismatched types"]],
  ["# command-line-arguments\n./main.go:3:2: x declared but not used", ["3 error x declared but not used"]],
  ["It crashes. The sanitizers stop at line 9, `a[i] = 1;`: out of bounds.", ["9 error out of bounds."]],
  ["compiling took more than 30 s of CPU time", []],
])("finds the lines in %j", (messages, expected) => {
  expect(findNotes(messages).map(({ line, kind, text }) => `${line} ${kind} ${text}`)).toEqual(expected);
});

it("finds the lines of a source that a grader needs under the task's name, and not the grader's", () => {
  const messages = "main.cpp:9:1: error: in the grader\nsum.h:2:1: note: declared here\nsum.cpp:4:3: error: no x";
  const ownNames = ownNamesOf({ sourceFile: "sum/mine.cpp" }, { id: "round1/sum" });
  expect(findNotes(messages, ownNames).map(({ line }) => line)).toEqual([4]);
});
