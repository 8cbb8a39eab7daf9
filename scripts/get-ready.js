// Installs and builds where that is needed, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from "node:child_process";
import { enterProjectRoot, isFresh, markFresh } from "./freshness.js";

enterProjectRoot();
if (!isFresh("install")) {
  console.error("Installing packages");
  // No package needs its install script. The output goes to standard error, away from the results.
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { stdio: ["ignore", 2, 2] });
  markFresh("install");
}
if (!isFresh("build")) {
  console.error("Building");
  await import("./build.js");
}
