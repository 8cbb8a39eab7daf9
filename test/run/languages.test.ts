import { chmodSync, cpSync, existsSync, linkSync, readdirSync, realpathSync, symlinkSync } from "node:fs";
import { execa } from "execa";
import { beforeAll, describe, expect, it } from "vitest";
import { locate } from "../../scripts/test-tools.js";
import { oldCFlags } from "../../src/run/languages/commands.js";
import { asOrdinaryUser, cli, gradeIn, verdictsOf } from "../support/cli.js";
import { GBK_NAME, SAVED_FORMS } from "../support/encodings.js";
import { folder, LINE, STUCK, write } from "../support/files.js";
import { c, contestOf, languageCalled } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

// Each looks at the row of its case's head to tell LINE from STUCK, so it must really read its input.
const CASES = { "1.in": SAVED_FORMS.powershell(LINE), "2.in": STUCK.replaceAll("\n", " ") };
const PROGRAMS = {
  "c.c": c('int n; scanf("%*d %*d %*s %*d %d", &n); if (n == 1) return puts("No solution.") < 0;'),
  "cpp.cpp":
    '#include <iostream>\nint main() { int n; for (int i = 0; i < 5; i++) std::cin >> n; std::cout << (n == 1 ? "No solution." : "1 R"); }',
  "pascal.pas": `var i, n: longint;
begin assign(input, 'snake.in'); reset(input); assign(output, 'snake.out'); rewrite(output);
for i := 1 to 5 do read(n); if n = 1 then writeln('No solution.') else writeln('1 R'); close(output) end.`,
  "python.py": 'print("No solution." if open(0).read().split()[4] == "1" else "1 R")',
  "java.java": `package a.b; // public class Decoy
class Helper { public class Inner {} static String s = "public class Quoted {"; }
public final class 贪吃蛇 { public static void main(String[] a) { java.util.Scanner in = new java.util.Scanner(System.in);
int n = 0; for (int i = 0; i < 5; i++) n = in.nextInt(); System.out.println(n == 1 ? "No solution." : "1 R"); } }`,
  "javascript.js":
    'console.log(require("fs").readFileSync("/dev/stdin", "utf8").split(/\\s/)[4] === "1" ? "No solution." : "1 R")',
  "rust.rs": `fn main() { let s = std::io::read_to_string(std::io::stdin()).unwrap();
println!("{}", if s.split_whitespace().nth(4) == Some("1") { "No solution." } else { "1 R" }); }`,
  "go.go": `package main
import "fmt"
func main() { n := 0; for i := 0; i < 5; i++ { fmt.Scan(&n) }; if n == 1 { fmt.Println("No solution.") } else { fmt.Println("1 R") } }`,
};

const NONSENSE = Object.fromEntries(Object.keys(PROGRAMS).map((name) => [`bad-${name}`, "oops ( \x1b[2J"]));
const HABITS = {
  "capital.C": '#include <cstdio>\nint main() { std::puts("1 R"); }',
  "old.c": 'twice(n) { return 2 * n; }\nmain() { printf("%d R", twice(1) - 1); return 0; }',
  "common.cjs": 'console.log("1 R"); return;',
  "checked-stack.pas": `{$S+} function f(n: longint): longint; var pad: array[0..250] of longint;
begin pad[0] := n; if n = 0 then f := 1 else f := f(n - 1) + pad[0] - n end; begin writeln(f(90000), ' R') end.`,
};
const withGbk = (before, after) => Buffer.concat([Buffer.from(before), GBK_NAME, Buffer.from(after)]);
const JAVA = '\nclass A { public static void main(String[] s) { System.out.println("1 R"); } }';
const ODDLY_SAVED = {
  ...Object.fromEntries(Object.entries(SAVED_FORMS).map(([name, save]) => [`${name}.c`, save(c("// a comment"))])),
  "gbk-java.java": withGbk("// ", JAVA),
  "bom-java.java": `\ufeff${JAVA}`,
  "gbk-py.py": withGbk("# coding: gbk\nprint(len('", "') - 1, 'R')"),
  "-o $(x); 张 三.C": c(),
  "notepad/snake.c.txt": c(),
  "module.mjs": 'import { EOL } from "node:os"; console.log("1" + EOL + "R");',
};
const NOTHING_TO_RUN = {
  "unit.pas": "unit main; interface implementation end.",
  "idle.java": "class A {}",
  "word.c": "{\\rtf1 int main",
};

