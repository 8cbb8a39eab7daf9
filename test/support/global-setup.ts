import { chmodSync, existsSync, mkdirSync, mkdtempSync, symlinkSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { missingPackages } from "../../scripts/test-tools.js";
import { cacheBuilds } from "../../src/grade/cache/builds.js";
import { Store } from "../../src/grade/cache/store.js";
import { buildLauncher } from "../../src/run/sandbox/build-launcher.js";
import { launcherCache } from "./caches.js";
import { folder } from "./files.js";

const SYSTEM_PYTHON = "/usr/bin/python3";

/** A version manager's Python, with its shim and its packages' hooks, takes several times as long to start. */
function preferSystemPython() {
  process.env.SNAKE_TEST_USERS_PATH = process.env.PATH;
  if (!existsSync(SYSTEM_PYTHON)) return;
  const bin = folder();
  symlinkSync(SYSTEM_PYTHON, join(bin, "python3"));
  process.env.PATH = `${bin}${delimiter}${process.env.PATH}`;
}

// All that the tests write goes into one folder, the judge's cache included.
export default async function setUp() {
  const root = mkdtempSync(join(tmpdir(), "snake-tests-"));
  chmodSync(root, 0o755);
  process.env.SNAKE_TEST_ROOT = root;
  delete process.env.SNAKE_JUDGE_QUEUE;
  // Node reads these certificates at every start, which then takes three times as long.
  delete process.env.NODE_EXTRA_CA_CERTS;
  preferSystemPython();

  mkdirSync(launcherCache());
  if (missingPackages(["gcc"]).length === 0)
    await buildLauncher(folder(), cacheBuilds(new Store(launcherCache(), console.warn)));
  // Not rmSync, which would keep Vitest from seeing its last worker end.
  return () => rm(root, { recursive: true, force: true });
}
