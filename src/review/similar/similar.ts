import { sortNaturally } from "../../collections.js";
import type { Report, SimilarPair } from "../../grade/report.js";
import { entryOf, tasksOf } from "../../grade/report-tasks.js";
import { discountCommon } from "./discount.js";
import { fingerprint } from "./fingerprint.js";
import { createOverlapFinder } from "./overlaps.js";
import { findSharedLines } from "./shared-parts.js";

const LEAST_SIMILARITY = 0.6;
/** Fingerprints. Programs that were written apart can agree on fewer by chance, however alike that makes them. */
const LEAST_SHARED = 80;
/** Keeps a source that hundreds handed in from filling the report with every pair of them. */
const MOST_PARTNERS = 10;

function compareTask({ submissions }: Report, task: string | undefined): SimilarPair[] {
  const programs = sortNaturally(submissions, ({ name }) => name).flatMap((submission) => {
    const entry = entryOf(submission, task);
    return entry.source ? { name: submission.name, ...fingerprint(entry) } : [];
  });
  const counted = discountCommon(programs);
  const overlapsOf = createOverlapFinder(counted, LEAST_SIMILARITY);
  const pairs = new Map<string, SimilarPair>();
  for (const index of programs.keys()) {
    const partners = overlapsOf(index).filter(({ shared }) => shared >= LEAST_SHARED);
    for (const { other, similarity } of partners.slice(0, MOST_PARTNERS)) {
      const [first, second] = [Math.min(index, other), Math.max(index, other)];
      const [left, right, fingerprints] = [programs[first], programs[second], counted[first]];
      if (!left || !right || !fingerprints || pairs.has(`${first} ${second}`)) continue;
      pairs.set(`${first} ${second}`, {
        names: [left.name, right.name],
        similarity: Math.round(similarity * 100) / 100,
        ...(task !== undefined && { task }),
        shared: findSharedLines(left, right, fingerprints),
      });
    }
  }
  return [...pairs.values()];
}

/** The pairs of programs that are worth a look, the most similar first. */
export async function findSimilar(report: Report): Promise<SimilarPair[]> {
  const pairs = tasksOf(report).flatMap(({ id }) => compareTask(report, id));
  return pairs.sort((left, right) => right.similarity - left.similarity);
}