/** Copies a file or folder, by hard links where it can: a toolchain has hundreds of megabytes. */
function linkOrCopy(source, target) {
  const needsCopy = (from, to) => {
    try {
      linkSync(from, to);
      return false;
    } catch {
      return true;
    }
  };
  cpSync(source, target, { recursive: true, filter: needsCopy });
}

describeWith([...SANDBOX, "g++", "fpc", "python3", "javac", "rustc", "go", "pypy3"], "languages", () => {
  // One contest, because each contest begins with a self-test of all its languages.
  describe("in one contest", () => {
    let graded = null;
    beforeAll(async () => {
      graded = await gradeIn(
        contestOf({ ...PROGRAMS, ...NONSENSE, ...HABITS, ...ODDLY_SAVED, ...NOTHING_TO_RUN }, CASES),
      );
    });
    const namesOf = (files) => Object.keys(files).map((path) => path.replace(/\/.*|\.\w+$/, ""));
    /** On LINE, which is the only case that most of them answer. */
    const firstResults = (files) => namesOf(files).map((name) => graded.results[name][0]);
    const firstVerdicts = (files) => firstResults(files).map(({ verdict }) => verdict);

    it("accepts a real program in every language", () => {
      const { report } = graded;
      const submissions = report.submissions.filter(({ name }) => namesOf(PROGRAMS).includes(name));
      expect(Object.values(verdictsOf({ submissions }))).toEqual(Array(8).fill("AC AC"));
      expect(submissions.every(({ name, language }) => name === language)).toBe(true);
      expect(report).toMatchObject({ sandbox: "bubblewrap", limits: { timeSeconds: 1, memoryMib: 512 } });
    });

    it("gives CE with the compiler's message in every language", () => {
      expect(firstResults(NONSENSE)).toHaveLength(8);
      for (const { verdict, message } of firstResults(NONSENSE)) {
        expect([verdict, message.includes("\x1b")]).toEqual(["CE", false]);
        expect(message).toMatch(/main\./i);
      }
    });

    it("takes each language as contestants write it", () => {
      expect(firstVerdicts(HABITS)).toEqual(Array(4).fill("AC"));
    });

    it("compiles sources however they were saved and named", () => {
      expect(firstVerdicts(ODDLY_SAVED)).toEqual(Array(21).fill("AC"));
    });

    it("gives CE, not a judge error, where a source compiles to nothing that runs", () => {
      expect(firstVerdicts(NOTHING_TO_RUN)).toEqual(["CE", "CE", "CE"]);
    });
  });

  it("accepts a real program in every language for an ordinary user", async () => {
    const user = asOrdinaryUser();
    // Root's rustup lies in a home folder that others cannot enter, so they get a copy.
    const sysroot = (await execa("rustc", ["--print", "sysroot"])).stdout;
    const rust = folder();
    const needsCopy = user.env && !sysroot.startsWith("/usr");
    if (needsCopy) for (const part of ["bin", "lib"]) linkOrCopy(`${sysroot}/${part}`, `${rust}/${part}`);
    const env = user.env && { ...user.env, PATH: `${rust}/bin:${user.env.PATH}` };
    const { report } = await gradeIn(contestOf(PROGRAMS, CASES), [], { ...user, env });
    expect(Object.values(verdictsOf(report))).toEqual(Array(8).fill("AC AC"));
  });

  it("gives MLE to a runaway heap, and lets the stack grow, in the managed languages too", async () => {
    const root = contestOf({
      "heap-cpp.cpp":
        "#include <vector>\nint main(int n, char**) { std::vector<char> v(n * (1ull << 46)); return v[n]; }",
      "heap-py.py": "a = [bytes([1]) * 10**6 for _ in range(600)]",
      "heap-js.js": "const a = []; while (a.length < 600) a.push(new Array(125000).fill(1.5));",
      "heap-java.java": "class A { public static void main(String[] s) { int[][] a = new int[600][250000]; } }",
      "array-java.java":
        'class A { public static void main(String[] s) { int[] a = new int[45000000]; System.out.println((a[9] + 1) + " R"); } }',
      "stack-js.js": 'const f = (n) => (n ? f(n - 1) + 0 : 1); console.log(f(500000), "R");',
      "stack-java.java":
        'class A { static int f(int n) { return n == 0 ? 1 : f(n - 1); } public static void main(String[] s) { System.out.println(f(500000) + " R"); } }',
    });
    const { report } = await gradeIn(root, ["--memory-limit", "256", "--time-limit", "10"]);
    expect(verdictsOf(report)).toEqual({
      "heap-cpp": "MLE",
      "heap-py": "MLE",
      "heap-js": "MLE",
      "heap-java": "MLE",
      "array-java": "AC",
      "stack-js": "AC",
      "stack-java": "AC",
    });
  });

  const JDKS = existsSync("/usr/lib/jvm") ? readdirSync("/usr/lib/jvm").map((name) => `/usr/lib/jvm/${name}`) : [];
  const distinctJdks = new Set(JDKS.filter((jdk) => existsSync(`${jdk}/bin/javac`)).map((jdk) => realpathSync(jdk)));
  const ROOMY = ["--memory-limit", "160", "--time-limit", "20"];

  it.each([...distinctJdks])(
    "does not count garbage against a Java program, nor lose it memory, on %s",
    async (jdk) => {
      const source = `class A {
  static void churn(int liveMib) {
    byte[][] a = new byte[liveMib * 16][];
    for (int i = 0; i < 6000; i++) a[i % a.length] = new byte[65536];
  }
  public static void main(String[] s) throws Exception {
    int mode = System.in.read();
    if (mode == 'l') churn(10);
    if (mode == 'm') churn(80);
    if (mode == 'o') { byte[] a = new byte[102 << 20]; }
    System.out.println((char) mode);
  }
}`;
      const cases = ["little", "much", "one-array"].flatMap((name) => [
        [`${name}.in`, name],
        [`${name}.ans`, name[0]],
      ]);
      const root = contestOf({ "a.java": source }, { ...Object.fromEntries(cases), "suite.yaml": "checker: tokens" });
      const { report } = await gradeIn(root, ROOMY, { env: { PATH: `${jdk}/bin:${process.env.PATH}` } });
      expect(verdictsOf(report)).toEqual({ a: "AC AC AC" });
    },
  );

  it("does not count garbage in JavaScript, Go or PyPy, which is chosen by naming it", async () => {
    const sources = {
      "js.js": 'const a = []; for (let i = 0; i < 5000; i++) a[i % 800] = new Array(8192).fill(i); console.log("1 R");',
      "objects.js":
        'const a = new Array(1e6); for (let i = 0; i < 4e6; i++) a[i % 1e6] = { a: i, b: i, c: i, d: i }; console.log("1 R");',
      "go.go": `package main
import "os"
var a [1300][]byte
func main() { for i := 0; i < 6000; i++ { b := make([]byte, 65536); for j := 0; j < 65536; j += 4096 { b[j] = 1 }; a[i%1300] = b }; os.Stdout.WriteString("1 R") }`,
      "py.py": 'import __pypy__\na = [0] * 800\nfor i in range(5000): a[i % 800] = [i] * 8192\nprint("1 R")',
      "runaway-py.py": "a = [[i] * 8192 for i in range(9000)]",
    };
    const root = contestOf(sources, { "1.in": LINE, "suite.yaml": "languages:\n  pypy: {}" });
    expect(verdictsOf((await gradeIn(root, ROOMY)).report)).toEqual({
      js: "AC",
      objects: "AC",
      go: "AC",
      py: "AC",
      "runaway-py": "MLE",
    });
  });

  it("lets suite.yaml change flags and add a language", async () => {
    const settings =
      "languages:\n  c:\n    flags: -DANSWER=0\n  shell:\n    extensions: [sh]\n    run: [sh, '{source}']\n";
    const root = contestOf(
      { "a.c": c("if (ANSWER) return 1;"), "b.sh": "echo 1 R" },
      { "1.in": LINE, "suite.yaml": settings },
    );
    expect(verdictsOf((await gradeIn(root)).report)).toEqual({ a: "AC", b: "AC" });
  });

  it("stops before grading when the organiser's flags are broken", async () => {
    const root = contestOf(
      { "a.c": c() },
      { "1.in": LINE, "suite.yaml": "languages:\n  c:\n    flags: --no-such-flag\n" },
    );
    expect(await gradeIn(root)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/C fails its self-test[\s\S]*no-such-flag/),
    });
  });

  it("names every missing compiler, and how to get it, instead of giving CE", async () => {
    const bin = folder();
    for (const tool of ["bwrap", "gcc", "as", "ld"]) symlinkSync(locate(tool), `${bin}/${tool}`);
    const { exitCode, stderr, report } = await gradeIn(contestOf(PROGRAMS), [], { env: { PATH: bin } });
    expect([exitCode, report]).toEqual([2, undefined]);
    expect(stderr).toContain("apt-get install fp-compiler");
    expect(stderr).toContain("apt-get install default-jdk-headless");
  });

  it("runs a toolchain from a private home folder, and shows nothing else of that folder", async () => {
    const home = folder({ "secret.txt": "x", ".nvm/secret.txt": "x", ".nvm/v1/bin/": "" });
    linkOrCopy(process.execPath, `${home}/.nvm/v1/bin/node`);
    write(home, { "shims/node": `#!/bin/sh\nexec ${home}/.nvm/v1/bin/node "$@"\n` });
    chmodSync(`${home}/shims/node`, 0o755);
    chmodSync(home, 0o700);
    const probe = `const { existsSync } = require("fs");
if (process.execPath.startsWith("${home}") && !existsSync("${home}/secret.txt") && !existsSync("${home}/.nvm/secret.txt")) console.log("1 R");`;
    const env = { HOME: home, PATH: `${home}/shims:${process.env.PATH}` };
    expect(verdictsOf((await gradeIn(contestOf({ "a.js": probe }), ["--no-cache"], { env })).report)).toEqual({
      a: "AC",
    });
  });

  it("has doctor test each language and the sandbox", async () => {
    const { sandbox, languages } = JSON.parse((await cli(["doctor", "--json"])).stdout);
    expect([sandbox, ...languages].map(({ works }) => works)).toEqual(Array(10).fill(true));
    const bare = await cli(["doctor"], { env: { PATH: folder() } });
    expect(bare.stdout).toMatch(/Sandbox +no[\s\S]*apt-get install bubblewrap[\s\S]*apt-get install fp-compiler/);
  });
});

it.each([
  ["gcc (Debian 12.2.0-14+deb12u1) 12.2.0", []],
  ["gcc (GCC) 14.2.1 20240912 (Red Hat 14.2.1-3)", ["-fpermissive"]],
  ["gcc (Ubuntu 15.2.0-4ubuntu4) 15.2.0", ["-fpermissive"]],
  ["Apple clang version 16.0.0 (clang-1600.0.26.6)", expect.arrayContaining(["-Wno-error=implicit-int"])],
])("lets old C through %s", (version, flags) => {
  expect(oldCFlags(version)).toEqual(flags);
});

it("leaves a suite's own definition of Go as it is", () => {
  const own = { extensions: ["go"], run: ["yaegi", "{source}"] };
  expect(languageCalled("go", { go: own })).toMatchObject({ compile: [], run: own.run, name: "go" });
});
