// Installs and builds where that is needed, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { enterProjectRoot, isFresh, markFresh } from "./freshness.js";

enterProjectRoot();
// npm has usually just installed them when it calls this, but not for a global install from a git URL.
const isInstalled = process.argv.includes("--after-install") ? existsSync("node_modules/rollup") : isFresh("install");
if (!isInstalled) {
  console.error("Installing packages");
  // No package needs its install script. The output goes to standard error, away from the results.
  execSync("npm ci --global=false --include=dev --ignore-scripts --no-audit --no-fund", { stdio: ["ignore", 2, 2] });
  markFresh("install");
}
if (!isFresh("build")) {
  console.error("Building");
  await import("./build.js");
}
