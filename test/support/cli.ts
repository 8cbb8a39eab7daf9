import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa, execaSync } from "execa";
import { folder, PROJECT, read } from "./files.js";

export const CLI = join(PROJECT, "dist/cli.js");
export const IS_ROOT = process.getuid?.() === 0;
const NOBODY = 65534;

/** Runs the built binary. */
export function cli(args, { node = process.execPath, binary = CLI, ...options } = {}) {
  return execa(node, [binary, ...args], {
    reject: false,
    stripFinalNewline: false,
    cwd: process.env.SNAKE_TEST_ROOT,
    ...options,
  });
}

/** A copy of the built package with its run-time dependencies, which any user may read. Nothing may write to it. */
function copyPackage() {
  const root = folder();
  const { packages } = JSON.parse(read(PROJECT, "package-lock.json"));
  const dependencies = Object.keys(packages).filter((path) => path && !packages[path].dev && !packages[path].optional);
  const copy = (...flags) =>
    execaSync("cp", ["-R", "--parents", ...flags, "dist", "cases", "package.json", ...dependencies, root], {
      cwd: PROJECT,
    });
  try {
    copy("--link");
  } catch {
    // Links cannot cross file systems.
    copy("--remove-destination");
  }
  return root;
}

let ordinary = null;

/** Options for `cli` that run it without root's powers. */
export function asOrdinaryUser() {
  if (!IS_ROOT) return {};
  if (!ordinary) {
    const root = copyPackage();
    // Root's own Node may lie in a home folder that others cannot enter.
    const node = process.execPath.startsWith("/usr/") ? process.execPath : join(root, "node");
    if (node !== process.execPath) cpSync(process.execPath, node);
    const env = { HOME: root, PATH: `${root}:/usr/local/bin:/usr/bin:/bin` };
    ordinary = { node, binary: join(root, "dist/cli.js"), uid: NOBODY, gid: NOBODY, env };
  }
  // It cannot write to root's entries, so it has a folder of its own in the test file's cache.
  return { ...ordinary, env: { ...ordinary.env, SNAKE_JUDGE_CACHE: `${process.env.SNAKE_JUDGE_CACHE}/ordinary` } };
}

/** Grades root/submissions against root/cases. `via` may be `cliInProcess`. */
export async function gradeIn(root, args = [], { via = cli, ...options } = {}) {
  const run = await via(["grade", "submissions", "--json", ...args], { cwd: root, ...options });
  const report = run.stdout ? JSON.parse(run.stdout) : undefined;
  const results = Object.fromEntries(report?.submissions.map(({ name, results }) => [name, results]) ?? []);
  return { exitCode: run.exitCode, stderr: run.stderr, report, results };
}

export function verdictsOf({ submissions }) {
  return Object.fromEntries(
    submissions.map(({ name, results }) => [name, results.map(({ verdict }) => verdict).join(" ")]),
  );
}

/** Counts the running processes that a test's own program has named. */
export function countProcessesNamed(name) {
  return readdirSync("/proc").filter((pid) => {
    try {
      return new RegExp(`^\\d+ \\(${name}\\) [^Z]`).test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    } catch {
      return false;
    }
  }).length;
}
