import { createHash } from "node:crypto";
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { MIB, readWhole } from "../../src/files/content.js";
import { digestContent } from "../../src/files/digest.js";
import { Remote } from "../../src/queue/remote.js";
import { runWorker } from "../../src/queue/worker.js";
import { listLanguages } from "../../src/run/languages/languages.js";
import { withNewCache } from "../support/caches.js";
import { gradeIn, verdictsOf } from "../support/cli.js";
import { folder, PROJECT } from "../support/files.js";
import { c, scriptedTool } from "../support/programs.js";
import { logs, startRedis, startWorker } from "../support/redis.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const CONDITIONS = {
  cpuMs: 5000,
  memoryKib: 262_144,
  outputBytes: 16 * MIB,
  io: "either",
  inputFile: "a.in",
  outputFile: "a.out",
};
const languageOf = (id, overrides) => listLanguages(overrides).find((language) => language.id === id);
const C = languageOf("c");
const RAN = { kind: "ran", ending: "finished", cpuMs: 1, wallMs: 1, memoryKib: 1, output: Buffer.from("x") };
const TOOLCHAIN = { id: "0".repeat(64), version: "mock 1" };

function trialOf(given = "", conditions = {}) {
  const content = typeof given === "string" ? Buffer.from(given) : given;
  return { input: { content, digest: digestContent(content) }, conditions: { ...CONDITIONS, ...conditions } };
}

async function open(url, options = {}) {
  const remote = await Remote.open(url, {
    sandbox: "bubblewrap",
    waitSeconds: 30,
    isCached: true,
    warn() {},
    ...options,
  });
  onTestFinished(() => remote.close());
  return remote;
}

async function run(remote, program, trials, job = {}) {
  const outcomes = [];
  await remote.survey([program.language], CONDITIONS);
  const onOutcome = (index, outcome) => {
    outcomes[index] = { ...outcome, ...(outcome.output && { text: readWhole(outcome.output).toString("latin1") }) };
  };
  await remote.execute({ program, trials, onOutcome, ...job });
  return outcomes;
}

/** A real worker on a machine whose outcomes the test decides. Returns the jobs that it was given. */
function startMock(url, name, outcomeOf, testLanguage = async () => TOOLCHAIN) {
  const given = [];
  const execute = async (job) => {
    given.push({ ...job, started: [] });
    const { started } = given.at(-1);
    for (const [index, trial] of job.trials.entries())
      if (job.isWanted(index) && started.push(index)) await job.onOutcome(index, await outcomeOf(trial), TOOLCHAIN);
  };
  const stop = new AbortController();
  const machine = { async start() {}, async dropInputs() {}, testLanguage, execute };
  const working = runWorker(url, { name, machine, sandbox: "bubblewrap", jobs: 1, log() {}, stop: stop.signal });
  onTestFinished(() => {
    stop.abort();
    return working;
  });
  return given;
}

const PROGRAM = { language: C, source: "" };
const workersSeen = async (remote, amount) =>
  expect
    .poll(() => remote.survey([C], CONDITIONS).then(() => remote.context.workers.serving("runs0")))
    .toHaveLength(amount);

