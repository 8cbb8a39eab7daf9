import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { execa } from "execa";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { loadContest } from "../../src/check/load-contest.js";
import { PROTOCOLS } from "../../src/check/protocols/protocols.js";
import { memoize } from "../../src/collections.js";
import { exportPackage } from "../../src/export/export-package.js";
import { decodeText } from "../../src/files/decode.js";
import { createScorer } from "../../src/grade/score.js";
import { check, parseCase, solve } from "../../src/index.js";
import { formatAnswer } from "../../src/snake/answer.js";
import { cli } from "../support/cli.js";
import { SAVED_FORMS } from "../support/encodings.js";
import { folder, LINE, PROJECT, read, SAMPLE, SAMPLE_ANSWER, vectors, write } from "../support/files.js";
import { describeWith } from "../support/tools.js";

const HOSTS = ["hydro", "lemon", "icpc", "syzoj", "luogu"];
const WEIGHTS = [1, 2, 3, 4, 5];
const bestAnswer = memoize((input) => formatAnswer(solve(parseCase(input))));

/** A case is known by its first weight, whatever a package calls it. */
function suiteWith(settings) {
  const cases = WEIGHTS.map((weight) => [`${weight}.in`, LINE.replace("11111", `${weight}1111`)]);
  return folder({ ...Object.fromEntries(cases), "sample.in": SAMPLE, "suite.yaml": settings });
}

async function exported(to, cases) {
  return exportPackage(await loadContest(cases), { to, out: folder() });
}

/** The score for every set of cases that a contestant might pass. */
async function scoresIn(path) {
  const [{ cases, groups }] = (await loadContest(path)).tasks;
  const weights = cases.map(({ input }) => Number(input.read(999).toString()[4]));
  const scoreOf = createScorer(
    cases.map(({ id }) => id),
    groups,
  );
  const resultsOf = (passed) => weights.map((weight) => ({ verdict: passed & (1 << (weight - 1)) ? "AC" : "WA" }));
  return Array.from({ length: 32 }, (_, passed) => scoreOf(resultsOf(passed)).toFixed(2));
}

describe.each(HOSTS)("a package for %s", (to) => {
  it.each([
    ["equal shares", "title: Plain"],
    [
      "overlapping groups",
      "groups: [{name: a, points: 30, cases: [1, 2, 3]}, {name: b, points: 90, cases: [3, 4, 5]}]",
    ],
    [
      "subtasks that need others",
      `groups:
  - { name: late, points: 40, cases: [4, 5], needs: middle }
  - { name: first, points: 25, cases: [1, 2], scoring: all-or-nothing }
  - { name: middle, points: 35, cases: [2, 3], scoring: all-or-nothing, needs: first }`,
    ],
  ])("scores %s as the suite does, or says that it cannot", async (kind, settings) => {
    const suite = suiteWith(settings);
    const { out, warnings } = await exported(to, suite);
    if (to === "luogu" && kind.startsWith("subtasks"))
      expect(warnings.join()).toContain("cannot say how a group is scored");
    else expect(await scoresIn(out)).toEqual(await scoresIn(suite));
  });

  it("holds the limits, or says that it cannot", async () => {
    const { out, warnings } = await exported(to, suiteWith("timeLimit: 2.5\nmemoryLimit: 64"));
    const [{ cases, checker }] = (await loadContest(out)).tasks;
    expect(checker.kind).toBe("snake");
    if (to === "syzoj") expect(warnings.join()).toContain("set 2.5 s and 64 MiB on the site");
    else expect(cases.at(-1).limits).toEqual({ timeSeconds: 2.5, memoryMib: 64 });
  });
});

it("says where points had to be rounded, and writes over nothing unasked", async () => {
  const cwd = suiteWith("groups: [{name: a, points: 100, cases: [1, 2, 3]}]");
  const out = folder();
  const run = (...args) => cli(["export", "--cases", ".", "--out", out, ...args], { cwd });
  expect(await run("--to", "lemon")).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("only whole points"),
  });
  expect(JSON.parse(read(out, "snake.cdf")).tasks[0].testCases.map(({ fullScore }) => fullScore)).toEqual([33, 33, 34]);
  expect(JSON.parse(read(out, "snake.cdf")).tasks[0].compilerConfiguration).toMatchObject({
    gcc: "default",
    "g++": "default",
    fpc: "default",
  });
  expect(await run("--to", "lemon")).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("not empty") });
  expect((await run("--to", "lemon", "--force")).exitCode).toBe(0);
  expect(await run("--to", "luogu", "--force")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("would pass for cases"),
  });
  expect(await run("--to", "poj")).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("hydro, lemon") });
});

