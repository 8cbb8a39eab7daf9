import { cpSync } from "node:fs";
import { join } from "node:path";
import { folder } from "./files.js";

/** The global set-up builds the launcher into this cache, and nothing else is ever added. */
export const launcherCache = () => join(process.env.SNAKE_TEST_ROOT, "launcher-cache");

/** A cache that knows no program and no run. It holds the launcher, which takes as long to build as a small test. */
export function newCache() {
  const cache = folder();
  cpSync(launcherCache(), cache, { recursive: true });
  return cache;
}

/** Options for `cli` that make every program compile and run, for less than --no-cache costs. */
export const withNewCache = () => ({ env: { SNAKE_JUDGE_CACHE: newCache() } });
