import { describe, expect, it } from "vitest";
import { gradeIn } from "../support/cli.js";
import { cliInProcess } from "../support/cli-in-process.js";
import { folder, under } from "../support/files.js";

const CASES = { "1.in": "1 3\n", "1.out": "4\n", "2.in": "2 3\n", "2.out": "5\n" };
const MORE_CASES = { ...CASES, "3.in": "20 30\n", "3.out": "50\n", "4.in": "-70 70\n", "4.out": "0\n" };
const READ = "a, b = map(int, input().split())\n";

function inC(start, print = 'printf("%d\\n", a + b);') {
  return `#include <stdio.h>\nint main() {\n  int a = 0, b = 0;\n  ${start}\n  scanf("%d %d", &a, &b);\n  ${print}\n  return 0;\n}\n`;
}

function opening(input, output, mode = "w") {
  return `freopen("${input}", "r", stdin); freopen("${output}", "${mode}", stdout);`;
}

async function explain(settings, submissions, { cases = CASES, flags = ["--explain"] } = {}) {
  const suite = { ...cases, "suite.yaml": `name: add\n${settings}` };
  const root = folder({ ...under("cases", suite), ...under("submissions", submissions) });
  const { report, stderr } = await gradeIn(root, ["--cases", "cases", ...flags], { via: cliInProcess });
  expect(stderr).not.toContain("could not be explained");
  return Object.fromEntries(report.submissions.map((entry) => [entry.name, entry]));
}

/** The slips among an entry's causes, each with its place, points and the score that it would have had. */
function slipsOf({ causes = [] }) {
  return causes.flatMap(({ id, points, wouldScore }, place) =>
    ["wrong-file-name", "extra-output", "other-standard"].includes(id) ? [[place, id, points, wouldScore]] : [],
  );
}

const ALL_FOR_FILES = [[0, "wrong-file-name", 100, 100]];
const ALL_FOR_OUTPUT = [[0, "extra-output", 100, 100]];

describe("wrong files", () => {
  it("are mended where files are required", async () => {
    const entries = await explain("io: files\nchecker: tokens", {
      "misspelt.py": `a, b = map(int, open("ad.in").read().split())\nprint(a + b, file=open("ad.out", "w"))\n`,
      "commented.c": inC(`// ${opening("add.in", "add.out")}`),
      "half.py": `a, b = map(int, open("add.in").read().split())\nprint(a + b)\n`,
      "mode.c": inC(opening("add.in", "add.out", "r")),
      "swapped.c": inC(opening("add.out", "add.in")),
      "twice.c": inC('freopen("add.in", "r", stdin); freopen("add.out", "r", stdin);'),
      "table.py": `open("table.txt")\nprint(7, file=open("add.out", "w"))\nopen("add.in")\n`,
      "path.c": inC(opening("D:\\\\work\\\\add.in", "add.out ")),
      "two.py": `a, b = map(int, input("Numbers? ").split())\nprint(a + b)\n`,
      "hidden.py": `${READ}print(4)\n`,
      "hopeless.py": `${READ}print(a - b)\n`,
    });
    for (const name of ["misspelt", "commented", "half", "mode", "swapped", "twice", "path"])
      expect([name, entries[name].score, slipsOf(entries[name])]).toEqual([name, 0, ALL_FOR_FILES]);
    expect(entries.misspelt.causes).toEqual([
      {
        id: "wrong-file-name",
        points: 100,
        cases: ["1", "2"],
        line: 1,
        wouldScore: 100,
        message:
          'The program tries to read "ad.in" and writes to "ad.out". It should read "add.in" and write "add.out". With that fixed, it would have scored 100 of 100.',
        advice: expect.stringContaining("line 1"),
      },
    ]);
    expect(entries.misspelt.diagnosis).toEqual({ id: "wrong-file-name", message: entries.misspelt.causes[0].message });
    expect(entries.commented.causes[0].advice).toMatch(/^Line 4 .* a comment/);
    expect(slipsOf(entries.two)).toEqual([
      [0, "wrong-file-name", 50, 100],
      [1, "extra-output", 50, 100],
    ]);
    expect(entries.hidden.causes).toMatchObject([
      { id: "wrong-file-name", points: 50, cases: ["1"], wouldScore: 50 },
      { points: 50, cases: ["2"], message: expect.stringContaining("even with the right files") },
    ]);
    expect(slipsOf(entries.table)).toEqual([]);
    expect(slipsOf(entries.hopeless)).toEqual([[1, "wrong-file-name", 0, 0]]);
  });

  it("are mended where only the streams count, and a log is none", async () => {
    const { files, log } = await explain("io: standard\nchecker: tokens", {
      "files.py": `a, b = map(int, open("add.in").read().split())\nprint(a + b, file=open("add.out", "w"))\n`,
      "log.py": `${READ}print(a, file=open("log.txt", "w"))\nprint(a - b)\n`,
    });
    expect(slipsOf(files)).toEqual(ALL_FOR_FILES);
    expect(slipsOf(log)).toEqual([]);
  });

  it("include a source with the wrong name, folder or ending", async () => {
    const source = `${READ}print(a + b)\n`;
    const { right, loose, notes, ending } = await explain("fileNames: exact\nchecker: tokens", {
      "right/add/add.py": source,
      "loose/Add.py": source,
      "notes/add/other.py": "print('hello')\n",
      "ending/add/add.c": inC("").replace("stdio.h", "cstdio"),
    });
    expect([right.score, loose.score, ending.score]).toEqual([100, 0, 0]);
    expect([loose, ending, notes].map(slipsOf)).toEqual([ALL_FOR_FILES, ALL_FOR_FILES, []]);
    expect(loose.diagnosis.message).toContain('handed in as "Add.py", so it did not count. It should be "add/add.py"');
  });
});

