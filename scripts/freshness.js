// Tells whether the installed packages and dist/ still match what they were made from.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const STEPS = {
  install: { stamp: "node_modules/.snake-judge-stamp", inputs: ["package-lock.json"] },
  build: { stamp: "dist/.stamp", inputs: ["package-lock.json", "scripts/build.js", "tsconfig.json", "src"] },
};

/** @typedef {keyof typeof STEPS} Step */

export function enterProjectRoot() {
  process.chdir(fileURLToPath(new URL("..", import.meta.url)));
}

/** @param {string} path @returns {string[]} */
function filesAt(path) {
  if (!existsSync(path)) return [];
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesAt(join(path, name))) : [path];
}

/** @param {Step} step */
function digestOf(step) {
  const hash = createHash("sha256");
  for (const path of STEPS[step].inputs.flatMap(filesAt).sort()) hash.update(path).update(readFileSync(path));
  return hash.digest("hex");
}

/** @param {Step} step */
export function isFresh(step) {
  const { stamp } = STEPS[step];
  return existsSync(stamp) && readFileSync(stamp, "utf8") === digestOf(step);
}

/** @param {Step} step */
export function markFresh(step) {
  writeFileSync(STEPS[step].stamp, digestOf(step));
}
