import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execaSync } from "execa";
import { packageRoot } from "../../src/package-info.js";

export interface Measured {
  readonly ms: number;
  readonly peakMib: number;
  readonly stdout: string;
}

export interface Row {
  readonly work: string;
  readonly ours: Pick<Measured, "ms"> & Partial<Measured>;
  readonly baseline?: { readonly name: string; readonly ms: number };
  readonly target?: string;
}

export type Section = (folder: string) => Row[] | Promise<Row[]>;

export const JUDGE = [process.execPath, join(packageRoot, "dist/cli.js")];

/** Extra certificates slow every start of Node, which would flatter the ratios against `node -e 0`. */
export function environment(folder: string): Record<string, string | undefined> {
  return { NODE_EXTRA_CA_CERTS: undefined, SNAKE_JUDGE_CACHE: join(folder, "cache") };
}

export function put(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Runs a command under GNU time. One that prints "inner-ms N" has timed itself. */
export function measure(folder: string, command: readonly string[], inputFile?: string): Measured {
  const memoryFile = join(folder, "peak-memory");
  const options = { cwd: folder, env: environment(folder), ...(inputFile && { inputFile: join(folder, inputFile) }) };
  const { stdout, stderr, durationMs } = execaSync("time", ["-f", "%M", "-o", memoryFile, ...command], options);
  const ms = Number(/inner-ms ([\d.]+)/.exec(stderr)?.[1] ?? durationMs);
  return { ms, peakMib: Number(readFileSync(memoryFile, "utf8")) / 1024, stdout };
}

function median(runs: Measured[]): Measured {
  const middle = runs.toSorted((left, right) => left.ms - right.ms)[runs.length >> 1] as Measured;
  return { ...middle, peakMib: Math.max(...runs.map(({ peakMib }) => peakMib)) };
}

/** Takes turns, so that a drifting machine touches both alike, and gives the medians. */
export function compare(rounds: number, ours: () => Measured, baseline: () => Measured): [Measured, Measured] {
  const pairs = Array.from({ length: rounds }, () => [ours(), baseline()] as const);
  return [median(pairs.map(([first]) => first)), median(pairs.map(([, second]) => second))];
}

export function compileNative(folder: string, compiler: string, source: string, name: string): void {
  execaSync(compiler, ["-O2", "-o", join(folder, name), source], { cwd: join(packageRoot, "scripts/bench") });
}

/** A fast wrong result is not a figure. */
export function insist(condition: boolean, what: string): void {
  if (!condition) throw new Error(`the benchmark expected that ${what}`);
}
