import type { Toolchain } from "../languages/toolchain.js";

/** How to precompile a file that is slow to make, and then makes many compiles faster without changing what they produce. */
export interface Recipe {
  /** Where a compile finds it. */
  readonly path: string;
  /** How many compiles it takes to earn back the making. */
  readonly paysAfter: number;
  readonly fits: (toolchain: Toolchain) => boolean;
  readonly suits: (source: string) => boolean;
  /** The source that it is made from, by file name. */
  readonly seed: readonly [name: string, text: string];
  /** Each changes the ordinary compile command. */
  readonly makeCommand: (command: readonly string[]) => string[];
  readonly useCommand: (command: readonly string[]) => string[];
  /** NAME=value, for both commands. */
  readonly environment?: readonly string[];
  /** The files that it was made from, given what its making printed. It is stale once one of them changes. */
  readonly madeFrom?: (said: string) => string[];
}

/** The one file that a making leaves. */
export const MADE = "made";
