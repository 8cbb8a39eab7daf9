import { groupBy, sortNaturally } from "../collections.js";
import type { SimilarPair } from "../grade/report.js";
import { showShare } from "./labels.js";

/** Programs of one task that similar pairs connect. Two of them need not be alike. */
export interface Family {
  readonly task?: string;
  readonly names: readonly string[];
  readonly pairs: readonly [SimilarPair, ...SimilarPair[]];
}

function connect(pairs: readonly SimilarPair[]): Family[] {
  const familyOf = new Map<string, string[]>();
  for (const { names } of pairs) {
    const [left = [], right = []] = names.map((name) => familyOf.get(name) ?? [name]);
    if (left === right) continue;
    const [smaller, larger] = left.length < right.length ? [left, right] : [right, left];
    larger.push(...smaller);
    for (const name of [...names, ...smaller]) familyOf.set(name, larger);
  }
  return Array.from(
    groupBy(pairs, ({ names }) => familyOf.get(names[0]) ?? []),
    ([names, own]) => ({ task: own[0].task, names: sortNaturally(names, (name) => name), pairs: own }),
  );
}

function closestOf({ pairs }: Family): number {
  return pairs.reduce((most, { similarity }) => Math.max(most, similarity), 0);
}

/** The one with the most similar pair comes first. */
export function groupFamilies(pairs: readonly SimilarPair[]): Family[] {
  return [...groupBy(pairs, ({ task }) => task).values()]
    .flatMap(connect)
    .sort((left, right) => closestOf(right) - closestOf(left));
}

/** "87%", or "62–100%" where its pairs differ. */
export function showSimilarity(family: Family): string {
  const least = showShare(family.pairs.reduce((low, { similarity }) => Math.min(low, similarity), 1));
  const most = showShare(closestOf(family));
  return least === most ? most : `${least.replace("%", "")}–${most}`;
}

/** Claims no more than the pairs do. */
export function describeLinks({ names, pairs }: Family): string {
  const isComplete = pairs.length === (names.length * (names.length - 1)) / 2;
  return `${names.length} programs, ${isComplete ? "all alike" : "each like at least one of the others"}`;
}
