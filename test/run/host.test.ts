import { rmSync } from "node:fs";
import { execa } from "execa";
import { expect, it } from "vitest";
import { locate } from "../../scripts/test-tools.js";
import { CLI, gradeIn, IS_ROOT, verdictsOf } from "../support/cli.js";
import { folder, LINE, write } from "../support/files.js";
import { c, contestOf, scriptedTool } from "../support/programs.js";
import { describeWith, SANDBOX } from "../support/tools.js";

const RECURSE = "int deep(int n) { volatile char pad[1000]; pad[0] = n; return n ? deep(n - 1) + pad[0] : 0; }";

/** Grades from a shell that has first run `setUp`. */
async function gradeAfter(setUp, root, args = [], { shell = ["sh"], env = {} } = {}) {
  const [file, ...words] = shell;
  const command = [process.execPath, CLI, "grade", "submissions", "--json", ...args];
  const run = await execa(file, [...words, "-c", `${setUp} && exec "$@"`, "sh", ...command], {
    cwd: root,
    reject: false,
    env,
  });
  return { ...run, report: run.stdout ? JSON.parse(run.stdout) : undefined };
}

describeWith(SANDBOX, "the machine's set-up", () => {
  it("lifts the soft limits that it inherits", async () => {
    const root = contestOf({
      "heap.c": c("volatile char *all = malloc(400 << 20); all[399 << 20] = 1;"),
      "stack.c": c("deep(30000);", RECURSE),
    });
    const { report } = await gradeAfter("ulimit -S -d 300000 && ulimit -S -s 2048", root, ["--no-cache"]);
    expect(verdictsOf(report)).toEqual({ heap: "AC", stack: "AC" });
  });

  it.each(["-d 300000", "-t 20", "-f 20000"])("stops at once under the hard limit ulimit %s", async (limit) => {
    const { exitCode, stderr } = await gradeAfter(`ulimit ${limit}`, contestOf({ "a.c": c() }), ["--no-cache"]);
    expect(exitCode).toBe(2);
    expect(stderr).toContain(`(ulimit -H${limit[1]}) is`);
  });

  it("goes on under a low hard stack limit, and blames itself only where the stack ran out", async () => {
    const root = contestOf({
      "fine.c": c(),
      "deep.c": c("deep(30000);", RECURSE),
      "wide.c": c("volatile char local[30 << 20]; local[0] = 1;"),
      "null.c": c("*(volatile int *)0 = 1;"),
    });
    const { report, stderr } = await gradeAfter("ulimit -s 8192", root);
    expect(verdictsOf(report)).toEqual({ fine: "AC", deep: "JE", wide: "JE", null: "RTE" });
    expect(stderr).toContain("(ulimit -Hs) is 8 MiB");
    expect(verdictsOf((await gradeIn(root)).report)).toEqual({ fine: "AC", deep: "AC", wide: "AC", null: "RTE" });
  });

  it("blames a hard data limit for a refused reservation", async () => {
    const root = contestOf({
      "reserves.c": c("volatile char *all = malloc(3000l << 20); all[9] = 1;"),
      "static.c": c("big[5] = 1;", "volatile char big[3000l << 20];"),
      "fails.c": c("abort();"),
    });
    const { report } = await gradeAfter("ulimit -d 2000000", root, ["--rejudge"]);
    expect(verdictsOf(report)).toEqual({ reserves: "JE", static: "JE", fails: "RTE" });
  });

  it("proves the compiler though the cache is warm", async () => {
    const script = 'test -e "$(dirname "$0")/../lib/ok" || { echo "as: broken" >&2; exit 1; }\nexec gcc "$@"';
    const { path, prefix } = scriptedTool("tool", script, { "lib/ok": "" });
    const settings = `languages:\n  c: { compile: [${path}, -o, build/main, "{source}"] }`;
    const root = contestOf({ "a.c": c() }, { "1.in": LINE, "suite.yaml": settings });
    expect(verdictsOf((await gradeIn(root)).report)).toEqual({ a: "AC" });
    rmSync(`${prefix}/lib/ok`);
    write(root, { "submissions/b.c": c("// new") });
    expect(await gradeIn(root)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/self-test.*\nas: broken/),
    });
  });

  it("works with a bubblewrap that cannot size a folder, unless namespaces may not nest", async () => {
    const old = (dropped) => {
      const script = `for a; do shift; [ "$a" = --size ] && { echo "bwrap: Unknown option --size" >&2; exit 1; }
[ "$a" = ${dropped} ] && a=CAP_KILL; set -- "$@" "$a"; done\nexec ${locate("bwrap")} "$@"`;
      return { env: { PATH: `${scriptedTool("bwrap", script).prefix}/bin:/usr/bin:/bin` } };
    };
    const root = contestOf({
      "a.c": c(
        'assert(posix_fallocate(creat("f", 0600), 0, 40 << 20) + posix_fallocate(creat("g", 0600), 0, 40 << 20));',
      ),
    });
    expect(verdictsOf((await gradeIn(root, ["--rejudge"], old("nothing"))).report)).toEqual({ a: "AC" });
    const { exitCode, stderr } = await gradeIn(root, ["--rejudge"], old("CAP_SYS_ADMIN"));
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("bubblewrap 0.7.0 or later")]);
  });

  const gradeWithTemporary = (options, root, args = []) => {
    const TMPDIR = folder();
    const shell = ["unshare", IS_ROOT ? "-m" : "-rm", "sh"];
    return gradeAfter(`mount -t tmpfs -o ${options} none "$TMPDIR"`, root, ["--no-cache", ...args], {
      shell,
      env: { TMPDIR },
    });
  };

  it.runIf(IS_ROOT)("names a full or noexec TMPDIR", async () => {
    const root = contestOf({ "a.c": c() });
    const full = await gradeWithTemporary("size=8k", root);
    expect([full.exitCode, full.stderr]).toEqual([
      2,
      expect.stringContaining("the disk is full; point TMPDIR elsewhere"),
    ]);
    const bare = await gradeWithTemporary("noexec", root, ["--sandbox", "none"]);
    expect([bare.exitCode, bare.stderr]).toEqual([
      2,
      expect.stringContaining("mounted noexec; point TMPDIR elsewhere"),
    ]);
    expect(verdictsOf((await gradeWithTemporary("noexec", root)).report)).toEqual({ a: "AC" });
  });

  it.runIf(IS_ROOT)("gives JE where TMPDIR has no room for an output", async () => {
    const cases = { "1.in": "", "1.out": "1 R\n".repeat(1_000_000), "suite.yaml": "checker: tokens" };
    const root = contestOf({ "a.c": c('for (int i = 1; i < 1000000; i++) puts("1 R");') }, cases);
    const { report } = await gradeWithTemporary("size=2m", root);
    expect(report.submissions[0].results[0]).toMatchObject({
      verdict: "JE",
      message: expect.stringContaining("TMPDIR"),
    });
  });
});
