import type { Entry } from "../../files/entry.js";
import type { VerdictId } from "../../verdict.js";

/** What a solution must get, on all cases or on some. */
export interface Requirement {
  /** The cases that it is about. Without it, all. */
  readonly scope?: { readonly name: string; readonly cases: ReadonlySet<string> };
  /** Every case gets one of these. */
  readonly permitted?: readonly VerdictId[];
  /** Some case gets one of these. */
  readonly required?: readonly VerdictId[];
  /** The first case that is not accepted gets one of these; AC stands for none. */
  readonly overall?: readonly VerdictId[];
  /** The least and the most points, or more than none and less than all. */
  readonly score?: readonly [number, number] | "partial";
  /** The side from which its times bound the time limit. */
  readonly bound?: "lower" | "upper";
}

/** One of the jury's labelled solutions. */
export interface Solution {
  /** Its path among the solutions, such as accepted/ann.cpp. */
  readonly file: string;
  /** As the package has it. */
  readonly label: string;
  readonly requirements: readonly Requirement[];
  readonly source: Entry;
  /** Why it cannot be run, or cannot be judged. */
  readonly obstacle?: string;
}

/** How a time limit follows from the solutions' times. */
export interface Margins {
  /** The limit is at least this many times the slowest time that must pass. */
  readonly aboveAccepted: number;
  /** A solution that is too slow takes at least this many times the limit. */
  readonly belowTooSlow: number;
  /** The limit is a multiple of these seconds. */
  readonly resolution: number;
}

export interface JurySolutions {
  readonly solutions: readonly Solution[];
  readonly margins: Margins;
  /** What the package asks for and is not checked. */
  readonly warnings: readonly string[];
}

export function mustBeAccepted({ requirements }: Solution): boolean {
  return requirements.some(({ scope, permitted }) => !scope && permitted?.every((verdict) => verdict === "AC"));
}
