import { cpSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { cliInProcess } from "../support/cli-in-process.js";
import { folder, PROJECT, read, under, write } from "../support/files.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const c = (body) =>
  `#include <stdio.h>\n#include <stdlib.h>\n#include <time.h>\nint main(int count, char **args) {\n${body}\n}\n`;
/** The task is to double a number. */
const doubling = (result) => c(`int n; if (scanf("%d", &n) == 1) printf("%d\\n", ${result});`);
const RIGHT = doubling("2 * n");
const WRONG_FROM_5 = doubling("2 * n + (n >= 5)");
const WRONG_AT_3 = doubling("2 * n + (n == 3)");
const GENERATOR = c("puts(args[2]);");
const PADDING = " ".repeat(3000);
const CASES = { "1.in": "1\n", "1.ans": "2\n", "2.in": "700\n", "2.ans": "1400\n", "3.in": "60\n", "3.ans": "120\n" };
const GENERATED = { ...CASES, "suite.yaml": "generator: gen.c\nsolver: model.c", "gen.c": GENERATOR, "model.c": RIGHT };

async function run(cwd, ...args) {
  const ran = await cliInProcess([...args, "--json"], { cwd });
  return { ...ran, json: ran.stdout && JSON.parse(ran.stdout) };
}

async function explain(cwd, ...args) {
  const { json } = await run(cwd, "grade", "class", "--explain", "--out", "out", ...args);
  const exampleOf = (name, task) => {
    const submission = json.submissions.find((each) => each.name === name);
    return (task ? submission.tasks[task] : submission).counterexample;
  };
  return { submissions: json.submissions, warnings: json.warnings, exampleOf };
}

describeWith([...SANDBOX, "python3"], "small failing inputs", () => {
  describe("in a contest of several tasks", () => {
    // Any even number is right.
    const checker = c(`int n; if (fscanf(fopen(args[2], "r"), "%d", &n) == 1 && n % 2 == 0) return 0;
      fputs("it is odd", stderr); return 1;`);
    const guess = `${PROJECT}/examples/several-tasks/cases/guess`;
    let cwd = "";
    let explained: Awaited<ReturnType<typeof explain>>;
    beforeAll(async () => {
      cwd = folder({
        "cases/contest.yaml": "tasks: [twice, plain, long, even, hinted, guess]",
        ...under("cases/twice", GENERATED),
        ...under("cases/plain", CASES),
        ...under("cases/long", { "1.in": `9${PADDING}`, "1.ans": "18" }),
        ...under("cases/even", {
          ...GENERATED,
          "suite.yaml": `${GENERATED["suite.yaml"]}\nchecker: chk.c`,
          "chk.c": checker,
        }),
        ...under("cases/hinted", { "1.in": "8\n", "1.ans": "1\n", "suite.yaml": "checker: chk.c", "chk.c": checker }),
        ...Object.fromEntries(
          ["twice", "plain", "long", "even", "hinted"].map((id) => [`class/wrong/${id}.c`, WRONG_FROM_5]),
        ),
        "class/wrong/guess.py": "print(0)",
        "class/slow/twice.c": c(`volatile int n; scanf("%d", &n); while (n > 50); printf("%d", n);`),
        "class/lucky/twice.c": WRONG_AT_3,
        "class/right/twice.c": RIGHT,
        "class/right/even.c": doubling("0"),
        ...under("class/files/twice", { "1.out": "2\n", "2.out": "7\n", "3.out": "6\n" }),
      });
      cpSync(guess, `${cwd}/cases/guess`, { recursive: true });
      explained = await explain(cwd, "--jobs", "4", "--time-limit", "0.3");
    });

    it("prefers the shortest generated input to a case of the suite", () => {
      const example = explained.exampleOf("wrong", "twice");
      expect(example).toMatchObject({ input: "5\n", output: "11\n", expected: "10\n", verdict: "WA" });
      expect(example.case).toBeUndefined();
    });

    it("gives a wrong answer its input where slowness cost more", () => {
      const { causes, counterexample } = explained.submissions.find(({ name }) => name === "slow").tasks.twice;
      expect([causes[0].id, counterexample]).toEqual(["too-slow", undefined]);
      expect(causes[1].counterexample).toMatchObject({ input: "1\n", output: "1", expected: "2\n" });
    });

    it("shows the shortest lost case without a generator, and for output files", () => {
      const shown = { case: "3", input: "60\n", expected: "120\n" };
      expect(explained.exampleOf("wrong", "plain")).toMatchObject({ ...shown, output: "121\n" });
      expect(explained.exampleOf("files", "twice")).toMatchObject({ ...shown, output: "6\n" });
    });

    it("asks the task's own checker, and takes no hint of its for a right answer", () => {
      expect(explained.exampleOf("wrong", "even")).toMatchObject({
        input: "5\n",
        expected: "10\n",
        message: "it is odd",
      });
      expect(explained.exampleOf("right", "even")).toBeUndefined();
      const hinted = explained.exampleOf("wrong", "hinted");
      expect([hinted.input, hinted.output, hinted.expected]).toEqual(["8\n", "17\n", undefined]);
    });

    it("shows neither a long case nor an interactor's input, and says why", () => {
      expect(["long", "guess"].map((task) => explained.exampleOf("wrong", task))).toEqual([undefined, undefined]);
      expect(explained.warnings.filter((warning) => warning.startsWith("task "))).toEqual([
        expect.stringMatching(/^task long: .*--explain needs a "generator" in suite.yaml and a reference solver/),
        expect.stringMatching(/^task guess: --explain shows no input on an interactive task/),
      ]);
    });

    it("audits full marks, and saves the missed case for its task", () => {
      const { saved, ...example } = explained.exampleOf("lucky", "twice");
      expect(example).toMatchObject({ input: "3\n", output: "7\n", missedBySuite: true });
      expect(saved).toMatch(/^missed-cases\/twice\//);
      expect(["in", "ans"].map((end) => read(cwd, "out", saved, `twice.${end}`))).toEqual(["3\n", "6\n"]);
      expect(explained.warnings).toContainEqual(expect.stringMatching(/^lucky, task twice: passes every case.*gen\.c/));
      expect(explained.exampleOf("right", "twice")).toBeUndefined();
    });

    it("stresses the task that a program is named after, and saves a case that can be graded", async () => {
      const program = "class/lucky/twice.c";
      const { exitCode, stdout } = await cliInProcess(["stress", program, "--seed", "1", "--out", "found"], { cwd });
      expect([exitCode, stdout]).toEqual([
        1,
        expect.stringMatching(/^WA.*Input, from "gen.c \d+ 3":\n {2}3\nYou printed:\n {2}7\nExpected:\n {2}6\n/s),
      ]);
      const { json } = await run(cwd, "grade", program, "--cases", "found");
      expect(json.submissions[0].results).toMatchObject([{ verdict: "WA" }]);
      expect((await run(cwd, "stress", program, "--out", "found")).stderr).toContain("a case is already there");
    });

    it("stresses the task that --tasks names, and never Snake in its place", async () => {
      write(cwd, { "mine.c": RIGHT });
      const stress = (...args) => run(cwd, "stress", "mine.c", "--seed", "1", "--count", "10", ...args);
      expect((await stress("--tasks", "twice")).json).toEqual({ passed: true, seed: 1, tried: 10 });
      for (const [args, said] of [
        [[], "choose one task with --tasks"],
        [["--tasks", "plain"], 'stress needs a "generator"'],
        [["--cases", "cases/plain"], 'stress needs a "generator"'],
        [["--tasks", "guess"], "cannot try an interactive task"],
      ])
        expect(await stress(...args)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(said) });
    });
  });

  it("keeps a grader's token out of an example", async () => {
    const cwd = folder();
    cpSync(`${PROJECT}/test/contests/uoj-token/cases`, `${cwd}/cases`, { recursive: true });
    write(cwd, {
      ...under("cases", { "suite.yaml": GENERATED["suite.yaml"], "gen.c": GENERATOR }),
      "cases/model.c": "int twice(int n) { return 2 * n; }",
      "class/wrong.c": "int twice(int n) { return 3 * n; }",
    });
    const { warnings, exampleOf } = await explain(cwd);
    expect([warnings, exampleOf("wrong")]).toMatchObject([[], { input: "1\n", output: "3\n", expected: "2\n" }]);
  });

  describe("where the jury's programs are at fault", () => {
    const contestWith = (changes) =>
      folder({
        ...under("cases", { ...GENERATED, ...changes }),
        "class/lucky.c": WRONG_AT_3,
        "class/wrong.c": WRONG_FROM_5,
      });
    const clock = "struct timespec now; clock_gettime(CLOCK_REALTIME, &now);";

    it.each([
      [
        { "gen.c": c('fputs("too big", stderr); return atoi(args[2]) > 4 || !puts("3");') },
        /gen\.c: .*"gen.c \d+ 5", failed: exit code 1: too big/,
      ],
      [{ "gen.c": c("") }, /gen\.c: .*"gen.c 1 1", printed nothing/],
      [{ "gen.c": c(`${clock} printf("%ld", now.tv_nsec);`) }, /gen\.c: .*another input the second time/],
      [
        { "model.c": doubling("n == 4 ? (abort(), 0) : 2 * n") },
        /model\.c: on the input of "gen.c \d+ 4", the reference solver failed/,
      ],
      [
        { "model.c": c(`int n; scanf("%d", &n); ${clock} printf("%ld", n == 6 ? now.tv_nsec : 2 * n);`) },
        /model\.c: .*a second run/,
      ],
    ])("warns once, blames nobody, and fails validate and stress: %#", async (changes, cause) => {
      const cwd = contestWith(changes);
      const { warnings, exampleOf } = await explain(cwd);
      expect([warnings, exampleOf("lucky"), exampleOf("wrong").case]).toEqual([
        [expect.stringMatching(cause)],
        undefined,
        "3",
      ]);
      expect(await run(cwd, "validate")).toMatchObject({
        exitCode: 1,
        json: { problems: [expect.stringMatching(cause)] },
      });
      expect(await run(cwd, "stress", "class/lucky.c", "--seed", "0", "--count", "20")).toMatchObject({
        exitCode: 2,
        stderr: expect.stringMatching(cause),
      });
    });

    it("trusts no solver that the suite disagrees with", async () => {
      const { warnings, exampleOf } = await explain(contestWith({ "2.ans": "1401\n" }));
      expect(warnings).toContainEqual(expect.stringMatching(/no generated input.*model\.c: on case 2, .*disputes/));
      expect([exampleOf("lucky"), exampleOf("wrong").case]).toEqual([undefined, "3"]);
    });

    it("says that a generator lacks its solver, its file or a use", async () => {
      const said = async (settings) => {
        const { json } = await run(contestWith({ "suite.yaml": settings }), "validate");
        return [...json.problems, ...json.warnings].join("\n");
      };
      expect(await said("generator: gen.c")).toMatch(/need a reference solver .* to answer what .*gen\.c prints/);
      expect(await said("generator: none.c")).toMatch(/suite\.yaml: the generator "none\.c" is no file/);
      expect(await said("generator: gen.c\nchecker: snake")).toMatch(/"generator" has no effect on Snake/);
    });
  });
});
