import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../src/package-info.js";
import type { Case } from "../../src/snake/case.js";
import { parseCase } from "../../src/snake/parse-case.js";
import { breedAgainstSolver, joinBoards, mixedBoards } from "./boards.js";
import { compare, compileNative, insist, measure, put, type Row, type Section } from "./measure.js";

function vectors(name: string): Case[] {
  const lines = readFileSync(join(packageRoot, `test/vectors/${name}.jsonl`), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) => parseCase(JSON.parse(line).input));
}

export const solver: Section = (folder) => {
  compileNative(folder, "g++", "dijkstra.cpp", "dijkstra");
  const race = (work: string, boards: Case[], target?: string, ...mode: string[]): Row => {
    put(join(folder, "boards"), joinBoards(boards));
    const [ours, baseline] = compare(
      7,
      () => measure(folder, [process.execPath, join(packageRoot, "scripts/bench/solve-boards.js"), ...mode], "boards"),
      () => measure(folder, ["./dijkstra"], "boards"),
    );
    const times = (text: string) => text.replace(/[LRUD]/g, "");
    insist(times(ours.stdout) === times(baseline.stdout), "both solvers find the same times");
    return { work, ours, baseline: { name: "C++ Dijkstra", ms: baseline.ms }, target };
  };
  return [
    race("solve 4,000 mixed boards", mixedBoards(4000), "≤ 0.05"),
    race("parse and solve the same boards", mixedBoards(4000), undefined, "parsing"),
    race("solve the 13 boards of hard.jsonl", vectors("hard"), "≤ 1"),
    race("solve those 13, bred further against this solver", vectors("hard").map(breedAgainstSolver), "≤ 1"),
  ];
};
