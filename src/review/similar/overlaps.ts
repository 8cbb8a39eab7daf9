import type { Fingerprinted } from "./fingerprint.js";

export interface Fingerprint {
  readonly hash: number;
  /** The programs that have it, in order. */
  readonly programIndexes: number[];
}

/** One program's fingerprints, each once. */
export type Fingerprints = readonly Fingerprint[];

/** Gives all the programs that have a fingerprint the same object for it. */
export function indexFingerprints(programs: readonly Fingerprinted[]): Fingerprints[] {
  const known = new Map<number, Fingerprint>();
  return programs.map(({ hashes }, index) => {
    const fingerprints: Fingerprint[] = [];
    for (const hash of hashes) {
      let fingerprint = known.get(hash);
      if (fingerprint?.programIndexes.at(-1) === index) continue;
      if (fingerprint) fingerprint.programIndexes.push(index);
      else {
        fingerprint = { hash, programIndexes: [index] };
        known.set(hash, fingerprint);
      }
      fingerprints.push(fingerprint);
    }
    return fingerprints;
  });
}

interface Overlap {
  readonly other: number;
  /** How many fingerprints both have. */
  readonly shared: number;
  /** From 0 to 1. */
  readonly similarity: number;
}

/** Returns a function that lists the programs at least this similar to a given one, the most similar first. */
export function createOverlapFinder(programs: readonly Fingerprints[], least: number): (index: number) => Overlap[] {
  const counts = new Int32Array(programs.length);
  return (index) => {
    const own = programs[index] ?? [];
    counts.fill(0);
    for (const { programIndexes } of own) for (const other of programIndexes) counts[other] = (counts[other] ?? 0) + 1;
    const overlaps: Overlap[] = [];
    counts.forEach((shared, other) => {
      const similarity = (2 * shared) / (own.length + (programs[other]?.length ?? 0));
      if (other !== index && similarity >= least) overlaps.push({ other, shared, similarity });
    });
    return overlaps.sort((left, right) => right.similarity - left.similarity);
  };
}
