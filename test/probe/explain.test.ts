import { readdirSync, statSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { BUDGETS } from "../../src/probe/explain/snake/snake-causes.js";
import { judgeOutput } from "../../src/snake/check.js";
import { MISTAKES } from "../../src/snake/diagnose/games/mistakes.js";
import { FLAWED_SEARCHES } from "../../src/snake/diagnose/searches/flawed-searches.js";
import { parseCase } from "../../src/snake/parse-case.js";
import { newCache } from "../support/caches.js";
import { cli, gradeIn } from "../support/cli.js";
import { cliInProcess } from "../support/cli-in-process.js";
import { folder, PROJECT, SAMPLE, under, write } from "../support/files.js";
import { c, contestOf } from "../support/programs.js";
import { startRedis, startWorker } from "../support/redis.js";
import { describeWith, SANDBOX } from "../support/tools.js";
import { diagnosisOf, quickProgramWith, SLIPS_OF_SUITE } from "../support/wrong-programs.js";

const GAME_IDS = MISTAKES.map(({ id }) => id);
const byName = ({ submissions }) => Object.fromEntries(submissions.map((each) => [each.name, each]));
const explanationsOf = ({ submissions }) =>
  submissions.map(({ diagnosis, counterexample }) => ({ diagnosis, counterexample }));

const explainIn = async (root, flags = [], env = {}) =>
  (await gradeIn(root, ["--explain", ...flags], { via: cliInProcess, env })).report;

/** Gives a compiled program only the runs that a Python program would get. */
async function explainBriefly(root, flags, env) {
  const { light, heavy } = BUDGETS;
  BUDGETS.light = heavy;
  return explainIn(root, flags, env).finally(() => (BUDGETS.light = light));
}

it("explains the example contest, and changes nothing else in its report", async () => {
  const grade = async (...flags) =>
    JSON.parse((await cli(["grade", `${PROJECT}/examples/contest`, "--json", ...flags], { cwd: folder() })).stdout);
  const explained = await grade("--explain");
  expect(
    Object.fromEntries(
      explained.submissions.flatMap(({ name, diagnosis }) => (diagnosis ? [[name, diagnosis.id]] : [])),
    ),
  ).toEqual({
    "endless-output": "too-much-output",
    "format-slips": "format-only",
    "gives-up-or-miscounts": "drops-states",
    "illegal-moves": "wrong-plans",
    "legal-but-slow": "drops-states",
    "missing-files": "missing-outputs",
    "shy-and-unfinished": "forbids-tail-cell",
    "shy-of-its-tail": "forbids-tail-cell",
    "stays-four-long": "never-grows",
    "takes-short-cuts": "fewest-moves",
  });
  expect(byName(explained)["format-slips"].diagnosis.message).toContain("would have scored 100");
  expect(byName(explained)["stays-four-long"].counterexample).toMatchObject({
    isIllustration: true,
    reason: "self-collision",
  });
  const submissions = explained.submissions.map(({ causes, diagnosis, counterexample, ...rest }) => rest);
  expect({ ...explained, submissions }).toEqual(await grade());
});

describeWith([...SANDBOX, "g++", "python3"], "explaining programs", () => {
  describe("on the bundled suite", () => {
    const SLIPS = [
      ...SLIPS_OF_SUITE,
      ...["forgets-plus-one", "plan-reversed", "wrong-letters", "time-off-by-one"],
      ...["gives-up-on-four-foods", "gives-up-on-large-boards"],
    ];
    const OTHER_TIES = ["fewest-moves", "never-grows", "forbids-tail-cell"].map((slip) => `${slip}+other-ties`);
    const MIXTURES = [
      "never-grows+forbids-tail-cell",
      "counts-moves+eaten-cell-is-wall",
      "forbids-tail-cell+visited-by-head",
    ];
    const WRONG = [...SLIPS, ...OTHER_TIES, ...MIXTURES];
    const cwd = folder();
    let programs = {};
    let outputs = {};
    let warnings = [];

    beforeAll(async () => {
      const names = [...WRONG, "other-ties", "grows-late"];
      write(
        cwd,
        Object.fromEntries(names.map((name) => [`submissions/${name}.cpp`, quickProgramWith(...name.split("+"))])),
      );
      // No verdict here is to depend on the machine's speed.
      const report = await explainBriefly(cwd, ["--out", "out", "--time-limit", "20"]);
      programs = byName(report);
      ({ warnings } = report);
      const files = report.submissions.flatMap(({ name, results }) =>
        results.map((result) => [`submissions/${name}/${result.case}.out`, result.output]),
      );
      // A report cuts a plan some way after its first illegal move, so only whole ones are handed in.
      const whole = files.filter(([, output]) => !output.endsWith("…"));
      outputs = byName(await explainIn(folder(Object.fromEntries(whole))));
    }, 900_000);

    it.each(SLIPS_OF_SUITE)("%s loses at least two cases", (slip) => {
      const { results, score } = programs[slip];
      const failures = new Set(results.map(({ verdict }) => verdict).filter((verdict) => verdict !== "AC"));
      expect([[...failures], score <= 90]).toEqual([[slip === "no-full-stop" ? "PE" : "WA"], true]);
    });

    it.each([...SLIPS, ...OTHER_TIES])("%s is named, from the program and from its outputs", (name) => {
      const id = diagnosisOf(name.split("+")[0]);
      expect(programs[name].diagnosis.id).toBe(id);
      // It loses two cases, which is too few to go by. Telling one flaw of a search from another takes small boards.
      const isOfSearch = FLAWED_SEARCHES.some((flaw) => flaw.id === id);
      expect(outputs[name].diagnosis.id).toBe(name === "small-infinity" ? undefined : isOfSearch ? "drops-states" : id);
    });

    it.each(MIXTURES)("%s is given no game's name", (name) => {
      for (const { diagnosis } of [programs[name], outputs[name]]) expect(GAME_IDS).not.toContain(diagnosis?.id);
    });

    it.each(WRONG.filter((name) => name !== "small-infinity"))("%s is shown on a small board", (name) => {
      const { input, output, optimalTime, verdict, reason, isIllustration } = programs[name].counterexample;
      const board = parseCase(input);
      expect([board.rows * board.columns <= 36, isIllustration]).toEqual([true, undefined]);
      expect(judgeOutput(board, output, optimalTime)).toMatchObject({ verdict, reason });
    });

    it("a right program gets nothing", () => {
      for (const entry of [programs["other-ties"], outputs["other-ties"]])
        expect([entry.score, entry.diagnosis, entry.counterexample]).toEqual([100, undefined, undefined]);
    });

    it("a program that the suite missed keeps its score, and its board is saved as a case that catches it", async () => {
      const { score, diagnosis, counterexample } = programs["grows-late"];
      expect([score, diagnosis.id]).toEqual([100, "food-under-snake"]);
      expect(counterexample).toMatchObject({ missedBySuite: true, hasFoodUnderSnake: true });
      expect(warnings).toEqual([expect.stringMatching(`^grows-late: .*food under.*${counterexample.saved}`)]);
      const args = ["grade", "submissions/grows-late.cpp", "--cases", `out/${counterexample.saved}`, "--json"];
      const [result] = JSON.parse((await cli(args, { cwd })).stdout).submissions[0].results;
      expect([result.verdict, result.output]).toEqual(["WA", counterexample.output.trim()]);
    });
  });

  it("gives one result with any number of jobs, and runs nothing the second time", async () => {
    const sources = {
      "correct.cpp": quickProgramWith(),
      "forbids-tail-cell.cpp": quickProgramWith("forbids-tail-cell"),
      "visited-by-head.cpp": quickProgramWith("visited-by-head"),
    };
    const root = contestOf(sources, { "1.in": SAMPLE });
    const env = { SNAKE_JUDGE_CACHE: newCache() };
    const explain = (...flags) => explainBriefly(root, flags, env);
    // A run is filed by renaming, which gives its entry a new inode.
    const listEntries = () =>
      readdirSync(env.SNAKE_JUDGE_CACHE, { recursive: true })
        .filter((path) => /^\w\w\/\w+$/.test(path))
        .map((path) => `${path} ${statSync(`${env.SNAKE_JUDGE_CACHE}/${path}`).ino}`);
    const first = await explain("--jobs", "1");
    expect(first.submissions.map(({ diagnosis }) => diagnosis?.id)).toEqual([
      undefined,
      "forbids-tail-cell",
      "forgets-body",
    ]);
    const entries = listEntries();
    expect(entries.length).toBeGreaterThan(100);
    expect(await explain("--jobs", "4")).toEqual(first);
    expect(listEntries()).toEqual(entries);
    expect(explanationsOf(await explain("--jobs", "4", "--no-cache"))).toEqual(explanationsOf(first));
  });

  it("keeps the report when a board cannot be saved", async () => {
    const root = write(contestOf({ "a.c": c() }), { "out/missed-cases": "in the way" });
    const { exitCode, report } = await gradeIn(root, ["--explain", "--out", "out"], { via: cliInProcess });
    expect([exitCode, report.submissions[0].score]).toEqual([0, 100]);
    expect(report.warnings).toEqual([expect.stringMatching(/^a: passes every case.*could not be saved/)]);
  });

  it("spends few runs on a program that never ends, and none on one that does not compile", async () => {
    const root = contestOf({ "loops.c": c("for (;;);"), "broken.c": "int main( {" });
    const env = { SNAKE_JUDGE_CACHE: newCache() };
    const { loops, broken } = byName(await explainIn(root, ["--time-limit", "0.1"], env));
    expect([loops.diagnosis.id, broken.diagnosis.id, broken.counterexample]).toEqual([
      "too-slow",
      "compile-error",
      undefined,
    ]);
    expect(
      readdirSync(env.SNAKE_JUDGE_CACHE, { recursive: true }).filter((path) => /^\w\w\/\w+$/.test(path)).length,
    ).toBeLessThan(30);
  });

  it("gives each of a program's causes its own cases, and shows the costliest", async () => {
    const talkative = (source) => source.replace("int goal =", 'puts("searching");\n  int goal =');
    const sources = {
      "talks.cpp": talkative(quickProgramWith("forbids-tail-cell")),
      "crashes.cpp": quickProgramWith("crashes-on-four-foods", "wrong-letters"),
    };
    const { talks, crashes } = byName(
      await explainBriefly(folder(under("submissions", sources)), ["--time-limit", "20"]),
    );
    expect(talks.causes.map(({ id }) => id)).toEqual(["forbids-tail-cell", "format-only"]);
    const [rule, format] = talks.causes;
    expect([format.message, format.wouldScore]).toEqual([expect.stringContaining('"searching"'), 100 - rule.points]);
    expect(talks.counterexample).toMatchObject({ verdict: "WA", explanation: expect.stringMatching(/format aside/) });
    const verdictsOf = ({ cases }) =>
      new Set(cases.map((id) => crashes.results.find((each) => each.case === id).verdict));
    expect(crashes.causes.map((cause) => [cause.id, ...verdictsOf(cause)])).toEqual([
      ["wrong-letters", "WA"],
      [expect.stringMatching(/crashes|out-of-bounds/), "RTE"],
    ]);
    expect(crashes.counterexample.verdict).toBe("WA");
  });
});

describeWith([...SANDBOX, "g++", "redis-server"], "explaining through a queue", () => {
  it("gives what this machine gives", async () => {
    const { url } = await startRedis();
    await startWorker(url, "worker", [], { env: { SNAKE_JUDGE_CACHE: newCache() } });
    const root = contestOf(
      { "a.cpp": quickProgramWith("forbids-tail-cell"), "b.c": c("*(volatile int *)0 = 1;") },
      { "1.in": SAMPLE },
    );
    // With no tools on its PATH, the grader can run nothing itself.
    const env = { SNAKE_JUDGE_CACHE: newCache(), PATH: folder() };
    const remote = (await gradeIn(root, ["--explain", "--queue", url], { env })).report;
    expect(remote.submissions.map(({ diagnosis }) => diagnosis.id)).toEqual(["forbids-tail-cell", "crashes"]);
    expect(remote.submissions[1].diagnosis.message).toMatch(/line \d+/);
    expect(explanationsOf(remote)).toEqual(explanationsOf(await explainIn(root)));
  });
});