describe("extra output", () => {
  it("is named only where one cleaning wins more than chance would", async () => {
    const outputs = (name, texts) => Object.fromEntries(texts.map((text, at) => [`${name}/${at + 1}.out`, text]));
    const entries = await explain(
      "checker: lines",
      {
        "prompt.py": `a, b = map(int, input("Enter 2 numbers: ").split())\nprint(f"The sum is {a + b}.")\n`,
        "flood.py": `${READ}for i in range(a * 1000):\n  print("step", i)\nprint(a + b)\n`,
        "bare.py": `${READ}print(a, b)\nprint(a + b)\n`,
        "hidden.py": `${READ}print("Sum:", abs(a) + b)\n`,
        ...outputs("labels", ["x=1\nsum: 4", "x=2\nsum: 5", "x=20\nsum: 50", "x=-70\nsum: 0"]),
        ...outputs("list", Array(4).fill("0\n4\n5\n50\n4")),
        ...outputs("zero", Array(4).fill("Answer: 0")),
      },
      { cases: MORE_CASES },
    );
    for (const name of ["prompt", "bare", "labels"])
      expect([name, entries[name].score, slipsOf(entries[name])]).toEqual([name, 0, ALL_FOR_OUTPUT]);
    expect(entries.flood.causes).toMatchObject([{ points: 75, cases: ["1", "2", "3"], line: 3, wouldScore: 100 }]);
    expect(entries.flood.diagnosis.message).toContain('the extra line "step 0"');
    expect(entries.bare.causes[0].line).toBe(2);
    expect(entries.prompt.causes[0].advice).toContain("lines 1, 2");
    expect(entries.hidden.causes).toMatchObject([
      { id: "extra-output", points: 75, wouldScore: 75 },
      { points: 25, cases: ["4"] },
    ]);
    expect([entries.list, entries.zero].map(slipsOf)).toEqual([[], []]);
  });

  it("is judged by the task's checker program, and with --skip-lost on the skipped cases too", async () => {
    const checker = `import sys
total = sum(map(int, open(sys.argv[1]).read().split()))
words = open(sys.argv[2]).read().split()
sys.exit(0 if words in ([str(total)], ["+" + str(total)], ["0" + str(total)]) else 1)\n`;
    const { prompt, hidden } = await explain(
      "checker: check.py\nscoring: all-or-nothing",
      { "prompt.py": `${READ}print("Sum:", "0" + str(a + b))\n`, "hidden.py": `${READ}print("Sum:", 4)\n` },
      { cases: { ...CASES, "check.py": checker }, flags: ["--explain", "--skip-lost"] },
    );
    expect(prompt.results.map(({ verdict }) => verdict)).toEqual(["WA", "SK"]);
    expect(slipsOf(prompt)).toEqual(ALL_FOR_OUTPUT);
    expect(slipsOf(hidden)).toEqual([[1, "extra-output", 0, 0]]);
  });

  it("gets no score where --quick left runs out", async () => {
    const { slow } = await explain(
      "checker: tokens\ntimeLimit: 0.1",
      { "slow.c": inC('printf("Numbers? ");', 'for (volatile int i = 0; a > 1; ) i++;\n  printf("%d", a + b);') },
      {
        cases: { ...MORE_CASES, "4.in": "200 30\n", "4.out": "230\n" },
        flags: ["--explain", "--quick", "--jobs", "1"],
      },
    );
    expect(slow.results.map(({ verdict }) => verdict)).toEqual(["WA", "TLE", "TLE", "SK"]);
    expect(slipsOf(slow)).toEqual([[1, "extra-output", 25, undefined]]);
  });

  it("is hinted at without --explain", async () => {
    const entries = await explain(
      "checker: tokens",
      { "prompt/1.out": "Enter two numbers: 4\n", "wrong/1.out": "Enter two numbers: 14\n", "word/1.out": "NO\n4\n" },
      { flags: [] },
    );
    expect(["prompt", "wrong", "word"].map((name) => entries[name].results[0].message)).toEqual([
      'line 1: expected "4", given "Enter"; the right answer follows "Enter two numbers:": print no prompt or label',
      'line 1: expected "4", given "Enter"',
      'line 1: expected "4", given "NO"',
    ]);
  });
});

it("grades a source under the version of C++ that it compiles with", async () => {
  const { newer, broken } = await explain("checker: tokens", {
    "newer.cpp": inC("constinit static int unused = 0;"),
    "broken.cpp": inC("oops"),
  });
  expect([newer.score, slipsOf(newer), slipsOf(broken)]).toEqual([0, [[0, "other-standard", 100, 100]], []]);
  expect(newer.causes[0]).toMatchObject({ line: 4, message: expect.stringContaining("as C++20, but not as C++17") });
});