describeWith([...SANDBOX, "g++", "python3", "redis-server"], "Remote on real machines", () => {
  it("grades a contest of several tasks as this machine does", async () => {
    const { url } = await startRedis();
    await startWorker(url, "one");
    const options = withNewCache();
    const grade = (...args) => gradeIn(root, ["--out", folder(), ...args], options);
    const root = `${PROJECT}/examples/several-tasks`;
    const remote = await grade("--queue", url);
    // Every program runs again, but the checker is compiled only once.
    const local = await grade("--rejudge");
    expect([remote.exitCode, verdictsOf(remote.report), remote.report.tasks]).toEqual([
      0,
      verdictsOf(local.report),
      local.report.tasks,
    ]);
  });

  it("keeps apart two languages of one id, and gives each trial its own conditions", async () => {
    const { url } = await startRedis();
    await startWorker(url, "one");
    const remote = await open(url);
    const source = c('printf("%d %d ", LEVEL, !access("蛇.in", R_OK));');
    const trials = [
      trialOf(),
      trialOf("", { inputFile: "蛇.in", outputFile: "蛇.out" }),
      trialOf("", { outputBytes: 4 }),
    ];
    for (const level of [1, 2]) {
      const language = languageOf("c", { c: { flags: [`-DLEVEL=${level}`] } });
      expect(await run(remote, { language, source }, trials)).toMatchObject([
        { text: `${level} 0 1 R\n` },
        { text: `${level} 1 1 R\n` },
        { ending: "too-much-output" },
      ]);
      // A known language needs no word with Redis, nor with any timer.
      const again = await Promise.race([remote.survey([language], CONDITIONS), new Promise(setImmediate)]);
      expect(again.get(language)).toMatchObject([{ version: expect.stringMatching(/\d+\.\d+/) }]);
    }
  });

  it("carries what a contest's rules ask for, and what they would have changed", async () => {
    const { url } = await startRedis();
    await startWorker(url, "one");
    const remote = await open(url);
    const source = c("a[0] = 1;", "volatile char a[300 << 20];");
    const trials = [trialOf("", { io: "files" }), trialOf("", { countsDeclared: true })];
    expect(await run(remote, { language: C, source }, trials)).toMatchObject([
      { ending: "finished", declaredKib: expect.any(Number), lacksOutputFile: true },
      { ending: "out-of-memory" },
    ]);
    const old = { language: languageOf("cpp"), source: "int main() throw(int) {}" };
    expect(await run(remote, old, [trialOf()])).toMatchObject([{ kind: "compile-error", compilesAsCpp14: true }]);
  });

  it("moves more bytes than Redis can hold, sends an input once, and leaves nothing", async () => {
    const redis = await startRedis(() => ["--maxmemory", "8mb"]);
    const temporary = folder();
    const worker = await startWorker(redis.url, "one", [], { env: { TMPDIR: temporary } });
    const bytes = createHash("shake256", { outputLength: 9 * MIB + 1 }).digest();
    const input = { path: `${folder({ big: bytes })}/big`, length: bytes.length };
    const remote = await open(redis.url);
    const client = redis.client();
    const echo = "static char all[1 << 24]; fwrite(all, 1, fread(all, 1, sizeof all, stdin), stdout); return 0;";
    const [echoed] = await run(remote, { language: C, source: c(echo) }, [trialOf(input)]);
    expect([echoed.text === bytes.toString("latin1"), existsSync(echoed.output.path)]).toEqual([true, false]);

    const received = async () => Number(/total_net_input_bytes:(\d+)/.exec(await client.info("stats"))[1]);
    const before = await received();
    expect(await run(remote, { language: C, source: c() }, [trialOf(input)])).toMatchObject([{ text: "1 R\n" }]);
    expect((await received()) - before).toBeLessThan(MIB);
    await remote.close();
    await expect.poll(() => client.keys("*")).toEqual([]);
    // The download and the sandbox's own copy go with the contest.
    const spooled = () => readdirSync(temporary, { recursive: true }).filter((name) => /spooled/.test(name));
    await expect.poll(spooled).toHaveLength(0);
    worker.child.kill("SIGTERM");
    await worker.child;
    expect(readdirSync(temporary)).toEqual([]);
  });

  it("ends a job that fails three times as a fault, as when its input has changed", async () => {
    const { url } = await startRedis();
    const worker = await startWorker(url, "one");
    const trial = trialOf("before");
    trial.input.content.fill("x");
    expect(await run(await open(url), { language: C, source: c() }, [trial])).toMatchObject([
      { kind: "fault", message: expect.stringMatching(/worker one: .*does not match its digest/) },
    ]);
    await expect.poll(() => worker.log.match(/failed/g)).toHaveLength(3);
  });

  it("takes a worker off when its compiler breaks, and back when that is mended", async () => {
    const { url } = await startRedis();
    const broken = `${folder()}/broken`;
    const { path } = scriptedTool("tool", `if [ -e ${broken} ]; then echo no >&2; exit 1; fi; exec gcc "$@"`);
    const language = { ...C, compile: [path, ...C.compile.slice(1)] };
    const worker = await startWorker(url, "one", ["--sandbox", "none"]);
    const warnings = [];
    const remote = await open(url, { sandbox: "none", warn: (message) => warnings.push(message) });
    await remote.survey([language], CONDITIONS);
    writeFileSync(broken, "");
    const running = run(remote, { language, source: c() }, [trialOf()]);
    await logs(worker, /job \w+ failed/);
    await expect.poll(() => warnings.join()).toContain("worker one: ");
    rmSync(broken);
    expect(await running).toMatchObject([{ kind: "ran", text: "1 R\n" }]);
  });

  it("waits while Redis is full, and passes on its own words if it stays so", async () => {
    const redis = await startRedis();
    await startWorker(redis.url, "one");
    const warnings = [];
    const remote = await open(redis.url, { waitSeconds: 3, warn: (message) => warnings.push(message) });
    const runOne = () => run(remote, { language: C, source: c() }, [trialOf()]);
    const client = redis.client();
    await runOne();
    await client.config("SET", "maxmemory", "1");
    const delayed = runOne();
    await expect.poll(() => warnings.join()).toMatch(/trouble with Redis.*OOM command/);
    await client.config("SET", "maxmemory", "0");
    expect(await delayed).toMatchObject([{ kind: "ran" }]);
    await client.config("SET", "maxmemory", "1");
    await expect(runOne()).rejects.toThrow(/cannot use Redis.*OOM command.*raise its maxmemory.*resumes/s);
  });
});

