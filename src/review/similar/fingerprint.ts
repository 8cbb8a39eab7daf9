import type { TaskEntry } from "../../grade/report.js";
import { dialectOf } from "./dialects.js";
import { normalize } from "./normalize.js";
import { hashKgrams } from "./rolling-hash.js";
import { tokenize } from "./tokenize.js";
import { dropUnusedFunctions } from "./unused.js";

/** The number of tokens in one fingerprint: about one statement. */
export const KGRAM_LENGTH = 12;

export interface Fingerprinted {
  /** The hash of the k-gram that starts at each token. */
  readonly hashes: readonly number[];
  /** The line of each token. */
  readonly lines: readonly number[];
}

export function fingerprint({ source = "", language, sourceFile }: TaskEntry): Fingerprinted {
  const dialect = dialectOf(language, sourceFile);
  const { forms, lines } = normalize(dropUnusedFunctions(tokenize(source, dialect), dialect));
  // No winnowing: contest programs are small, and with every hash the edges of a shared part are exact.
  return { hashes: hashKgrams(forms, KGRAM_LENGTH), lines };
}
