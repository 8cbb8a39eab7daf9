import { chmodSync, existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { locate } from "../../scripts/test-tools.js";
import { newCache } from "../support/caches.js";
import { asOrdinaryUser, cli, countProcessesNamed, gradeIn, IS_ROOT, verdictsOf } from "../support/cli.js";
import { folder, LINE, LINE_ANSWER, read, under, write } from "../support/files.js";
import { burn, c, contestOf, scriptedTool, uniqueName } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

// Every program here is bounded, so that a guard that fails cannot hurt the machine.

const LIMITS = ["--time-limit", "0.5", "--memory-limit", "64", "--rejudge"];
const touch = (mib) => `for (int i = 0; i < ${mib}; i++) memset(kept = malloc(1 << 20), 1, 1 << 20);`;
const KEPT = "char *volatile kept;";
const RECURSE = "int deep(int n) { volatile char pad[1000]; pad[0] = n; return n ? deep(n - 1) + pad[0] : 0; }";
const FLOOD = 'for (long i = 0; i < 100000000; i++) puts("0123456789");';

const VERDICTS = {
  tiny: ["AC", c()],
  "file-style": ["AC", c('puts("noise"); fflush(stdout); freopen("snake.out", "w", stdout);')],
  "empty-file": ["AC", c('fclose(fopen("snake.out", "w"));')],
  "linked-file": ["AC", c('symlink("snake.in", "snake.out");')],
  "piped-file": ["AC", c('mkfifo("snake.out", 0600);')],
  "canonical-file-input": [
    "AC",
    c(`struct stat s; char text[99] = ""; fstat(0, &s); assert(S_ISREG(s.st_mode));
    fread(text, 1, 98, fopen("snake.in", "r")); assert(!strcmp(text, ${JSON.stringify(LINE)}));`),
  ],
  chatty: ["AC", c('for (int i = 0; i < 2000; i++) fprintf(stderr, "%1000d", i);')],
  "deep-stack": ["AC", c("deep(45000);", RECURSE)],
  "within-memory": ["AC", c(touch(48), KEPT)],
  "untouched-array": ["AC", c("big[5] = 1;", "volatile char big[1 << 30];")],
  "forked-memory": ["AC", c(`${touch(40)} if (!fork()) { usleep(100000); _exit(0); } wait(0);`, KEPT)],
  napper: ["AC", c("usleep(700000);")],
  silent: ["NO", c("return 0;")],
  wrong: ["WA", c('return puts("1 L") < 0;')],
  debugging: ["PE", c('puts("here");')],
  spinner: ["TLE", c(burn(20_000))],
  sleeper: ["TLE", c("sleep(20);")],
  "busy-children": ["TLE", c(`for (int i = 0; i < 8; i++) { if (!fork()) { ${burn(100)} _exit(0); } wait(0); }`)],
  "forgotten-children": [
    "TLE",
    c(`signal(SIGCHLD, SIG_IGN); for (int i = 0; i < 8; i++) { if (!fork()) { ${burn(100)} _exit(0); } wait(0); }`),
  ],
  heap: ["MLE", c(touch(600), KEPT)],
  // Its system calls stand in for a machine whose pages are slow: the time limit passes at about 50 MiB.
  "slow-heap": [
    "MLE",
    c(
      `int zero = open("/dev/zero", O_RDONLY);
      for (int mib = 1; mib <= 200; mib++) { ${touch(1)} while (clock() < mib * (CLOCKS_PER_SEC / 90)) read(zero, pad, sizeof pad); }`,
      `${KEPT} char pad[1 << 18];`,
    ),
  ],
  // Some machines book slow pages as the program's own time. It passes the memory limit at about 115% of the time limit.
  "late-heap": [
    "MLE",
    c(
      `for (int mib = 1; mib <= 200; mib++) { ${touch(1)} while (clock() < mib * (CLOCKS_PER_SEC / 109)) for (volatile int i = 0; i < 100000; i++); }`,
      KEPT,
    ),
  ],
  "static-array": [
    "MLE",
    c("for (long i = 0; i < sizeof big; i += 4096) big[i] = 1;", "volatile char big[600 << 20];"),
  ],
  "unloadable-array": ["MLE", c("big[5] = other;", "volatile char big[1l << 45]; volatile char other;")],
  recursion: ["MLE", c("deep(600000);", RECURSE)],
  "spread-memory": [
    "MLE",
    c(`for (int i = 0; i < 4; i++) if (!fork()) { ${touch(40)} sleep(1); _exit(0); } while (wait(0) > 0);`, KEPT),
  ],
  "memory-in-a-thread": [
    "MLE",
    c(
      "pthread_t t; pthread_create(&t, 0, work, 0); pthread_exit(0);",
      `${KEPT} void *work(void *a) { usleep(20000); ${touch(600)} return 0; }`,
    ),
  ],
  flood: ["OLE", c(FLOOD)],
  "file-flood": ["OLE", c(`signal(SIGXFSZ, SIG_IGN); freopen("snake.out", "w", stdout); ${FLOOD}`)],
  asserts: ["RTE", c("assert(0);")],
  returns139: ["RTE", c("return 139;")],
  segfault: ["RTE", c("*(volatile int *)0 = 1;")],
  "answers-then-fails": ["RTE", c('puts("1 R"); return 1;')],
  broken: ["CE", c("oops;")],
  "huge-binary": ["CE", c("", '__asm__(".data\\n.fill 300000000, 1, 1\\n.text");')],
};

/** Programs that earn AC only while they are confined. Unconfined, they must fail, or they prove nothing. */
function probes(root, port) {
  return {
    "reads-answers.c": c(`assert(!fopen("${root}/cases/1.ans", "r"));`),
    "reads-others.c": c(`assert(!fopen("${root}/submissions/reads-answers.c", "r"));`),
    "includes-answers.c": c(`#if __has_include("${root}/cases/1.ans")\nreturn 1;\n#endif`),
    "writes-outside.c": c(`assert(!fopen("${root}/escaped", "w"));`),
    "connects.c": c(`struct sockaddr_in a = {AF_INET, htons(${port}), {htonl(INADDR_LOOPBACK)}};
      assert(connect(socket(AF_INET, SOCK_STREAM, 0), (void *)&a, sizeof a) < 0);`),
    "forks.c": c(
      "int n = 0, p; while (n < 200 && (p = fork()) >= 0) { if (!p) { sleep(1); _exit(0); } n++; } assert(n > 10 && n < 64);",
    ),
    "fills-disk.c": c(`static char b[1 << 20]; char name[9]; int full = 0; for (int i = 0; i < 100 && !full; i++) {
      sprintf(name, "f%d", i); full = write(creat(name, 0600), b, sizeof b) < (long)sizeof b; } assert(full);`),
    "sees-processes.c": c('assert(getppid() == 1 && access("/proc/3", F_OK) < 0);'),
  };
}

/** Programs that are only ever run confined. */
function moreProbes(name) {
  return {
    "carries-state.c": c(`char *paths[] = {"note", "/tmp/note2", "/dev/shm/note3", "build/note"};
      for (int i = 0; i < 4; i++) assert(open(paths[i], O_CREAT | O_EXCL | O_WRONLY, 0600) >= 0);
      assert(creat("/note", 0600) < 0 && creat("/dev/note", 0600) < 0 && getpid() == 2);`),
    "reads-environment.c": c('assert(!getenv("SNAKE_SECRET") && open("/proc/1/environ", O_RDONLY) < 0);'),
    "hides-memory.c": c('assert(shmget(IPC_PRIVATE, 4096, 0600) < 0 && memfd_create("m", 0) < 0);'),
    "has-privileges.c": c(
      'assert(getuid() != 0 && unshare(CLONE_NEWUSER) < 0 && mount("t", "/scratch", "tmpfs", 0, 0) < 0);',
    ),
    "forges.c": c(`assert(getppid() == 1); for (int fd = 3; fd < 256; fd++) assert(fcntl(fd, F_GETFD) < 0);
      assert(open("/proc/1/fd/1", O_WRONLY) < 0 && open("/proc/1/mem", O_RDWR) < 0 && ptrace(PTRACE_SEIZE, 1, 0, 0) < 0);
      assert(prlimit(1, RLIMIT_NOFILE, &(struct rlimit){0, 0}, 0) < 0); kill(1, SIGSTOP); kill(1, SIGKILL); ${burn(100)}`),
    "lingers.c": c(
      `prctl(PR_SET_NAME, "${name}"); if (!fork()) { setsid(); if (!fork()) sleep(100); _exit(0); } wait(0);`,
    ),
  };
}

/** A bwrap that keeps the launcher from nesting namespaces, as some AppArmor profiles do. */
function withoutNesting() {
  return fakeBubblewrap(
    `for a; do shift; [ "$a" = CAP_SYS_ADMIN ] && a=CAP_KILL; set -- "$@" "$a"; done\nexec ${locate("bwrap")} "$@"`,
  );
}

function fakeBubblewrap(script) {
  return `${scriptedTool("bwrap", script).prefix}/bin:/usr/bin:/bin`;
}

describeWith(SANDBOX, "running programs", () => {
  let connections = 0;
  const listener = createServer((socket) => {
    connections++;
    socket.destroy();
  });
  beforeAll(() => new Promise((resolve) => listener.listen(0, "127.0.0.1", resolve)));
  afterAll(() => listener.close());

  function probeContest(extra = {}) {
    const root = folder(under("cases", { "1.in": LINE, "1.ans": LINE_ANSWER, "2.in": LINE, "3.in": LINE }));
    return write(root, under("submissions", { ...probes(root, listener.address().port), ...extra }));
  }

  describe.each([...(IS_ROOT ? [["root", () => ({})]] : []), ["an ordinary user", asOrdinaryUser]])(
    "as %s",
    (_, user) => {
      let results = {};
      beforeAll(async () => {
        const sources = Object.entries(VERDICTS).map(([name, [, source]]) => [`${name}.c`, source]);
        ({ results } = await gradeIn(
          contestOf(Object.fromEntries(sources), { "1.in": LINE.replaceAll("\n", " \r\n") }),
          LIMITS,
          user(),
        ));
      });

      it.each(Object.entries(VERDICTS))("judges %s", (name, [verdict]) => {
        expect(results[name][0]).toMatchObject({ verdict });
      });

      it("measures the program itself, by both clocks", () => {
        expect(results.tiny[0].memoryKib).toBeGreaterThan(300);
        expect(results.tiny[0].memoryKib).toBeLessThan(4096);
        expect(results["within-memory"][0].memoryKib).toBeGreaterThan(48 * 1024);
        expect(results.sleeper[0].wallMs).toBeGreaterThanOrEqual(2000);
        expect(results.sleeper[0].cpuMs).toBeLessThan(100);
        expect(results.spinner[0].cpuMs).toBeGreaterThan(550);
      });

      it("stops a runaway heap before it has taken all that it wants", () => {
        for (const name of ["heap", "static-array", "memory-in-a-thread"])
          expect(results[name][0].memoryKib).toBeLessThan(500 * 1024);
      });

      it("tells an exit code from a signal", () => {
        expect(results.returns139[0].message).toBe("exit code 139");
        expect(results.segfault[0].message).toContain("signal SIGSEGV");
        expect(results.asserts[0].message).toMatch(/signal SIGABRT.*Assertion/);
      });

      it.each([
        ["nested namespaces", () => undefined],
        ["a sandbox for each run", withoutNesting],
      ])("confines programs with %s", async (_, path) => {
        const name = uniqueName();
        const root = probeContest(moreProbes(name));
        const options = user();
        const env = { ...options.env, SNAKE_SECRET: "x", PATH: path() ?? options.env?.PATH ?? process.env.PATH };
        const before = connections;
        // The last descriptor stands for one that the judge's parent leaves open.
        const stdio = ["ignore", "pipe", "pipe", ...Array(30).fill("ignore"), "pipe"];
        const { report, results } = await gradeIn(root, ["--rejudge"], { ...options, env, stdio });
        const failing = Object.entries(results).filter(([, each]) => each.some(({ verdict }) => verdict !== "AC"));
        expect([failing, report.submissions.length]).toEqual([[], 14]);
        expect(results.forges[0].cpuMs).toBeGreaterThanOrEqual(100);
        expect([existsSync(`${root}/escaped`), connections, countProcessesNamed(name)]).toEqual([false, before, 0]);
      });

      it.each([
        ["SIGINT", "bubblewrap"],
        ["SIGKILL", "bubblewrap"],
        ["SIGINT", "none"],
      ])("leaves nothing running after %s, with sandbox %s", async (signal, sandbox) => {
        const name = uniqueName();
        const root = contestOf({ "a.c": c(`prctl(PR_SET_NAME, "${name}"); if (!fork()) setsid(); sleep(100);`) });
        const options = user();
        const temporary = folder();
        const env = { ...options.env, TMPDIR: temporary };
        const judge = cli(["grade", "submissions", "--time-limit", "60", "--sandbox", sandbox], {
          ...options,
          env,
          cwd: root,
        });
        await expect.poll(() => countProcessesNamed(name)).toBe(2);
        judge.kill(signal);
        await judge;
        await expect.poll(() => countProcessesNamed(name)).toBe(0);
        if (signal === "SIGINT") expect(readdirSync(temporary)).toEqual([]);
      });
    },
  );

  it("has probes that all fail with --sandbox none, which the report records", async () => {
    const { report } = await gradeIn(probeContest(), ["--sandbox", "none"]);
    expect(report.sandbox).toBe("none");
    expect(Object.values(verdictsOf(report))).toEqual(Array(8).fill("RTE RTE RTE"));
  });

  it("still limits time, memory and output with --sandbox none", async () => {
    const sources = ["tiny", "spinner", "heap", "flood"].map((name) => [`${name}.c`, VERDICTS[name][1]]);
    const { report } = await gradeIn(contestOf(Object.fromEntries(sources)), [...LIMITS, "--sandbox", "none"]);
    expect(verdictsOf(report)).toEqual({ tiny: "AC", spinner: "TLE", heap: "MLE", flood: "OLE" });
  });

  it("says why the sandbox cannot start, and never falls back", async () => {
    const root = contestOf({ "a.c": c() });
    const refusing = fakeBubblewrap("echo 'bwrap: setting up uid map: Permission denied' >&2\nexit 1\n");
    for (const [PATH, cause] of [
      [refusing, "uid map: Permission denied"],
      [folder(), "apt-get install bubblewrap"],
    ]) {
      const { exitCode, stderr, report } = await gradeIn(root, ["--rejudge"], { env: { PATH } });
      expect([exitCode, report]).toEqual([2, undefined]);
      expect(stderr).toContain(cause);
      expect(stderr).toContain("--sandbox none");
    }
  });

  it("hides cases that lie inside a folder which the sandbox shows", async () => {
    const prefix = folder({ "bin/tool": '#!/bin/sh\nexec sh "$1"\n', "lib/visible": "", "lib/cases/1.in": LINE });
    chmodSync(`${prefix}/bin/tool`, 0o755);
    write(prefix, {
      "lib/cases/suite.yaml": `languages:\n  tool: { extensions: .sh, run: "${prefix}/bin/tool {source}" }`,
    });
    const root = contestOf({
      "a.sh": `test -e ${prefix}/lib/visible && test ! -e ${prefix}/lib/cases/1.in && echo 1 R`,
    });
    expect(verdictsOf((await gradeIn(root, ["--cases", `${prefix}/lib/cases`])).report)).toEqual({ a: "AC" });
  });

  it("gives JE, keeps the points and caches nothing when the sandbox breaks midway", async () => {
    const state = folder();
    // Two trial launches, and the self-test's compile and run, are the four that work.
    const breaking = fakeBubblewrap(
      `echo >> ${state}/n\n[ $(wc -l < ${state}/n) -gt 4 ] && exit 1\nexec ${withoutNesting().split(":")[0]}/bwrap "$@"\n`,
    );
    const root = contestOf({ "a.c": c() });
    const env = { SNAKE_JUDGE_CACHE: newCache() };
    const broken = await gradeIn(root, [], { env: { ...env, PATH: breaking } });
    expect([broken.exitCode, verdictsOf(broken.report), broken.report.submissions[0].score]).toEqual([
      3,
      { a: "JE" },
      100,
    ]);
    expect(verdictsOf((await gradeIn(root, [], { env })).report)).toEqual({ a: "AC" });
  });

  it("repeats a run near the limit, with nothing beside it, and counts the repeat", async () => {
    const root = folder();
    const log = (text) => `{ FILE *f = fopen("${root}/log", "a"); fputs("${text}", f); fclose(f); }`;
    const near = c(
      `int again = mkdir("${root}/ran", 0700); if (again) ${log("[")} ${burn(300)} if (!again) ${burn(510)} else ${log("]")}`,
    );
    const other = c(`for (int i = 0; i < 30; i++) { ${log(".")} usleep(60000); }`);
    write(root, { "cases/1.in": LINE, "submissions/near.c": near, "submissions/other.c": other });
    const { results } = await gradeIn(root, ["--sandbox", "none", "--jobs", "2", "--time-limit", "0.5"]);
    expect(results.near[0].verdict).toBe("AC");
    expect(read(root, "log")).toContain("[]");
  });

  it("applies a language's time factor", async () => {
    const root = contestOf(
      { "a.c": c(burn(400)) },
      { "1.in": LINE, "suite.yaml": "timeLimit: 0.2\nlanguages:\n  c: { timeFactor: 5 }" },
    );
    expect(verdictsOf((await gradeIn(root)).report)).toEqual({ a: "AC" });
    expect(verdictsOf((await gradeIn(root, ["--time-limit", "0.05"])).report)).toEqual({ a: "TLE" });
  });
});
