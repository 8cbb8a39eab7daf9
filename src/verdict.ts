/** The ICPC Contest API's ids, with the names that people read. */
export const VERDICT_NAMES = {
  AC: "Accepted",
  WA: "Wrong answer",
  PE: "Presentation error",
  NO: "No output",
  TLE: "Time limit exceeded",
  MLE: "Memory limit exceeded",
  OLE: "Output limit exceeded",
  RTE: "Run-time error",
  CE: "Compile error",
  JE: "Judge error",
  SK: "Skipped",
} as const;

export type VerdictId = keyof typeof VERDICT_NAMES;

export const VERDICT_IDS = Object.keys(VERDICT_NAMES) as VerdictId[];

export const REASONS = [
  "missing-output",
  "empty-output",
  "bad-format",
  "missed-solution",
  "out-of-bounds",
  "blocked-cell",
  "self-collision",
  "food-left",
  "wrong-time",
  "not-optimal",
  "differs",
  "partly-right",
  "left-early",
  "likely-timeout",
] as const;

export type Reason = (typeof REASONS)[number];

export interface Verdict {
  readonly verdict: VerdictId;
  readonly reason?: Reason;
  /** The number of the first illegal move, from 1. */
  readonly move?: number;
  readonly message?: string;
}

/** Scores that differ by less are equal but for rounding. */
export const EPSILON = 1e-9;

/** Snake's. Other tasks' limits follow their answers. */
export const OUTPUT_LIMIT_BYTES = 1024 * 1024;

export function outputTooLarge(limitBytes: number): Verdict {
  return { verdict: "OLE", message: `the output is larger than ${limitBytes / 2 ** 20} MiB` };
}

export const OUTPUT_TOO_LARGE = outputTooLarge(OUTPUT_LIMIT_BYTES);

export const EMPTY_OUTPUT: Verdict = { verdict: "NO", reason: "empty-output", message: "the output is empty" };

/** "WA self-collision", or just "TLE". */
export function showVerdict({ verdict, reason }: Verdict): string {
  return reason ? `${verdict} ${reason}` : verdict;
}

/** Whether there was an output for the checker to judge. */
export function wasChecked({ verdict }: Verdict): boolean {
  return verdict === "AC" || verdict === "WA" || verdict === "PE";
}

export function isOverLimit({ verdict }: Verdict): boolean {
  return verdict === "TLE" || verdict === "MLE" || verdict === "OLE";
}
