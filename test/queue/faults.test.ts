import { chmodSync, rmSync } from "node:fs";
import { execa } from "execa";
import { expect, it } from "vitest";
import { cli, gradeIn, verdictsOf } from "../support/cli.js";
import { folder, LINE, PROJECT } from "../support/files.js";
import { c, contestOf } from "../support/programs.js";
import { logs, startCluster, startRedis, startWorker, watch } from "../support/redis.js";
import { describeWith, SANDBOX } from "../support/tools.js";
import { nappers, scoresOf, workersOf } from "./contests.js";

const NO_CACHE = "--no-cache";

/** One job, whose first case ends at once and whose second takes a while. */
function quickThenSlow() {
  const source = c('int ms; scanf("%d", &ms); usleep(1000 * ms);');
  const cases = { "1.in": "0", "1.out": "1 R", "2.in": "1500", "2.out": "1 R", "suite.yaml": "checker: tokens" };
  return contestOf({ "a.c": source }, cases);
}

/** Waits until one of these workers has begun a job. */
async function busyOf(workers) {
  const find = () => workers.find(({ log }) => log.includes("running job"));
  await expect.poll(find).toBeDefined();
  return find();
}

async function signalTwice(worker) {
  worker.child.kill("SIGTERM");
  await logs(worker, /a second signal/);
  worker.child.kill("SIGINT");
}

