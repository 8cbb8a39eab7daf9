import type { VerdictId } from "../../verdict.js";
import type { Margins, Requirement } from "./solution.js";

/** The ICPC format has four verdicts. It does not say which of them too much output is. */
export const ICPC_VERDICTS = {
  AC: ["AC"],
  WA: ["WA", "PE", "NO", "OLE"],
  TLE: ["TLE"],
  RTE: ["RTE", "MLE", "OLE"],
} as const satisfies Record<string, readonly VerdictId[]>;

const { AC, WA, TLE, RTE } = ICPC_VERDICTS;

export type Labels = Readonly<Record<string, Requirement>>;

/** A solution that may not time out bounds the limit from below, and one that has to from above. */
export function boundOf({ permitted, required }: Requirement): Requirement["bound"] {
  if (permitted && !permitted.includes("TLE")) return "lower";
  return required?.every((verdict) => verdict === "TLE") ? "upper" : undefined;
}

/** The folders of the format 2025-09, and the legacy folder that it has no match for. */
export const CURRENT_FOLDERS: Labels = {
  accepted: { permitted: AC, bound: "lower" },
  partially_accepted: { score: "partial" },
  rejected: { required: [...WA, ...TLE, ...RTE] },
  wrong_answer: { permitted: [...AC, ...WA], required: WA, bound: "lower" },
  time_limit_exceeded: { permitted: [...AC, ...TLE], required: TLE, bound: "upper" },
  run_time_error: { permitted: [...AC, ...RTE], required: RTE, bound: "lower" },
  brute_force: { permitted: [...AC, ...TLE, ...RTE], required: [...TLE, ...RTE] },
};

export const LEGACY_FOLDERS: Labels = {
  ...CURRENT_FOLDERS,
  wrong_answer: { permitted: [...AC, ...WA], required: WA },
  time_limit_exceeded: { permitted: [...AC, ...WA, ...TLE], required: TLE, bound: "upper" },
  run_time_error: { required: RTE },
};

export const CURRENT_MARGINS: Margins = { aboveAccepted: 2, belowTooSlow: 1.5, resolution: 1 };
export const LEGACY_MARGINS: Margins = { aboveAccepted: 5, belowTooSlow: 2, resolution: 1 };

/** DOMjudge's results, under both their names. Each can be a folder, or stand after @EXPECTED_RESULTS@. */
export const DOMJUDGE_RESULTS: Readonly<Record<string, readonly VerdictId[]>> = {
  correct: AC,
  accepted: AC,
  wrong_answer: ["WA", "PE"],
  timelimit: TLE,
  time_limit_exceeded: TLE,
  run_error: ["RTE", "MLE"],
  run_time_error: ["RTE", "MLE"],
  compiler_error: ["CE"],
  no_output: ["NO"],
  output_limit: ["OLE"],
};

export const POLYGON_TAGS: Labels = {
  main: { permitted: AC, bound: "lower" },
  accepted: { permitted: AC, bound: "lower" },
  rejected: { required: [...WA, ...TLE, ...RTE] },
  "wrong-answer": { required: WA },
  "presentation-error": { required: ["PE", "NO"] },
  "time-limit-exceeded": { required: TLE, bound: "upper" },
  "memory-limit-exceeded": { required: ["MLE"] },
  "time-limit-exceeded-or-accepted": { permitted: [...AC, ...TLE] },
  "time-limit-exceeded-or-memory-limit-exceeded": { required: ["TLE", "MLE"] },
};

/** A label is the user's text, and may be "constructor". */
export function lookUp<Value>(table: Readonly<Record<string, Value>>, label: string): Value | undefined {
  return Object.hasOwn(table, label) ? table[label] : undefined;
}
