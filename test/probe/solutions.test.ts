import { readdirSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { gradeIn } from "../support/cli.js";
import { cliInProcess } from "../support/cli-in-process.js";
import { folder, under, write } from "../support/files.js";
import { burn, c } from "../support/programs.js";
import { startRedis, startWorker } from "../support/redis.js";
import { describeWith, SANDBOX } from "../support/tools.js";

/** The task is to print the input, which is 1 or 2. */
const echo = (onOne = "print(1)", onTwo = "print(2)") => `if input() == "1":\n  ${onOne}\nelse:\n  ${onTwo}\n`;
const [RIGHT, WRONG, CRASH, LOOP] = [undefined, "print(0)", "exit(3)", "while True: pass"];
const casesIn = (place) => under(place, { "1.in": "1\n", "1.ans": "1\n", "2.in": "2\n", "2.ans": "2\n" });
const icpc = (settings, solutions) => ({
  "problem.yaml": settings,
  ...casesIn("data/secret"),
  ...under("submissions", solutions),
});
const CURRENT = "problem_format_version: 2025-09\n";

async function validate(files, ...args) {
  const run = await cliInProcess(["validate", "--cases", "echo", "--json", ...args], {
    cwd: folder(under("echo", files)),
  });
  const result = JSON.parse(run.stdout);
  const holds = Object.fromEntries(result.solutions?.map(({ file, holds }) => [file, holds]) ?? []);
  return { ...result, exitCode: run.exitCode, holds };
}

describeWith([...SANDBOX, "python3", "gcc"], "the jury's programs", () => {
  describe("validate --solutions", () => {
    const solutions = (files) => validate(files, "--solutions", "--time-limit", "0.3");

    it.each([
      ["legacy", "", true],
      ["2025-09", CURRENT, false],
    ])("gives each folder its meaning in %s", async (_, version, mayAlsoBeWrong) => {
      const { exitCode, holds } = await solutions(
        icpc(version, {
          "accepted/right.py": echo(),
          "accepted/wrong.py": echo(RIGHT, WRONG),
          "wrong_answer/wrong.py": echo(WRONG),
          "wrong_answer/right.py": echo(),
          "wrong_answer/crashes.py": echo(WRONG, CRASH),
          "time_limit_exceeded/wrong.py": echo(WRONG, LOOP),
          "run_time_error/wrong.py": echo(WRONG, CRASH),
          "rejected/broken.py": "(",
        }),
      );
      expect([exitCode, holds]).toEqual([
        1,
        {
          "accepted/right.py": true,
          "accepted/wrong.py": false,
          "wrong_answer/wrong.py": true,
          "wrong_answer/right.py": false,
          "wrong_answer/crashes.py": false,
          "time_limit_exceeded/wrong.py": mayAlsoBeWrong,
          "run_time_error/wrong.py": mayAlsoBeWrong,
          "rejected/broken.py": false,
        },
      ]);
    });

    it("follows submissions.yaml, and names what it does not check", async () => {
      const rules = `
wrong_answer: { permitted: [AC, WA, RTE] }
easy/{a,b}.py: { secret/1: { permitted: [AC] }, message: hello }
half: { score: [40, 60] }
gone.py: { permitted: [AC] }`;
      const { holds, warnings } = await solutions(
        icpc(`${CURRENT}type: scoring\n`, {
          "submissions.yaml": rules,
          "wrong_answer/both.py": echo(WRONG, CRASH),
          "wrong_answer/crashes.py": echo(CRASH),
          "easy/a.py": echo(RIGHT, WRONG),
          "easy/b.py": echo(WRONG),
          "half/a.py": echo(WRONG),
          "half/b.py": echo(),
        }),
      );
      const holding = Object.keys(holds).filter((file) => holds[file]);
      expect([Object.keys(holds).length, holding]).toEqual([6, ["easy/a.py", "half/a.py", "wrong_answer/both.py"]]);
      expect(warnings.join("\n")).toMatch(/match no solution: gone.py\n.*not checked: .*message/);
    });

    it("takes partial scores and DOMjudge's notes", async () => {
      const note = "# @EXPECTED_RESULTS@: CORRECT, RUN-ERROR\n";
      const { holds } = await solutions(
        icpc("type: scoring\n", {
          "partially_accepted/full.py": echo(),
          "partially_accepted/half.py": echo(RIGHT, WRONG),
          "mixed/crashes.py": note + echo(CRASH, WRONG),
          "mixed/wrong.py": note + echo(WRONG, CRASH),
          "accepted/crashes.py": note + echo(CRASH),
          "compiler_error/broken.py": "(",
        }),
      );
      expect(Object.keys(holds).filter((file) => !holds[file])).toEqual([
        "accepted/crashes.py",
        "mixed/wrong.py",
        "partially_accepted/full.py",
      ]);
    });

    it("stops a solution that keeps timing out, unless its label needs another verdict", async () => {
      const source = 'if input() == "5":\n  exit(3)\nwhile True: pass';
      const files = icpc("", { "time_limit_exceeded/a.py": source, "run_time_error/a.py": source });
      for (const id of [3, 4, 5])
        Object.assign(files, under("data/secret", { [`${id}.in`]: `${id}`, [`${id}.ans`]: "0" }));
      const { holds } = await validate(files, "--solutions", "--time-limit", "0.2", "--rules", "icpc");
      expect(holds).toEqual({ "time_limit_exceeded/a.py": true, "run_time_error/a.py": true });
    });

    it("reads Polygon's tags", async () => {
      const tags = { main: echo(), rejected: echo(CRASH), "wrong-answer": echo(), "do-not-run": "" };
      const listed = Object.keys(tags).map(
        (tag) => `<solution tag="${tag}"><source path="solutions/${tag}.py" type="python.3"/></solution>`,
      );
      const { holds, notRun } = await solutions({
        "problem.xml": `<problem><judging><testset name="tests"><test-count>2</test-count>
          <input-path-pattern>tests/%d.in</input-path-pattern><answer-path-pattern>tests/%d.ans</answer-path-pattern>
          </testset></judging><assets><checker name="std::wcmp.cpp"/><solutions>${listed.join("")}</solutions></assets></problem>`,
        ...casesIn("tests"),
        ...Object.fromEntries(Object.entries(tags).map(([tag, source]) => [`solutions/${tag}.py`, source])),
      });
      expect([Object.values(holds), notRun]).toMatchObject([
        [true, true, false],
        [{ file: "solutions/do-not-run.py" }],
      ]);
    });

    it("names what it cannot run, and fails if that is all, or a compiler is missing", async () => {
      const others = {
        "accepted/a.kt": "",
        "accepted/old.py": "print raw_input()",
        "accepted/older.py": "read = raw_input\nprint(read())",
        "accepted/two/a.py": "",
        "accepted/two/b.py": "",
        "unheard_of/a.py": "",
      };
      const files = icpc("", { ...others, "accepted/one/main.py": echo() });
      const { exitCode, holds, notRun } = await solutions(files);
      expect([exitCode, holds]).toEqual([0, { "accepted/one": true }]);
      expect(notRun.map(({ reason }) => reason).join("\n")).toMatch(
        /\.kt\n.*Python 2\n.*Python 2\n.*several files.*\n.*no label/,
      );
      expect((await solutions(icpc("", others))).exitCode).toBe(1);
      const kotlin = 'languages: { kotlin: { extensions: [".kt"], run: [no-such-tool, "{source}"] } }';
      expect(await solutions({ ...files, "suite.yaml": kotlin })).toMatchObject({
        exitCode: 1,
        holds: { "accepted/one": true },
        problems: [expect.stringContaining("no-such-tool")],
      });
    });

    it("takes any folder, shows both sides of the limit, and says agrees only after comparing", async () => {
      const cwd = folder({
        ...casesIn("cases"),
        "cases/suite.yaml": "checker: tokens\ntimeLimit: 0.3",
        "jury/accepted/right.py": echo(),
        "jury/time_limit_exceeded/slow.py": echo(RIGHT, LOOP),
      });
      const json = async (...args) => JSON.parse((await cliInProcess(["validate", "--json", ...args], { cwd })).stdout);
      expect((await json()).cases).toMatchObject([{ pinned: "unchecked" }, { pinned: "unchecked" }]);
      expect(await json("--solutions")).toMatchObject({ valid: false, solutions: [] });
      expect(await json("--solutions", "jury")).toMatchObject({
        valid: true,
        cases: [{ pinned: "agrees" }, { pinned: "agrees" }],
        solutions: [
          { file: "accepted/right.py", expected: "accepted", verdict: "AC", score: 100, holds: true },
          { file: "time_limit_exceeded/slow.py", verdict: "TLE", score: 50, holds: true },
        ],
        timings: [
          {
            limitSeconds: 0.3,
            slowestAccepted: { file: "accepted/right.py", stopped: false },
            fastestTooSlow: { file: "time_limit_exceeded/slow.py", stopped: true },
          },
        ],
      });
    });
  });

  describe("a time limit that is not stated", () => {
    const slow = c(`${burn(250)} putchar(getchar()); return 0;`);
    const derive = async (files) => {
      const { tasks, warnings } = await validate(files, "--rules", "icpc");
      return { seconds: tasks[0].limits.timeSeconds, from: tasks[0].limitsFrom.time, warnings };
    };

    it.each([
      ["the legacy multiplier", "", 2],
      ["the multiplier of 2025-09", CURRENT, 1],
      [
        "a stated multiplier",
        `${CURRENT}limits: { time_resolution: 1.5, time_multipliers: { ac_to_time_limit: 7 } }`,
        3,
      ],
    ])("follows %s", async (_, settings, seconds) => {
      const files = icpc(settings, { "accepted/slow.c": slow, "accepted/quick.py": echo() });
      expect(await derive(files)).toMatchObject({ seconds, from: "the accepted solutions" });
    });

    it("is only suggested without the rules", async () => {
      const { timings, warnings } = await validate(icpc("", { "accepted/slow.c": slow }), "--solutions");
      expect([timings, warnings]).toMatchObject([
        [{ limitSeconds: 1, suggestedSeconds: 2 }],
        [expect.stringContaining("--rules icpc")],
      ]);
    });

    it("allows for the language's time factor", async () => {
      const files = { ...icpc("", { "accepted/slow.c": slow }), "suite.yaml": "languages: { c: { timeFactor: 3 } }" };
      expect((await derive(files)).seconds).toBe(1);
    });

    it("stays our default, with a warning, where no accepted solution works", async () => {
      const files = icpc(CURRENT, { "accepted/wrong.py": echo(WRONG, WRONG), "wrong_answer/a.py": echo(WRONG) });
      const { from, warnings } = await derive(files);
      expect([from, warnings.join("\n")]).toEqual([
        "the default",
        expect.stringMatching(/passes no case.*--time-limit/s),
      ]);
    });

    it("stops the task where only a missing tool keeps it from being derived", async () => {
      const kotlin = 'languages: { kotlin: { extensions: [".kt"], run: [no-such-tool, "{source}"] } }';
      const files = { ...icpc("", { "accepted/a.kt": "main" }), "suite.yaml": kotlin };
      expect(await validate(files, "--rules", "icpc")).toMatchObject({
        ungradable: ["echo"],
        problems: [expect.stringMatching(/--time-limit.*no-such-tool/s)],
      });
    });

    it("is the limit of each case, and the same when grading again", async () => {
      const settings = `${CURRENT}limits: { time_resolution: 0.001, time_multipliers: { ac_to_time_limit: 10 } }`;
      const cwd = folder(under("cases", icpc(settings, { "accepted/slow.c": slow })));
      write(cwd, { "submissions/ann.c": c(`${burn(1300)} putchar(getchar()); return 0;`) });
      const { report } = await gradeIn(cwd, ["--rules", "icpc"]);
      expect(report.submissions[0].score).toBe(100);
      expect((await gradeIn(cwd, ["--rules", "icpc"])).report.limits).toEqual(report.limits);
    });
  });

  it("makes a large answer once, and writes nothing beside the cases", async () => {
    const cwd = folder({
      "cases/1.in": "1\n",
      "cases/suite.yaml": "checker: tokens",
      "random.py": "import os\nprint(os.urandom(2 ** 20).hex())",
      "submissions/ann/1.out": "0",
    });
    const digest = async (...args) =>
      (await gradeIn(cwd, ["--solver", "random.py", ...args], { via: cliInProcess })).report.cases[0].digest;
    const first = await digest();
    expect(await digest()).toBe(first);
    expect(await digest("--rejudge")).not.toBe(first);
    expect(readdirSync(`${cwd}/cases`)).toEqual(["1.in", "suite.yaml"]);
  });
});

describeWith([...SANDBOX, "python3", "redis-server"], "validate --queue", () => {
  it("sends the solutions to the workers, and keeps the reference solver here", async () => {
    const redis = await startRedis();
    await startWorker(redis.url, "one");
    const monitor = await redis.client().monitor();
    onTestFinished(() => monitor.disconnect());
    let traffic = "";
    monitor.on("monitor", (_, args) => (traffic += args.join(" ")));
    const files = {
      ...icpc("", { "accepted/right.py": `# labelled\n${echo()}`, "accepted/wrong.py": echo(WRONG) }),
      "suite.yaml": "solver: model.py",
      "model.py": `# reference\n${echo()}`,
    };
    const { holds } = await validate(files, "--solutions", "--no-cache", "--queue", redis.url);
    expect(holds).toEqual({ "accepted/right.py": true, "accepted/wrong.py": false });
    expect([traffic.includes("# labelled"), traffic.includes("# reference")]).toEqual([true, false]);
  });
});
