import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { setPriority } from "node:os";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";
import * as requests from "../../src/run/request-run.js";
import { LINE } from "../support/files.js";
import {
  burn,
  CONDITIONS,
  c,
  languageCalled,
  machineOf,
  runOn,
  scriptedTool,
  trialOf,
  uniqueName,
} from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const C = languageCalled("c");
const CORE = Number(
  /Cpus_allowed_list:\s*(\d+)/.exec(
    existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "",
  )?.[1],
);
const PIN = `cpu_set_t one; CPU_ZERO(&one); CPU_SET(${CORE}, &one); sched_setaffinity(0, sizeof one, &one);`;

/** Does `act` once to each process whose command line or name holds `mark`, which only the test's own do. */
async function meddling(mark, act, work, times = Number.POSITIVE_INFINITY) {
  const seen = new Set();
  const look = () => {
    for (const pid of readdirSync("/proc").filter((name) => /^\d+$/.test(name) && !seen.has(name))) {
      try {
        const names = ["comm", "cmdline"].map((file) => readFileSync(`/proc/${pid}/${file}`, "utf8")).join();
        if (seen.size >= times || !mark.test(names)) continue;
        seen.add(pid);
        act(Number(pid));
      } catch {
        // It has ended.
      }
    }
  };
  const timer = setInterval(look, 20);
  try {
    const outcome = await work();
    expect(seen.size).toBeGreaterThan(0);
    return outcome;
  } finally {
    clearInterval(timer);
  }
}

/** Each loop keeps to one core, and ends by itself should the test not end it. */
async function besideLoops(count, work) {
  const loop = ["-c", `${CORE}`, "sh", "-c", "ulimit -t 15; while :; do :; done"];
  const loops = Array.from({ length: count }, () => spawn("taskset", loop, { detached: true, stdio: "ignore" }));
  try {
    return await work();
  } finally {
    for (const each of loops) each.kill("SIGKILL");
  }
}