describeWith(["g++"], "the exported programs", () => {
  const programs = {};
  beforeAll(async () => {
    const build = async (key, out, name) => {
      const source = readdirSync(out, { recursive: true }).find((path) => path.endsWith(name));
      const flags = ["-std=c++11", "-pedantic", "-Wall", "-Wextra", "-Werror", "-o", `${out}/${name}.bin`];
      expect((await execa("g++", [...flags, `${out}/${source}`])).stderr).toBe("");
      programs[key] = `${out}/${name}.bin`;
    };
    const buildFor = async (to) => {
      const { out } = await exported(to, suiteWith(""));
      await build(to, out, "checker.cpp");
      if (to === "icpc") await build("validator", out, "validator.cpp");
    };
    await Promise.all(HOSTS.map(buildFor));
  });

  /** Runs a checker on each question in a folder of its own. One shell starts them all, far quicker than Node would. */
  function askAll(to, questions) {
    const { asJudge } = PROTOCOLS[{ lemon: "lemon", icpc: "kattis", syzoj: "cms" }[to] ?? "testlib"];
    const call = { dialect: {}, maximum: 1, outputHolds: () => false };
    const args = to === "syzoj" ? [] : asJudge.args(call);
    const root = folder();
    for (const [index, { input, output, answer = bestAnswer(input) }] of questions.entries())
      write(`${root}/${index}`, { input, [to === "syzoj" ? "user_out" : "output"]: output, answer, "feedback/": "" });
    const run = `"$@" <${to === "icpc" ? "output" : "/dev/null"} >stdout 2>stderr; echo $? >status`;
    spawnSync("sh", ["-c", `for each in "$PWD"/*; do cd "$each"; ${run}; done`, "sh", programs[to], ...args], {
      cwd: root,
    });
    return questions.map((_, index) => {
      const cwd = `${root}/${index}`;
      const [status, printed, stderr] = ["status", "stdout", "stderr"].map((name) => read(cwd, name));
      const files = new Map(
        readdirSync(`${cwd}/feedback`).map((name) => [`feedback/${name}`, read(cwd, "feedback", name)]),
      );
      const stdout = to === "syzoj" ? `${printed / 100}` : printed;
      return { ...asJudge.interpret({ exitCode: Number(status), stdout, stderr, files }, call), stderr };
    });
  }

  const ask = (to, input, output, answer) => askAll(to, [{ input, output, answer }])[0];

  function expectAgreement(questions) {
    for (const [index, { share, isMalformed }] of askAll("luogu", questions).entries()) {
      const { input, output } = questions[index];
      const { verdict } = check(parseCase(input), decodeText(Buffer.from(output)));
      const seen = share === 1 ? "AC" : share === 0 && !isMalformed ? "WA" : isMalformed && "PE";
      expect([output, seen]).toEqual([output, verdict === "AC" || verdict === "WA" ? verdict : "PE"]);
    }
  }

  it("agrees with check on the vectors, and on every way to save an answer", () => {
    const times = [2n ** 32n + 21n, 2n ** 64n + 21n, `${"0".repeat(99)}21`, "9".repeat(500), "+21", "21.0"];
    const outputs = [
      ...Object.values(SAVED_FORMS).map((save) => save(SAMPLE_ANSWER)),
      ...times.map((time) => SAMPLE_ANSWER.replace("21", `${time}`)),
      SAMPLE_ANSWER + " ".repeat(2 ** 20),
    ];
    expectAgreement(vectors("outputs").map(({ input, output }) => ({ input, output })));
    expectAgreement(outputs.map((output) => ({ input: SAMPLE, output })));
  });

  it("agrees with check on spoiled outputs", () => {
    const boards = fc.constantFrom(
      ...vectors("solver")
        .slice(0, 200)
        .map(({ input }) => input),
    );
    const inserted = fc.constantFrom(
      "",
      "L",
      "R",
      "U",
      "D",
      "LR",
      "0",
      "7",
      " ",
      "\r\n",
      "l",
      ".",
      "\0",
      "\x1a",
      "\u3000",
      "é",
    );
    const spoiled = fc.tuple(boards, fc.nat(), fc.nat(1), inserted).map(([input, place, cut, text]) => {
      const right = bestAnswer(input);
      const at = place % (right.length + 1);
      return { input, output: right.slice(0, at) + text + right.slice(at + cut) };
    });
    expectAgreement(fc.sample(spoiled, { seed: 1, numRuns: 400 }));
  });

  it.each(HOSTS)("speaks to %s, and blames the jury for an answer that is beaten", (to) => {
    const crlf = SAVED_FORMS.crlf;
    expect(ask(to, crlf(SAMPLE), crlf(SAMPLE_ANSWER), crlf(SAMPLE_ANSWER))).toMatchObject({ share: 1 });
    expect(ask(to, SAMPLE, "1 U")).toMatchObject({ share: 0, message: expect.stringContaining("leaves the board") });
    for (const answer of ["22", "No solution.", ""]) {
      const { fault, stderr } = ask(to, SAMPLE, SAMPLE_ANSWER, answer);
      expect([typeof fault, stderr === ""]).toEqual(["string", to === "hydro"]);
    }
  });

  it("validates inputs strictly", () => {
    const statusOf = (input) => spawnSync(programs.validator, { input }).status;
    const spoiled = [
      `${SAMPLE}\n`,
      SAMPLE.trim(),
      `0${SAMPLE}`,
      SAMPLE.replace("4", "9"),
      SAMPLE.replace("3 1", "3 2"),
      "",
    ];
    expect([SAMPLE, read(PROJECT, "cases/20/input.txt"), ...spoiled].map(statusOf)).toEqual([
      42,
      42,
      ...spoiled.map(() => 43),
    ]);
  });
});
