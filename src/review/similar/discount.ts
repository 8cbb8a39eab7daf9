import { memoize } from "../../collections.js";
import { type Fingerprinted, KGRAM_LENGTH } from "./fingerprint.js";
import { createOverlapFinder, type Fingerprint, type Fingerprints, indexFingerprints } from "./overlaps.js";

/** In a class of five, three may have copied. Four are taken to have had a template. */
const LARGEST_COPYING_GROUP = 3;
const COPY_SIMILARITY = 0.5;
/** More new tokens in a row than this count as original work, not as an edit. */
const LONGEST_EDIT = 40;
const COPIES_TRIED = 20;

function hasOwnWork(hashes: readonly number[], other: ReadonlySet<number>): boolean {
  let run = 0;
  return hashes.some((hash) => {
    run = other.has(hash) ? 0 : run + 1;
    return run >= LONGEST_EDIT + KGRAM_LENGTH;
  });
}

/**
 * Gives each program the number of its cluster of copies. Copies differ only by scattered edits, or by what one has added.
 * Programs on one template are not copies, however large it is, because each has a stretch that the other lacks.
 */
function findClusters(programs: readonly Fingerprinted[], rare: readonly Fingerprints[]): number[] {
  const overlapsOf = createOverlapFinder(rare, COPY_SIMILARITY);
  const setOf = memoize((index: number) => new Set(programs[index]?.hashes));
  const isWithin = (inner: number, outer: number) => !hasOwnWork(programs[inner]?.hashes ?? [], setOf(outer));
  const clusters: number[] = [];
  for (const index of programs.keys()) {
    const earlier = overlapsOf(index).filter(({ other }) => other < index);
    const original = earlier
      .slice(0, COPIES_TRIED)
      .find(({ other }) => isWithin(index, other) || isWithin(other, index));
    clusters.push(clusters[original?.other ?? -1] ?? index);
  }
  return clusters;
}

/**
 * Each program's fingerprints, less those of templates and idioms: what most programs have, and what several clusters
 * have. Copies of one program are one cluster, so they do not make their own code look common.
 */
export function discountCommon(programs: readonly Fingerprinted[]): Fingerprints[] {
  const most = Math.max(LARGEST_COPYING_GROUP, programs.length / 2);
  const rare = indexFingerprints(programs).map((fingerprints) =>
    fingerprints.filter(({ programIndexes }) => programIndexes.length <= most),
  );
  const clusters = findClusters(programs, rare);
  const several = Math.max(3, Math.floor(Math.sqrt(new Set(clusters).size)) + 1);
  const countClusters = memoize(
    ({ programIndexes }: Fingerprint) => new Set(programIndexes.map((program) => clusters[program])).size,
  );
  return rare.map((fingerprints) =>
    fingerprints.filter(
      (fingerprint) => fingerprint.programIndexes.length < several || countClusters(fingerprint) < several,
    ),
  );
}
