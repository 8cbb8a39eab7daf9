// Usage: npm run bench [-- SECTION...]. docs/performance.md describes the method.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { locate } from "../test-tools.js";
import { cppClass, mixedClass, school } from "./classes.js";
import { exchanges } from "./exchanges.js";
import { explain } from "./explain.js";
import { large } from "./large.js";
import type { Row, Section } from "./measure.js";
import { million, outputs } from "./outputs.js";
import { programs } from "./programs.js";
import { queue } from "./queue.js";
import { scale } from "./scale.js";
import { similar } from "./similar.js";
import { solver } from "./solver.js";
import { timeouts } from "./timeouts.js";

const SECTIONS: Record<string, Section> = {
  timeouts,
  class: cppClass,
  mixed: mixedClass,
  outputs,
  explain,
  large,
  similar,
  solver,
  programs,
  exchanges,
  queue,
  scale,
  school,
  million,
};
const TOOLS = ["/usr/bin/time", "g++", "javac", "python3", "bwrap", "redis-server", "chromium"];

function showTime(ms: number): string {
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(2)} s`;
}

function showRow({ work, ours, baseline, target = "" }: Row): string {
  const ratio = baseline && ours.ms / baseline.ms;
  const cells = [
    work,
    showTime(ours.ms),
    ours.peakMib ? `${Math.round(ours.peakMib)} MiB` : "",
    baseline ? `${baseline.name}: ${showTime(baseline.ms)}` : "",
    ratio ? ratio.toPrecision(ratio >= 1 && ratio < 2 ? 3 : 2) : "",
    target,
  ];
  return `| ${cells.join(" | ")} |`;
}

const asked = process.argv.slice(2);
if (asked.some((name) => !Object.hasOwn(SECTIONS, name)))
  throw new Error(`the sections are ${Object.keys(SECTIONS).join(", ")}`);
if (!TOOLS.every(locate))
  console.error(
    "Some sections will fail without: sudo apt-get install time g++ default-jdk-headless python3 bubblewrap redis-server chromium",
  );

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n`);
console.log("| Work | Time | Peak memory | Baseline | Ratio | Target |\n|---|--:|--:|---|--:|---|");
for (const [name, section] of Object.entries(SECTIONS)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  const folder = mkdtempSync(join(tmpdir(), "snake-bench-"));
  try {
    for (const row of await section(folder)) console.log(showRow(row));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
