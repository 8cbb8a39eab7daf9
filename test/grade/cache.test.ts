import { readdirSync, rmSync, statSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { digest } from "../../src/files/digest.js";
import { Store } from "../../src/grade/cache/store.js";
import { setUpRuns, using } from "../../src/grade/run-setup.js";
import { Runner } from "../../src/grade/runner.js";
import { newCache } from "../support/caches.js";
import { cli, gradeIn, verdictsOf } from "../support/cli.js";
import { cliInProcess } from "../support/cli-in-process.js";
import { folder, LINE, read, STUCK, write } from "../support/files.js";
import { c, contestOf, languageCalled, scriptedTool, trialOf } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

// Its wrong answer is different every time that it really runs.
const stamping = (extra = "") => `#include <stdio.h>
#include <time.h>
int main(void) {
  ${extra} struct timespec t; clock_gettime(CLOCK_REALTIME, &t); return printf("%ld%09ld", t.tv_sec, t.tv_nsec) < 0;
}`;

function setUp(submissions = { "a.c": stamping(), "b.c": stamping(";") }, cases = { "1.in": LINE, "2.in": STUCK }) {
  const root = contestOf(submissions, cases);
  const cache = newCache();
  const options = { env: { SNAKE_JUDGE_CACHE: cache } };
  const stamps = async (...args) =>
    Object.values((await gradeIn(root, args, { ...options, via: cliInProcess })).results)
      .flat()
      .map(({ output }) => output);
  const entries = () =>
    readdirSync(cache, { recursive: true })
      .map((name) => join(cache, name))
      .filter((path) => /\/[\da-f]{62}$/.test(path));
  return { root, options, stamps, entries };
}

const redone = (before, after) => after.map((stamp, index) => stamp !== before[index]);

it("stays under its limit by dropping what was used longest ago, and touches no other file", async () => {
  const cache = folder({ "notes.txt": "mine", "ab/notes.txt": "mine" });
  vi.stubEnv("SNAKE_JUDGE_CACHE_MIB", "1");
  const store = new Store(cache, expect.unreachable);
  vi.unstubAllEnvs();
  const add = (number) => {
    const key = digest(number);
    store.set(key, "x".repeat(100_000));
    utimesSync(join(cache, key.slice(0, 2), key.slice(2)), number, number);
  };
  for (const number of [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]) add(number);
  store.get(digest(1));
  add(11);
  expect([1, 2, 3, 4, 5, 11].map((number) => store.get(digest(number)) !== undefined)).toEqual([
    true,
    false,
    false,
    false,
    true,
    true,
  ]);

  const command = async (limit, ...args) => {
    const env = { SNAKE_JUDGE_CACHE: cache, SNAKE_JUDGE_CACHE_MIB: limit };
    return JSON.parse((await cli(["cache", "--json", ...args], { env })).stdout);
  };
  expect(await command("")).toMatchObject({ folder: cache, entries: 8, limitBytes: 2 ** 31 });
  expect(await command("0.5", "--prune")).toMatchObject({ entries: 4, removed: { entries: 4 } });
  expect(await command("", "--clear")).toMatchObject({ entries: 0, bytes: 0 });
  expect([read(cache, "notes.txt"), read(cache, "ab/notes.txt")]).toEqual(["mine", "mine"]);
});

describeWith(SANDBOX, "the cache", () => {
  it("redoes only what changed", async () => {
    const { root, stamps } = setUp();
    let last = await stamps();
    const rerun = async (files, ...args) => {
      write(root, files);
      const before = last;
      last = await stamps(...args);
      return redone(before, last);
    };
    expect(await rerun({ "cases/1.in": LINE.replaceAll("\n", "\r\n") })).toEqual([false, false, false, false]);
    expect(await rerun({ "submissions/b.c": stamping(";;") })).toEqual([false, false, true, true]);
    expect(await rerun({ "cases/2.in": STUCK.replace("11111", "11112") })).toEqual([false, true, false, true]);
    expect(await rerun({ "cases/suite.yaml": "languages: { c: { flags: -O1 } }" })).toEqual([true, true, true, true]);
    expect(await rerun({}, "--memory-limit", "100")).toEqual([true, true, true, true]);
    expect(await rerun({}, "--memory-limit", "100", "--sandbox", "none")).toEqual([true, true, true, true]);
  });

  it("is neither read nor written with --no-cache", async () => {
    const { stamps, entries } = setUp();
    for (const path of entries()) rmSync(path);
    await stamps("--no-cache");
    expect(entries()).toEqual([]);
    expect(redone(await stamps(), await stamps("--no-cache"))).toEqual([true, true, true, true]);
  });

  it.each([
    ["cut short", (path) => truncateSync(path, 70)],
    ["altered", (path) => writeFileSync(path, `${read(path).replace('"finished"', '"crashed"')} `)],
  ])("takes an entry that is %s for a miss", async (_, damage) => {
    const { stamps, entries } = setUp();
    const before = await stamps();
    for (const path of entries()) damage(path);
    const after = await stamps();
    expect(redone(before, after)).toEqual([true, true, true, true]);
    expect(after.join()).toMatch(/^(\d{19},?){4}$/);
  });

  it("runs everyone, or those named, again with --rejudge, and keeps the new runs", async () => {
    const { root, options, stamps } = setUp();
    const first = await stamps();
    const second = await stamps("--rejudge", "b");
    expect([redone(first, second), await stamps()]).toEqual([[false, false, true, true], second]);
    expect(redone(second, await stamps("--rejudge"))).toEqual([true, true, true, true]);
    expect(await gradeIn(root, ["--rejudge", "a", "z"], options)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('"z", who is not a contestant'),
    });
  });

  it("forgets what a rejudge skips", async () => {
    const suite = "groups: [{ name: all, points: 100, scoring: all-or-nothing, cases: ['1', '2'] }]";
    const { stamps } = setUp({ "a.c": stamping() }, { "1.in": LINE, "2.in": STUCK, "suite.yaml": suite });
    const first = await stamps();
    await stamps("--rejudge", "--skip-lost", "--jobs", "1");
    expect(redone(first, await stamps())).toEqual([true, true]);
  });

  it("knows a large output by its verdict alone, and runs again when the answer changes", async () => {
    const lines = 300_000;
    const { root, options, entries } = setUp(
      { "a.c": c(`for (int i = 1; i < ${lines}; i++) puts("1 R");`) },
      { "1.in": "", "1.ans": "1 R\n".repeat(lines), "suite.yaml": "checker: tokens" },
    );
    const grade = async () => {
      const { report, stderr } = await gradeIn(root, [], options);
      return [verdictsOf(report).a, stderr.includes("1 of them cached")];
    };
    expect([await grade(), await grade()]).toEqual([
      ["AC", false],
      ["AC", true],
    ]);
    expect(Math.max(...entries().map((path) => statSync(path).size))).toBeLessThan(lines * 4);
    write(root, { "cases/1.ans": "1 L\n".repeat(lines) });
    expect(await grade()).toEqual(["WA", false]);
  });

  it("carries on, with a warning, when it cannot be written", async () => {
    const root = contestOf({ "a.c": c() });
    const { report, stderr } = await gradeIn(root, [], { env: { SNAKE_JUDGE_CACHE: `${root}/cases/1.in/cache` } });
    expect([verdictsOf(report), stderr]).toEqual([{ a: "AC" }, expect.stringContaining("cannot write to the cache")]);
  });

  it("is safe for two runs at once", async () => {
    const { root, options } = setUp({ "a.c": c(), "b.c": c("return 1;") });
    const runs = await Promise.all([gradeIn(root, [], options), gradeIn(root, [], options)]);
    for (const { report } of runs) expect(verdictsOf(report)).toEqual({ a: "AC WA", b: "RTE RTE" });
    expect((await gradeIn(root, [], options)).stderr).toContain("4 runs, 4 of them cached");
  });

  it("lets a killed run resume", async () => {
    const cases = Object.fromEntries(
      [1, 2, 3, 4, 5, 6, 7, 8].map((weight) => [`${weight}.in`, LINE.replace("11111", `${weight}1111`)]),
    );
    const { root, options, entries } = setUp({ "a.c": c("usleep(400000);") }, cases);
    const judge = cli(["grade", "submissions", "--jobs", "1"], { cwd: root, ...options });
    // The launcher and the build come first.
    await expect.poll(() => entries().length).toBeGreaterThanOrEqual(4);
    judge.kill("SIGKILL");
    await judge;
    const { stderr, report } = await gradeIn(root, [], options);
    expect([stderr, report.submissions[0].score]).toEqual([expect.stringMatching(/8 runs, [1-7] of them cached/), 100]);
  });
});

