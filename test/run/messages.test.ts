import { beforeAll, expect, it } from "vitest";
import { leadWithErrors } from "../../src/run/messages/diagnostics.js";
import { gradeIn } from "../support/cli.js";
import { c, contestOf } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const java = (body) =>
  `import java.io.*;\nclass A { public static void main(String[] a) throws Exception { ${body} } }`;
const go = (imports, body) => `package main\nimport (${imports})\nfunc main() { ${body} }`;
const TRIED = /tried to read "in\.txt", but the names are snake\.in and snake\.out/;
const WARNINGS = (line) => Array.from({ length: 400 }, (_, index) => line(index)).join("\n");

const LOSERS = {
  "reads-c.c": [
    "WA",
    TRIED,
    c('char name[9] = "in"; freopen(strcat(name, ".txt"), "r", stdin); return puts("1 L") < 0;'),
  ],
  "reads-pascal.pas": [
    "RTE",
    /error 2 \(file not found\); the program tried to read "in\.txt"/,
    "begin assign(input, 'in.txt'); reset(input) end.",
  ],
  "reads-python.py": ["RTE", TRIED, 'import json\nopen("in.txt")'],
  "reads-java.java": ["RTE", TRIED, java('new FileReader("in.txt");')],
  "reads-js.js": ["RTE", TRIED, 'require("fs").readFileSync("in.txt")'],
  "reads-rust.rs": ["RTE", TRIED, 'fn main() { std::fs::read("in.txt").unwrap(); }'],
  "reads-go.go": ["NO", TRIED, go('"os"', 'os.Open("in.txt")')],
  "reads-at-home.c": ["NO", /tried to read "\/home\/ann\/snake\.in"/, c('return !!fopen("/home/ann/snake.in", "r");')],
  "writes.c": ["NO", /wrote "Snake\.out", but/, c('getchar(); freopen("Snake.out", "w", stdout);')],
  "writes-nowhere.c": [
    "NO",
    /tried to write "out\/snake\.out"/,
    c('getchar(); freopen("out/snake.out", "w", stdout);'),
  ],
  "reads-only-at-home.c": [
    "WA",
    /^(?!.*in\.txt)/,
    c('#ifndef ONLINE_JUDGE\nfreopen("in.txt", "r", stdin);\n#endif\nreturn puts("1 L") < 0;'),
  ],
  "thread.py": [
    "NO",
    /standard error says: IndexError/,
    "import threading\nthreading.Thread(target=lambda: [][0]).start()",
  ],
  "uncalled.py": ["NO", /main is defined but never called/, 'def main():\n  print("1 R")'],
  "unsynced.cpp": [
    "NO",
    /remove the fclose/,
    '#include <iostream>\nint main() { std::ios::sync_with_stdio(0); std::cout << "1 R"; fclose(stdout); }',
  ],
  "unflushed.java": ["NO", /never flushed/, java('new PrintWriter(System.out).println("1 R");')],
  "unflushed-go.go": ["NO", /never flushed/, go('"bufio"; "os"', 'bufio.NewWriter(os.Stdout).WriteString("1 R")')],
  "unclosed.pas": [
    "NO",
    /never closed/,
    "var f: text; begin assign(f, 'snake.out'); rewrite(f); writeln(f, '1 R') end.",
  ],
  "warned-cpp.cpp": [
    "CE",
    /^main\.cpp:\d+:\d+: error: .*totl/,
    `int main() {\n${WARNINGS((i) => `register int a${i};`)}\nreturn totl; }`,
  ],
  "warned-linker.c": [
    "CE",
    /^[^\n]*\n?[^\n]*undefined reference to `totl'/,
    `int totl(void);\n${WARNINGS((i) => `#warning ${i}`)}\nint main(void) { return totl(); }`,
  ],
  "warned-pascal.pas": [
    "CE",
    /^main\.pas\(\d+,\d+\) Error: .*totl/,
    `var b: byte; begin\n${WARNINGS(() => "b := 300;")}\ntotl end.`,
  ],
  "warned-java.java": ["CE", /^Main\.java:\d+: error/, java(`${WARNINGS(() => "new Integer(1);")} int x; x++;`)],
  "warned-rust.rs": ["CE", /^error\[E0425\]/, `fn main() {\n${WARNINGS((i) => `let _a${i} = (1);`)}\ntotl }`],
  "syntax.mjs": ["CE", /main\.mjs[\s\S]*SyntaxError/, 'import "node:os";\nlet (;'],
  "syntax-module.js": ["CE", /SyntaxError/, 'import fs from "node:fs";\nlet (;'],
  "no-return.cpp": [
    "RTE",
    /warned: main\.cpp:2:\d+: no return statement.*fill/,
    "int z[9];\nint fill(int n) { for (int i = 0; i < n; i++) z[i] = i; }\nint main() { fill(5); __builtin_trap(); }",
  ],
  "no-ampersand.c": ["RTE", /warned: .*expects argument of type .int \*/, c('int n = 0; scanf("%d", n);')],
  "void-main.c": ["RTE", /the output was right/, '#include <stdio.h>\nvoid main() { puts("1 R"); }'],
  "answers-then-throws.py": ["RTE", /^exit code 1: KeyError: 0$/, 'print("1 R")\n{}[0]'],
  "range.pas": [
    "RTE",
    /error 201 \(an index or value is out of range\)/,
    "{$R+} var a: array[1..2] of byte; i: longint; begin read(i); a[i + 5] := 1 end.",
  ],
  "sysutils.pas": [
    "RTE",
    /EDivByZero: Division by zero/,
    "uses sysutils; var i: longint; begin read(i); writeln(5 div (i - 1)) end.",
  ],
  "panics.go": ["RTE", /panic: runtime error: index out of range/, go("", "a := []int{}; println(a[1])")],
  "big-array.pas": [
    "MLE",
    /static arrays take 3434 MiB/,
    "var a: array[1..30000, 1..30000] of longint; begin a[1, 1] := 2 end.",
  ],
};

describeWith([...SANDBOX, "g++", "fpc", "python3", "javac", "rustc", "go"], "the message of a lost case", () => {
  let results = {};
  beforeAll(async () => {
    const sources = Object.entries(LOSERS).map(([name, [, , source]]) => [name, source]);
    ({ results } = await gradeIn(contestOf(Object.fromEntries(sources)), ["--time-limit", "5"]));
  });

  it.each(Object.entries(LOSERS))("explains %s", (name, [verdict, message]) => {
    expect(results[name.split(".")[0]][0]).toMatchObject({ verdict, message: expect.stringMatching(message) });
  });
});

it("keeps each error's context and notes with it", () => {
  const warning = [
    "main.cpp: In function 'f':",
    "main.cpp:1:1: warning: w",
    '  1 | puts("error: no");',
    "main.cpp:1:1: note: of w",
  ];
  const error = ["main.cpp: In function 'g':", "main.cpp:2:1: error: e", "main.cpp:2:1: note: of e"];
  expect(leadWithErrors([...warning, ...error].join("\n")).split("\n")).toEqual([...error, ...warning]);
});
