import type { TaskEntry } from "../../grade/report.js";
import { dialectOf } from "./dialects.js";
import { outline } from "./outline.js";
import { hashKgrams } from "./rolling-hash.js";
import { tokenize } from "./tokenize.js";
import { dropUnusedFunctions } from "./unused.js";

/** The marks that one fingerprint stands for: about one statement. */
export const SPAN = 12;

export interface Fingerprinted {
  /** The hash of the span that starts at each mark. */
  readonly hashes: readonly number[];
  /** The line of each mark. */
  readonly lines: readonly number[];
}

export function fingerprint({ source = "", language, sourceFile }: TaskEntry): Fingerprinted {
  const dialect = dialectOf(language, sourceFile);
  const { marks, lines } = outline(dropUnusedFunctions(tokenize(source, dialect), dialect));
  // No winnowing: contest programs are small, and with every hash the edges of a shared part are exact.
  return { hashes: hashKgrams(marks, SPAN), lines };
}
