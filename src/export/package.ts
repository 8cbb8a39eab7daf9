import { sum } from "../collections.js";
import type { Group } from "../contest/groups.js";
import type { Limits, Task } from "../contest/model.js";
import type { OutputFile } from "../files/atomic.js";
import { readAsset } from "../package-info.js";

export interface SolvedCase {
  /** Its id in the suite. */
  readonly id: string;
  /** Digits that no other case has, since some hosts allow nothing else. */
  readonly number: string;
  readonly input: string;
  readonly answer: string;
  readonly limits: Limits;
}

export interface SolvedGroup extends Pick<Group, "name" | "points" | "scoring"> {
  readonly cases: readonly SolvedCase[];
  /** Each case's part of the points. */
  readonly shares: readonly number[];
  /** All that it needs, directly or not. They come before it. */
  readonly needs: readonly SolvedGroup[];
}

export interface Suite extends Pick<Task, "name" | "io" | "inputFile" | "outputFile" | "limits"> {
  readonly title: string;
  /** Those in some group. */
  readonly scored: readonly SolvedCase[];
  readonly unscored: readonly SolvedCase[];
  readonly groups: readonly SolvedGroup[];
}

export interface Remarks {
  /** Something that the format cannot hold, so that scores there may differ. */
  readonly warn: (message: string) => void;
  /** Something to do before the package works. */
  readonly advise: (message: string) => void;
}

export interface Host {
  readonly name: string;
  readonly write: (suite: Suite, remarks: Remarks) => OutputFile[];
  /** Empty folders that it expects. */
  readonly folders?: readonly string[];
}

export function file(path: string, text: string): OutputFile {
  return { path, chunks: [text] };
}

export function caseFiles(cases: readonly SolvedCase[], prefix: string, answerExtension: string): OutputFile[] {
  return cases.flatMap(({ number, input, answer }) => [
    file(`${prefix}${number}.in`, input),
    file(`${prefix}${number}${answerExtension}`, answer),
  ]);
}

export function checkerFor(host: "HYDRO" | "LEMON" | "ICPC" | "SYZOJ" | "LUOGU"): string {
  return readAsset("checker.cpp").replace(/(?<=^const Host HOST = )\w+/m, host);
}

/** Rounds each to a whole number, keeping their sum, and warns if that changes any. */
export function wholePoints(points: readonly number[], what: string, { warn }: Remarks): number[] {
  const upTo = (count: number) => Math.floor(sum(points.slice(0, count)) + 0.5e-6);
  const whole = points.map((_, index) => upTo(index + 1) - upTo(index));
  if (whole.some((rounded, index) => Math.abs(rounded - (points[index] ?? 0)) > 1e-6))
    warn(`it takes only whole points, so those of ${what} are rounded`);
  return whole;
}

/** A set of cases that earns its points only when all are passed, or one that shares them equally. */
export interface Subtask {
  readonly points: number;
  readonly cases: readonly SolvedCase[];
  readonly isShared: boolean;
}

export function warnOfBestCase({ name, scoring }: SolvedGroup, { warn }: Remarks): void {
  if (scoring === "best-case") warn(`no group can be earned by any one case, so "${name}" needs them all`);
}

/** For hosts with no dependencies or weights: a subtask that needs other cases holds them itself. */
export function standaloneSubtasks({ groups }: Suite, remarks: Remarks): Subtask[] {
  return groups.flatMap((group): Subtask[] => {
    const { points, cases, shares, scoring, needs } = group;
    const withNeeded = (own: readonly SolvedCase[]) => [...new Set([...needs.flatMap((need) => need.cases), ...own])];
    warnOfBestCase(group, remarks);
    if (scoring !== "by-case") return [{ points, cases: withNeeded(cases), isShared: false }];
    if (needs.length === 0 && new Set(shares).size === 1) return [{ points, cases, isShared: true }];
    return cases.map((each, index) => ({ points: shares[index] ?? 0, cases: withNeeded([each]), isShared: false }));
  });
}

export function warnOfOwnLimits({ scored, limits }: Suite, { warn }: Remarks): void {
  const differs = (own: Limits) => own.timeSeconds !== limits.timeSeconds || own.memoryMib !== limits.memoryMib;
  if (scored.some((each) => differs(each.limits)))
    warn("cases cannot have limits of their own, so all get the suite's");
}
