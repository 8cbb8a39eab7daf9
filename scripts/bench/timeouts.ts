import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { execaSync } from "execa";
import { sum } from "../../src/collections.js";
import type { Report } from "../../src/grade/report.js";
import { compileNative, insist, JUDGE, measure, put, type Section } from "./measure.js";
import { LIMIT_MS, writeTimeoutContest } from "./timeout-contest.js";

const JOBS = 2;
const FLAGS = ["-O2", "-std=gnu++17"];

function writeAnswers(folder: string): void {
  compileNative(folder, "g++", join(folder, "model.cpp"), "model");
  const inputs = readdirSync(join(folder, "cases")).filter((name) => name.endsWith(".in"));
  for (const name of inputs)
    put(join(folder, "cases", name.replace(/in$/, "ans")), measure(folder, ["./model"], `cases/${name}`).stdout);
}

/** One after another, with no sandbox, and with a precompiled header, whose making counts. */
function timeCompiling(folder: string, sources: readonly string[]): number {
  mkdirSync(join(folder, "ready/bits"), { recursive: true });
  put(join(folder, "all.hpp"), "#include <bits/stdc++.h>\n");
  const compile = (...args: string[]) => execaSync("g++", [...FLAGS, ...args], { cwd: folder }).durationMs;
  const header = compile("all.hpp", "-o", "ready/bits/stdc++.h.gch");
  return header + sum(sources.map((source) => compile("-Iready", source, "-o", "built")));
}

function listVerdicts({ submissions }: Report): string[] {
  return submissions.flatMap(({ name, results }) =>
    results.map((result) => `${name} ${result.case} ${result.verdict}`),
  );
}

/** A class with the verdicts of a real olympiad, where timeouts are three quarters of the work. */
export const timeouts: Section = (folder) => {
  const sources = writeTimeoutContest(folder);
  writeAnswers(folder);
  const grade = (...flags: string[]) =>
    measure(folder, [...JUDGE, "grade", "class", "--jobs", `${JOBS}`, "--json", ...flags]);
  const exact = grade();
  const report: Report = JSON.parse(exact.stdout);
  const results = report.submissions.flatMap((submission) => submission.results);
  const timedOut = results.filter(({ verdict }) => verdict === "TLE").length;
  insist(timedOut === 236, `236 runs time out, not ${timedOut}`);
  const runsMs = sum(results.map(({ cpuMs = 0 }) => Math.min(cpuMs, LIMIT_MS)));
  const floor = { name: "the floor", ms: (runsMs + timeCompiling(folder, sources)) / JOBS };

  rmSync(join(folder, "cache"), { recursive: true });
  const quick = grade("--quick");
  const rest = grade();
  const isSame = `${listVerdicts(JSON.parse(rest.stdout))}` === `${listVerdicts(report)}`;
  insist(isSame, "finishing a quick grading gives the exact verdicts");
  const baseline = { name: "the exact grading", ms: exact.ms };
  return [
    { work: "40 olympiad programs, 236 of 800 runs timing out", ours: exact, baseline: floor, target: "≤ 1.15" },
    { work: "the same with --quick", ours: quick, baseline, target: "≤ 0.33" },
    { work: "and then the rest", ours: rest, baseline },
  ];
};
