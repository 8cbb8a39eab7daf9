import { groupBy } from "../../collections.js";
import type { SimilarPair } from "../../grade/report.js";
import { type Fingerprinted, KGRAM_LENGTH } from "./fingerprint.js";
import type { Fingerprints } from "./overlaps.js";

/** A part goes on over an edit of a few tokens, and over an idiom that both have in the same place. */
const LONGEST_EDIT = KGRAM_LENGTH + 8;
const LONGEST_IDIOM = KGRAM_LENGTH + 48;
const SHORTEST_PART = 8;
/** Limits the work on a k-gram that is repeated very often, as in a table. */
const MOST_PLACES = 50;

/** Where the first and last k-grams of a part start, in each program. */
interface Part {
  readonly from: readonly [number, number];
  to: readonly [number, number];
}

function continues({ to }: Part, left: number, right: number): boolean {
  const [leftGap, rightGap] = [left - to[0], right - to[1]];
  return rightGap > 0 && Math.max(leftGap, rightGap) <= (leftGap === rightGap ? LONGEST_IDIOM : LONGEST_EDIT);
}

function findParts(left: Fingerprinted, right: Fingerprinted, counted: ReadonlySet<number>): Part[] {
  const places = groupBy(right.hashes.keys(), (at) => right.hashes[at]);
  const runFrom = (at: number, place: number) => {
    let length = 0;
    while (length < LONGEST_IDIOM && left.hashes[at + length] === (right.hashes[place + length] ?? -1)) length++;
    return length;
  };
  const parts: Part[] = [];
  for (const [at, hash] of left.hashes.entries()) {
    if (!counted.has(hash)) continue;
    const part = parts.at(-1);
    const inStep = part ? part.to[1] + at - part.to[0] : -1;
    const candidates = right.hashes[inStep] === hash ? [inStep] : (places.get(hash)?.slice(0, MOST_PLACES) ?? []);
    const next = part && candidates.find((place) => continues(part, at, place));
    const [best] = next === undefined ? candidates.sort((one, other) => runFrom(at, other) - runFrom(at, one)) : [];
    if (part && next !== undefined) part.to = [at, next];
    else if (best !== undefined) parts.push({ from: [at, best], to: [at, best] });
  }
  return parts.filter(({ from, to }) => to[0] - from[0] >= SHORTEST_PART);
}

/** The lines of the parts that two programs share, in the order of the first. The two lists correspond. */
export function findSharedLines(
  left: Fingerprinted,
  right: Fingerprinted,
  counted: Fingerprints,
): SimilarPair["shared"] {
  const parts = findParts(left, right, new Set(counted.map(({ hash }) => hash)));
  const linesIn = ({ lines }: Fingerprinted, side: 0 | 1) =>
    parts.map(({ from, to }) => [lines[from[side]] ?? 1, lines[to[side] + KGRAM_LENGTH - 1] ?? 1] as const);
  return [linesIn(left, 0), linesIn(right, 1)];
}