describeWith([...SANDBOX, "redis-server"], "faults of a queue", () => {
  it.each([
    ["is killed", (worker) => worker.child.kill("SIGKILL")],
    ["gets a second signal", signalTwice],
  ])("redoes the unreported cases of a worker that %s, and counts each once", async (_, stop) => {
    const { redis, one, two, queue } = await startCluster();
    const commands = await redis.record();
    const grading = gradeIn(quickThenSlow(), [NO_CACHE, ...queue]);
    await expect.poll(() => commands.some((command) => command.includes('"wanted":[1]'))).toBe(true);
    const first = await busyOf([one, two]);
    const second = first === one ? two : one;
    await stop(first);
    const { exitCode, results } = await grading;
    expect([exitCode, results.a]).toMatchObject([
      0,
      [
        { verdict: "AC", worker: first.name },
        { verdict: "AC", worker: second.name },
      ],
    ]);
    expect(second.log).toContain("(C, 1 case)");
  });

  it("ends a job that loses four workers as JE", async () => {
    const { url } = await startRedis();
    const env = { SNAKE_JUDGE_QUEUE_TIME_SCALE: "0.1" };
    let living = await Promise.all([..."abcde"].map((name) => startWorker(url, name, [], { env })));
    const grading = gradeIn(contestOf(nappers(1, 1500)), [NO_CACHE, "--queue", url]);
    while (living.length > 1) {
      const busy = await busyOf(living);
      busy.child.kill("SIGKILL");
      living = living.filter((worker) => worker !== busy);
    }
    expect((await grading).results.p0).toMatchObject([{ verdict: "JE", message: expect.stringContaining("stalled") }]);
  });

  it("gives up when its only worker freezes, though that stays connected", async () => {
    const redis = await startRedis();
    const one = await startWorker(redis.url, "one");
    const grading = gradeIn(contestOf(nappers(2, 1500)), ["--queue", redis.url, "--queue-wait", "2"]);
    await logs(one, /running job/);
    one.child.kill("SIGSTOP");
    const { exitCode, stderr } = await grading;
    expect([exitCode, stderr]).toEqual([3, expect.stringMatching(/no worker.*waiting up to 2 s.*no worker.*resumes/s)]);
    // BullMQ's `getWorkers` goes by these names.
    expect(await redis.client().client("LIST")).toContain("name=snake-judge:contest:");
  });

  it("lets a worker finish its job on SIGTERM", async () => {
    const { url } = await startRedis();
    const one = await startWorker(url, "one");
    const grading = gradeIn(contestOf(nappers(4, 400)), [NO_CACHE, "--queue", url]);
    await logs(one, /running job/);
    one.child.kill("SIGTERM");
    await startWorker(url, "two");
    expect((await one.child).exitCode).toBe(0);
    const { report } = await grading;
    expect([scoresOf(report), workersOf(report)]).toEqual([[100, 100, 100, 100], new Set(["one", "two"])]);
  });

  it("survives a restart of Redis that loses everything", async () => {
    const { redis, one, two, queue } = await startCluster();
    const grading = gradeIn(contestOf(nappers(6, 400)), [NO_CACHE, ...queue]);
    await busyOf([one, two]);
    await redis.stop();
    await redis.start();
    expect(scoresOf((await grading).report)).toEqual(Array(6).fill(100));
  });

  it("ends in a clear error when Redis stays away", async () => {
    const redis = await startRedis();
    const one = await startWorker(redis.url, "one");
    const grading = gradeIn(contestOf(nappers(6, 600)), [NO_CACHE, "--queue-wait", "2", "--queue", redis.url]);
    await logs(one, /running job/);
    await redis.stop();
    const { exitCode, report, stderr } = await grading;
    expect([exitCode, report]).toEqual([3, undefined]);
    expect(stderr).toMatch(/lost Redis at redis:\/\/127.0.0.1.*ECONNREFUSED/);
    expect(stderr).toMatch(/trouble with Redis.*trying for up to 2 s/);
    expect(stderr).not.toContain("resumes");
    one.child.kill("SIGTERM");
    expect((await one.child).exitCode).toBe(0);
  });

  it("lets a program that uses the library end, after Redis has stayed away", async () => {
    const redis = await startRedis();
    // BullMQ starts to reconnect by itself after 2 s, so the wait must be longer.
    const script = `import { grade } from "${PROJECT}/dist/index.js";
      const options = { submissions: "submissions", queue: "${redis.url}", queueWait: 3, onWarning: console.log };
      await grade(options).catch((error) => console.log(error.message));`;
    const options = { cwd: contestOf({ "a.c": c() }), reject: false };
    const caller = watch(execa(process.execPath, ["--input-type=module", "-e", script], options));
    await logs(caller, /no worker/);
    await redis.stop();
    expect(await caller.child).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining("lost Redis"),
      stderr: "",
    });
  });

  it("resumes a killed grade, whose remains are swept", async () => {
    const redis = await startRedis();
    const one = await startWorker(redis.url, "one");
    const queue = ["--queue", redis.url];
    const root = contestOf(nappers(8, 200));
    const options = { cwd: root, env: { SNAKE_JUDGE_CACHE: `${root}/cache` } };
    const killed = watch(cli(["grade", "submissions", ...queue], options));
    await logs(one, /(running job[\s\S]*){3}/);
    killed.child.kill("SIGKILL");
    const { stderr, report } = await gradeIn(root, queue, options);
    expect([stderr, scoresOf(report)]).toEqual([
      expect.stringMatching(/8 runs, [1-7] of them cached/),
      Array(8).fill(100),
    ]);
    const client = redis.client();
    await expect.poll(() => client.keys("*")).toEqual([]);
  });

  it("takes a worker off a contest when its machine breaks, and lets another do the job", async () => {
    const { url } = await startRedis();
    const tools = folder({ tool: '#!/bin/sh\nexec sh "$1"\n' });
    chmodSync(`${tools}/tool`, 0o755);
    const env = { PATH: `${tools}:${process.env.PATH}` };
    const frail = await startWorker(url, "frail", ["--sandbox", "none"], { env });
    const settings = "languages:\n  tool: { extensions: .sh, run: 'tool {source}' }";
    const root = contestOf(
      { "a.sh": "sleep 1; echo 1 R", "b.sh": "echo 1 R" },
      { "1.in": LINE, "suite.yaml": settings },
    );
    const grading = gradeIn(root, [NO_CACHE, "--queue", url, "--sandbox", "none"]);
    await logs(frail, /running job/);
    rmSync(`${tools}/tool`);
    await logs(frail, /needs "tool"/);
    const bin = folder({ tool: '#!/bin/sh\nexec sh "$1"\n' });
    chmodSync(`${bin}/tool`, 0o755);
    await startWorker(url, "sound", [], { env: { PATH: `${bin}:${process.env.PATH}` } });
    const { report, results } = await grading;
    expect([verdictsOf(report), results.b[0].worker]).toEqual([{ a: "AC", b: "AC" }, "sound"]);
  });
});
