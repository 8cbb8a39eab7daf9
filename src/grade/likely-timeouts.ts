import type { SizedCase } from "./case-sizes.js";

/** What a case shows of a program's speed. One that is still to be run may yet end a row of timeouts. */
export type Evidence = "timeout" | "in-time" | "pending" | "none";

const TIMEOUTS_IN_A_ROW = 2;
/** A program that hangs on a corner case or two may well be fast on the rest. */
const TINY_WEIGHT = 0.5;

/**
 * The cases that come after two timeouts in a row, and allow no more time than those did. Only the cases before one in
 * `order` count, and what is learnt later never takes a case out again.
 */
export function findLikelyTimeouts(order: readonly SizedCase[], evidenceOf: (index: number) => Evidence): Set<number> {
  const likely = new Set<number>();
  let tooShortMs = 0;
  let inARow = 0;
  let lastLimitMs = 0;
  for (const { index, cpuMs, isTiny } of order) {
    if (cpuMs <= tooShortMs) {
      likely.add(index);
      continue;
    }
    const evidence = evidenceOf(index);
    if (evidence === "none") continue;
    inARow = evidence === "timeout" ? inARow + (isTiny ? TINY_WEIGHT : 1) : 0;
    if (inARow >= TIMEOUTS_IN_A_ROW) tooShortMs = Math.min(cpuMs, lastLimitMs);
    lastLimitMs = cpuMs;
  }
  return likely;
}
