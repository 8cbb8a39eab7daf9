import { cpSync, symlinkSync, writeFileSync } from "node:fs";
import { execa } from "execa";
import { expect, it } from "vitest";
import { locate } from "../../scripts/test-tools.js";
import { casesOf } from "../interactive/endings.js";
import { withNewCache } from "../support/caches.js";
import { cli, gradeIn, verdictsOf } from "../support/cli.js";
import { folder, LINE, PROJECT, read, SAMPLE, SAMPLE_ANSWER } from "../support/files.js";
import { burn, c, contestOf } from "../support/programs.js";
import { freePort, startCluster, startRedis, startWorker } from "../support/redis.js";
import { describeWith, SANDBOX } from "../support/tools.js";
import { nappers, scoresOf, workersOf } from "./contests.js";

const NO_CACHE = "--no-cache";

describeWith([...SANDBOX, "python3", "redis-server", "openssl"], "grading through a queue", () => {
  it("gives the verdicts of a local run, keeps answers and passwords to itself, and leaves nothing behind", async () => {
    const { redis, one, two, queue } = await startCluster();
    const commands = await redis.record();
    const programs = {
      ...nappers(4, 200),
      "ce.c": "oops",
      "rte.c": c("abort();"),
      "tle.c": c(burn(9000)),
      "py.py": "print('1 R')",
      "out/1.out": "1 R",
    };
    const settings = "timeLimit: 0.2\nlanguages:\n  python: { timeFactor: 5 }";
    const root = contestOf(programs, { "1.in": LINE, "2.in": SAMPLE, "2.ans": SAMPLE_ANSWER, "suite.yaml": settings });
    const env = { SNAKE_JUDGE_CACHE: `${root}/cache` };

    const [remote, local] = await Promise.all([gradeIn(root, queue, { env }), gradeIn(root, [], withNewCache())]);
    expect(await redis.client().keys("*")).toEqual([]);
    expect(verdictsOf(remote.report)).toEqual(verdictsOf(local.report));
    expect(verdictsOf(remote.report)).toMatchObject({
      p0: "AC WA",
      ce: "CE CE",
      rte: "RTE RTE",
      tle: "TLE TLE",
      py: "AC WA",
    });
    expect(workersOf(remote.report)).toEqual(new Set(["one", "two", undefined]));
    expect(commands.filter((command) => command.includes("11411"))).toHaveLength(2);
    expect(commands.join()).not.toContain("RDDDDRRRULURULU");
    expect([remote.stderr, JSON.stringify(remote.report), one.log, two.log].join()).not.toContain("s3cret");
    expect((await gradeIn(root, [], { env })).stderr).toContain("16 runs, 16 of them cached");
  });

  it("lets two contests share workers, with the URL from the environment", async () => {
    const { redis } = await startCluster();
    const env = { SNAKE_JUDGE_QUEUE: redis.url };
    const many = Object.fromEntries(
      Array.from({ length: 30 }, (_, index) => [`${index}.in`, index === 27 ? SAMPLE : LINE]),
    );
    const roots = [contestOf(nappers(3, 200)), contestOf({ "a.c": c() }, many)];
    const [first, second] = await Promise.all(roots.map((root) => gradeIn(root, [NO_CACHE, "--queue"], { env })));
    expect(scoresOf(first.report)).toEqual([100, 100, 100]);
    expect(second.results.a.filter(({ verdict }) => verdict !== "AC")).toMatchObject([{ case: "27", verdict: "WA" }]);
  });

  it("runs no more of a group that is lost, with --skip-lost", async () => {
    const { url } = await startRedis();
    await startWorker(url, "one");
    const cases = {
      "1.in": LINE,
      "2.in": SAMPLE,
      "3.in": LINE,
      "suite.yaml": "groups:\n  - { name: all, points: 100, cases: [1, 2, 3], scoring: all-or-nothing }",
    };
    const root = contestOf({ "a.c": c() }, cases);
    const { results } = await gradeIn(root, [NO_CACHE, "--skip-lost", "--queue", url]);
    expect(results.a.map(({ verdict, worker }) => [verdict, worker])).toEqual([
      ["AC", "one"],
      ["WA", "one"],
      ["SK", undefined],
    ]);
  });

  it("runs no likely timeout on a worker with idle cores, with --quick", async () => {
    const { url } = await startRedis();
    await startWorker(url, "one", ["--jobs", "4"]);
    const cases = { "1.in": LINE, "2.in": LINE, "3.in": LINE, "4.in": LINE, "suite.yaml": "timeLimit: 0.05" };
    const root = contestOf({ "a.c": c("for (;;);") }, cases);
    const { report } = await gradeIn(root, [NO_CACHE, "--quick", "--queue", url]);
    expect(verdictsOf(report)).toEqual({ a: "TLE TLE SK SK" });
  });

  it("grades an interactive task whose interactor is in another language", async () => {
    const { url } = await startRedis();
    await startWorker(url, "one");
    const cases = casesOf({ right: ["rA", "first"], wrong: ["rW", "second"] });
    const { results } = await gradeIn(contestOf({ "a.py": "print(input().upper())" }, cases), ["--queue", url]);
    expect(results.a).toMatchObject([
      { verdict: "AC", worker: "one" },
      { verdict: "WA", worker: "one", conversation: "< second\n> SECOND" },
    ]);
  });

  it("says so when there is no Redis, too small a one, a wrong password or no worker", async () => {
    const redis = await startRedis();
    const small = await startRedis(() => ["--maxmemory", "7mb"]);
    const root = contestOf({ "a.c": c() });
    for (const [url, message] of [
      [`redis://:s3cret@127.0.0.1:${await freePort()}`, "ECONNREFUSED"],
      [redis.url.replace("s3cret", "s3cretX"), "WRONGPASS"],
      ["redis://:s3cret#@127.0.0.1", "must look like"],
      [small.url, "raise its maxmemory to 8mb"],
      [redis.url, "no worker is connected"],
    ]) {
      const { exitCode, stderr } = await gradeIn(root, ["--queue", url, "--queue-wait", "1"]);
      expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
      expect(stderr).not.toContain("s3cret");
    }
    expect(await redis.client().keys("*")).toEqual([]);
    expect((await cli(["worker", `--qeue=${redis.url}`])).stderr).not.toContain("s3cret");
  });

  it("gives no job to a worker of another version, with no sandbox or with no compiler", async () => {
    const { url } = await startRedis();
    const other = folder();
    cpSync(`${PROJECT}/dist`, `${other}/dist`, { recursive: true });
    for (const name of ["node_modules", "cases"]) symlinkSync(`${PROJECT}/${name}`, `${other}/${name}`);
    writeFileSync(
      `${other}/package.json`,
      JSON.stringify({ ...JSON.parse(read(PROJECT, "package.json")), version: "99.0.0" }),
    );
    const bin = folder();
    for (const tool of ["bwrap", "gcc", "as", "ld"]) symlinkSync(locate(tool), `${bin}/${tool}`);
    await Promise.all([
      startWorker(url, "newer", [], { binary: `${other}/dist/cli.js` }),
      startWorker(url, "bare", ["--sandbox", "none"]),
      startWorker(url, "c-only", [], { env: { PATH: bin } }),
    ]);
    const root = contestOf({ "a.py": "print('1 R')", "b.py": "print(1, 'R')" });
    const refused = await gradeIn(root, [NO_CACHE, "--queue", url, "--queue-wait", "2"]);
    expect([refused.exitCode, refused.report]).toEqual([2, undefined]);
    for (const reason of [
      /newer: it runs judge version 99/,
      /bare: it has no sandbox/,
      /c-only: Python needs "python3"/,
    ]) {
      expect(refused.stderr).toMatch(reason);
    }
    await startWorker(url, "good");
    const { report } = await gradeIn(root, [NO_CACHE, "--queue", url]);
    expect([scoresOf(report), workersOf(report)]).toEqual([[100, 100], new Set(["good"])]);
  });

  it("does not start a worker whose sandbox is missing", async () => {
    const { url } = await startRedis();
    expect(await cli(["worker", "--queue", url], { env: { PATH: folder() } })).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("bubblewrap"),
    });
  });

  it("works over TLS, and checks the certificate", async () => {
    const keys = folder();
    const subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"];
    const newKey = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1"];
    await execa(
      "openssl",
      ["req", "-x509", ...newKey, "-nodes", "-keyout", "key.pem", "-out", "cert.pem", ...subject],
      { cwd: keys },
    );
    const files = [
      "--tls-cert-file",
      `${keys}/cert.pem`,
      "--tls-key-file",
      `${keys}/key.pem`,
      "--tls-auth-clients",
      "no",
    ];
    const redis = await startRedis((port) => ["--port", "0", "--tls-port", `${port}`, ...files]);
    const url = redis.url.replace("redis:", " REDISS:");
    const env = { NODE_EXTRA_CA_CERTS: `${keys}/cert.pem` };
    await startWorker(url, "one", [], { env });
    const root = contestOf({ "a.c": c() });
    expect(verdictsOf((await gradeIn(root, [NO_CACHE, "--queue", url], { env })).report)).toEqual({ a: "AC" });
    expect((await gradeIn(root, [NO_CACHE, "--queue", url])).stderr).toContain("certificate");
  });
});