describeWith([...SANDBOX, "python3"], "a missing library", () => {
  it.each([
    ["c", "gcc -I$LIB", "compile", c("", "#include <extra.h>"), "extra.h", "compile-error"],
    ["python", "env PYTHONPATH=$LIB python3", "run", "import extra", "extra.py", "crashed"],
  ])("is forgotten once it is installed: %s", async (id, command, step, source, library, before) => {
    const { prefix, path } = scriptedTool("tool", `LIB=\${0%/bin/*}/lib; exec ${command} "$@"`);
    const words = step === "compile" ? [path, "-o", "build/main", "{source}"] : [path, "{source}"];
    const program = { language: languageCalled(id, { [id]: { [step]: words } }), source };
    // One runner, as a worker has one machine for all its contests.
    const endings = await using(new Runner(setUpRuns({})), async (runner) => {
      const seen = [];
      const onChecked = (_index, { outcome }) => seen.push(outcome.ending ?? outcome.kind);
      await runner.run([{ program, trials: [trialOf(LINE)], onChecked }]);
      write(prefix, { [`lib/${library}`]: "" });
      await runner.run([{ program, trials: [trialOf(LINE)], onChecked }]);
      return seen;
    });
    expect(endings).toEqual([before, "finished"]);
  });
});

it("lets no other toolchain bring back what a rejudge replaced", async () => {
  const program = { language: languageCalled("c"), source: "mixed workers" };
  /** The first of the toolchains runs the program, and says so. */
  const messageWith = (ids, isFresh = false) => {
    const toolchains = ids.map((id) => ({ id, version: id }));
    const workers = {
      survey: async () => new Map([[program.language, toolchains.toSorted((a, b) => a.id.localeCompare(b.id))]]),
      execute: (job) => job.onOutcome(0, { kind: "compile-error", message: `by ${ids[0]}` }, toolchains[0]),
      async prepare() {},
      async close() {},
    };
    return using(new Runner(setUpRuns({}), { openRemote: async () => workers }), async (runner) => {
      const messages = [];
      const onChecked = (_index, { outcome }) => messages.push(outcome.message);
      await runner.run([{ program, isFresh, trials: [trialOf(LINE)], onChecked }]);
      return messages.join();
    });
  };
  expect([await messageWith(["a"]), await messageWith(["b", "a"])]).toEqual(["by a", "by a"]);
  expect([await messageWith(["b"], true), await messageWith(["a", "b"])]).toEqual(["by b", "by b"]);
  expect(await messageWith(["c"])).toBe("by c");
});