describeWith(SANDBOX, "whose fault an ending is", () => {
  const machine = machineOf({ jobs: 3 });
  afterAll(() => machine.close());
  const run = (source, conditions = {}) => runOn(machine, C, source, trialOf(LINE, conditions));
  const compileAll = async (...sources) => {
    await machine.prepare([C], CONDITIONS);
    for (const source of sources) await machine.compile({ language: C, source });
  };

  describe("under load", () => {
    it("lets a program wait for its core, and still stops one that sleeps", async () => {
      const sources = [c(PIN + burn(250)), c(`${PIN} ${burn(30)} sleep(30);`)];
      await compileAll(...sources);
      const [worker, sleeper] = await besideLoops(6, () => Promise.all(sources.map((it) => run(it, { cpuMs: 300 }))));
      expect(worker.ending).toBe("finished");
      expect(worker.wallMs).toBeGreaterThan(1600);
      expect(sleeper).toMatchObject({ ending: "out-of-time", detail: expect.stringContaining("sleeping") });
    });

    it("is the machine's where the program hardly gets to run", async () => {
      const name = uniqueName();
      const source = c(
        `${PIN} prctl(PR_SET_NAME, "${name}"); while (!getpriority(PRIO_PROCESS, 0)) usleep(9000); ${burn(5000)}`,
      );
      const demote = (pid) => {
        setPriority(pid, 19);
        if (existsSync(`/proc/${pid}/autogroup`)) writeFileSync(`/proc/${pid}/autogroup`, "19");
      };
      await compileAll(source);
      // The loops spin for ten times the wall limit, which no time limit brings below a second.
      const { requestRun } = requests;
      const shortWall = vi
        .spyOn(requests, "requestRun")
        .mockImplementation((...args) => ({ ...requestRun(...args), wallMs: 500 }));
      onTestFinished(() => shortWall.mockRestore());
      const outcome = await besideLoops(3, () => meddling(RegExp(name), demote, () => run(source, { cpuMs: 100 })));
      expect(outcome).toMatchObject({ kind: "fault", message: expect.stringContaining("overloaded") });
    });

    it("is the program's where its own threads starve it", async () => {
      const source = c(
        `${PIN} pthread_t t; for (int i = 0; i < 40; i++) pthread_create(&t, 0, work, 0); work(0);`,
        `void *work(void *a) { ${burn(200)} sleep(30); return 0; }`,
      );
      expect(await run(source, { cpuMs: 300 })).toMatchObject({ ending: "out-of-time" });
    });
  });

  describe("after a signal", () => {
    const killing = (signal, times) => {
      const name = uniqueName();
      const source = c(`prctl(PR_SET_NAME, "${name}"); sleep(2); if (getenv("NEVER")) kill(getpid(), SIGKILL);`);
      return meddling(
        RegExp(name),
        (pid) => process.kill(pid, signal),
        () => run(source, { cpuMs: 3000 }),
        times,
      );
    };

    it("runs a program again that was killed once", async () => {
      expect(await killing("SIGTERM", 1)).toMatchObject({ ending: "finished" });
    });

    it.each(["SIGKILL", "SIGTERM"])("is the machine's where %s comes each time", async (signal) => {
      expect(await killing(signal)).toMatchObject({
        kind: "fault",
        message: expect.stringContaining(`killed from outside by ${signal}`),
      });
    });

    it.each([
      ["raise(SIGKILL);", "SIGKILL"],
      ["kill(0, SIGTERM);", "SIGTERM"],
      ["if (!fork()) kill(getppid(), SIGKILL); sleep(1);", "SIGKILL"],
      ["ualarm(1000, 0); sleep(1);", "SIGALRM"],
      [
        `timer_t t; timer_create(CLOCK_MONOTONIC, &(struct sigevent){.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGKILL}, &t);
        timer_settime(t, 0, &(struct itimerspec){.it_value.tv_nsec = 1}, 0); sleep(1);`,
        "SIGKILL",
      ],
      ["return 143;", "exit code 143"],
    ])("is the program's after %s", async (body, cause) => {
      expect(await run(c(body))).toMatchObject({ ending: "crashed", detail: expect.stringContaining(cause) });
    });
  });

  describe("when compiling", () => {
    /** GCC, but with `script` run first for a source that holds the word "marked". */
    const compileWith = async (script, source = c("// marked")) => {
      const { path } = scriptedTool("tool", `if grep -q marked main.c; then ${script}; fi; exec gcc "$@"`);
      const language = languageCalled("c", { c: { compile: [path, "-o", "build/main", "{source}"] } });
      return runOn(machine, language, source);
    };

    it("is the machine's where the compiler proper is killed", async () => {
      const name = uniqueName();
      const language = languageCalled("c", { c: { flags: [`-D${name}`] } });
      await machine.prepare([language], CONDITIONS);
      // Reading its own standard error keeps it waiting.
      const outcome = await meddling(
        RegExp(`^cc1.*${name}`, "s"),
        (pid) => process.kill(pid, "SIGKILL"),
        () => runOn(machine, language, '#include "/dev/stderr"'),
      );
      expect(outcome).toMatchObject({ kind: "fault", message: expect.stringContaining("killed from outside") });
    });

    it("is the machine's where the compiler is refused memory below our cap", async () => {
      const source = `// marked\nint table[] = {${"1,".repeat(400_000)}};\nint main(void) {}`;
      expect(await compileWith("ulimit -d 16000", source)).toMatchObject({
        kind: "fault",
        message: expect.stringMatching(/short of memory \(.*memory/),
      });
    });

    it("is the source's where the compiler is refused more than our cap", async () => {
      const greedy = "ulimit -d 1000000; dd bs=3G count=1 if=/dev/zero of=/dev/null; exit 1";
      expect(await compileWith(greedy)).toMatchObject({
        kind: "compile-error",
        message: expect.stringContaining("memory exhausted"),
      });
    });

    it("is the source's where it only says such things", async () => {
      const lines = "\\ngcc: fatal error: Killed signal terminated program cc1\\nvirtual memory exhausted";
      const sources = [
        `#line 1 "nowhere"\n#pragma GCC error "${lines}"`,
        `asm(".print \\"virtual memory exhausted\\"; .err");`,
      ];
      sources.push(
        `asm(".section .gnu.warning; .string \\"\\\\nvirtual memory exhausted\\"; .data; .hidden signal; .quad signal"); int main(void) {}`,
      );
      for (const source of sources) expect(await run(source)).toMatchObject({ kind: "compile-error" });
    });

    it("is the machine's where the tools break after their self-test, and not for longer", async () => {
      const { path, prefix } = scriptedTool(
        "tool",
        'test -e "$(dirname "$0")/../lib/ok" || { echo "cannot find ld" >&2; exit 1; }\nexec gcc "$@"',
        { "lib/ok": "" },
      );
      const language = languageCalled("c", { c: { compile: [path, "-o", "build/main", "{source}"] } });
      await machine.prepare([language], CONDITIONS);
      rmSync(`${prefix}/lib/ok`);
      expect(await runOn(machine, language, c())).toMatchObject({
        kind: "fault",
        message: expect.stringContaining("self-test"),
      });
      await expect(machine.testLanguage(language, CONDITIONS)).rejects.toThrow("cannot find ld");
      writeFileSync(`${prefix}/lib/ok`, "");
      expect(await runOn(machine, language, c())).toMatchObject({ ending: "finished" });
    });
  });
});