describeWith(["redis-server"], "Remote on mock machines", () => {
  it("carries the whole job there and the whole run back, and runs no trial that is not wanted", async () => {
    const { url } = await startRedis();
    const ran = { ...RAN, ending: "crashed", detail: "d", hint: "h", exitCode: 3, errors: "e", compilerSaid: "c" };
    const given = startMock(url, "one", () => ran);
    const program = { language: { ...C, env: ["A=b"] }, source: "蛇", extension: ".C" };
    const seen = [];
    const refused = [];
    await run(
      await open(url),
      program,
      Array.from({ length: 60 }, () => trialOf()),
      {
        isFresh: true,
        isWanted: (index) => seen.length < 2 || index === 55 || !refused.push(index),
        onOutcome: (...args) => void seen.push(args),
      },
    );
    expect(seen).toEqual([0, 1, 55].map((index) => [index, { ...ran, worker: "one" }, TOOLCHAIN]));
    expect(given).toMatchObject([{ program, isFresh: true, started: [0, 1] }, { started: [0] }]);
    expect([refused.length, new Set(refused).size]).toEqual([57, 57]);
  });

  it("carries an interactor and a grader, and only to a worker that has both languages", async () => {
    const { url } = await startRedis();
    const python = languageOf("python");
    const said = {
      exitCode: 43,
      failure: "f",
      stdout: "o",
      stderr: "e",
      files: { "feedback/a": "b" },
      conversation: "< 1",
    };
    const ran = { ...RAN, interaction: { ...said, interactorMetEnd: true, programMetEnd: false } };
    const only = (id) => async (language) => (language.id === id ? TOOLCHAIN : Promise.reject(new Error("no tools")));
    const partial = ["c", "python"].map((id) => startMock(url, id, () => ran, only(id)));
    const warnings = [];
    const remote = await open(url, { warn: (message) => warnings.push(message) });
    const interactor = {
      program: { language: python, source: "i", headers: { "testlib.h": "x".repeat(300_000) } },
      args: ["input", ""],
      files: { input: trialOf("1").input, "in/empty": trialOf().input },
      stdin: "input",
      programArgs: ["a"],
      unbuffers: "both",
      feedback: "feedback",
      output: "output",
      isRecorded: true,
    };
    const program = { ...PROGRAM, grader: { files: { "grader.c": "g" }, sourceFile: "sum.c" } };
    const trials = ["1", "2"].map((text) => ({ ...trialOf(text), interactor }));
    await remote.survey([python], CONDITIONS);
    const running = run(remote, program, trials);
    await expect.poll(() => warnings.join()).toContain("can run C with Python");
    const given = startMock(url, "both", () => ran);
    expect(await running).toMatchObject([ran, ran]);
    expect([partial, given[0].program, given[0].trials]).toEqual([[[], []], program, trials]);
    expect(given[0].trials[0].interactor.program).toBe(given[0].trials[1].interactor.program);
  });

  it("posts hundreds of jobs through a window", async () => {
    const redis = await startRedis();
    const client = redis.client();
    let mostJobs = 0;
    startMock(redis.url, "one", async ({ input }) => {
      mostJobs = Math.max(mostJobs, (await client.keys("*:runs0:*-????????????")).length);
      return { ...RAN, output: input.content };
    });
    const remote = await open(redis.url);
    const texts = Array.from({ length: 200 }, (_, index) => `${index}`.padEnd(2000));
    const outcomes = await Promise.all(texts.map((text) => run(remote, PROGRAM, [trialOf(text)])));
    expect([outcomes.map(([{ text }]) => text), mostJobs]).toEqual([texts, 16]);
  });

  it("passes on an error of the job's owner", async () => {
    const { url } = await startRedis();
    startMock(url, "one", () => RAN);
    const onOutcome = () => Promise.reject(new Error("the disk is full"));
    await expect(run(await open(url), PROGRAM, [trialOf(), trialOf()], { onOutcome })).rejects.toThrow("disk is full");
  });

  it("tries a fault again on another worker, even if the first passes its self-test", async () => {
    const { url } = await startRedis();
    const flaky = startMock(url, "flaky", () => ({ kind: "fault", message: "no luck" }));
    startMock(url, "sound", () => new Promise((resolve) => setTimeout(resolve, 200, RAN)));
    const remote = await open(url);
    await workersSeen(remote, 2);
    const outcomes = await Promise.all(Array.from({ length: 8 }, () => run(remote, PROGRAM, [trialOf()])));
    expect(outcomes.flat()).toMatchObject(Array(8).fill({ kind: "ran", worker: "sound" }));
    expect(flaky.length).toBeGreaterThan(0);
  });

  it("does not pass on a compile error from tools that have broken", async () => {
    const { url } = await startRedis();
    let isBroken = false;
    const breakDown = () => {
      isBroken = true;
      startMock(url, "sound", () => RAN);
      return { kind: "compile-error", message: "as: not found" };
    };
    startMock(url, "broken", breakDown, async () => (isBroken ? Promise.reject(new Error("no assembler")) : TOOLCHAIN));
    expect(await run(await open(url), PROGRAM, [trialOf()])).toMatchObject([{ kind: "ran", worker: "sound" }]);
  });

  it.each([
    ["keeps faulting", () => ({ kind: "fault", message: "boom" }), /worker one: boom/],
    ["keeps throwing", () => Promise.reject(new Error("boom")), /kept failing on the workers: worker one: boom/],
    ["comes back malformed", () => ({ ...RAN, cpuMs: -1 }), /malformed/],
  ])("ends a trial that %s as a fault, and keeps the others", async (_, fail, message) => {
    const { url } = await startRedis();
    const given = startMock(url, "one", ({ input }) => (input.content.length > 0 ? fail() : RAN));
    expect(await run(await open(url), PROGRAM, [trialOf(), trialOf("bad")])).toMatchObject([
      { kind: "ran" },
      { kind: "fault", message: expect.stringMatching(message) },
    ]);
    expect(given.map(({ trials }) => trials.length)).toEqual([2, 1, 1]);
  });
});
