import { sum } from "../../collections.js";
import type { Task } from "../../contest/model.js";
import type { Result } from "../../grade/report.js";
import { createScorer, isLoss, maximumScore, roundPoints, shareOf } from "../../grade/score.js";
import type { FoundCause } from "./subject.js";

export interface RankedCause extends FoundCause {
  readonly points: number;
}

type Scored = Pick<Task, "cases" | "groups">;

const SUREST_FIRST = ["proved", "named", "guess", "verdict"];

export function scorerOf({ cases, groups }: Scored) {
  const ids = cases.map(({ id }) => id);
  return createScorer(ids, groups);
}

function accept(result: Result): Result {
  return { case: result.case, verdict: "AC" };
}

/** A skipped case would otherwise keep its group lost, whatever was mended. */
export function withSkippedAccepted(results: readonly Result[]): Result[] {
  return results.map((result) => (result.verdict === "SK" ? accept(result) : result));
}

/** Gives each lost case to one cause. One that loses all its cases to surer ones is dropped. */
function assignCases(found: readonly FoundCause[], results: readonly Result[]): FoundCause[] {
  const open = new Set(results.flatMap((result, index) => (isLoss(result) ? index : [])));
  return found
    .toSorted((left, right) => SUREST_FIRST.indexOf(left.certainty) - SUREST_FIRST.indexOf(right.certainty))
    .flatMap((cause) => {
      const caseIndexes = cause.caseIndexes.filter((index) => open.delete(index));
      return caseIndexes.length > 0 || cause.caseIndexes.length === 0 ? { ...cause, caseIndexes } : [];
    });
}

/**
 * A cause that was mended and graded costs what that earned. After those, a cause costs the mean of what mending it
 * first, and mending it last, would earn.
 */
function priceCauses(causes: readonly FoundCause[], task: Scored, results: readonly Result[]): RankedCause[] {
  const scorer = scorerOf(task);
  const mended = new Set<number>();
  const scoreWith = (isMended: (index: number) => boolean = () => false) =>
    scorer(results.map((result, index) => (isMended(index) || mended.has(index) ? accept(result) : result)));
  const graded = causes.flatMap((cause) => {
    if (cause.wouldScore === undefined) return [];
    const before = scoreWith();
    for (const index of cause.caseIndexes) mended.add(index);
    return { ...cause, points: Math.max(0, scoreWith() - before) };
  });
  const [now, most] = [scoreWith(), scoreWith(() => true)];
  const others = causes.flatMap((cause) => {
    if (cause.wouldScore !== undefined) return [];
    const own = new Set(cause.caseIndexes);
    const [first, last] = [scoreWith((index) => own.has(index)) - now, most - scoreWith((index) => !own.has(index))];
    return { ...cause, points: Math.max(0, first + last) / 2 };
  });
  // Three causes in one group would each claim half of it.
  const scale = Math.min(1, Math.max(0, most - now) / (sum(others.map(({ points }) => points)) || 1));
  return [...graded, ...others.map((cause) => ({ ...cause, points: scale * cause.points }))];
}

/** Costliest first. The slips come with their points, and the others were `found` in the results that mending gave. */
export function rankCauses(
  { slips = [], found }: { slips?: readonly RankedCause[]; found: readonly FoundCause[] },
  { task, results }: { task: Scored; results: readonly Result[] },
  mended = results,
): RankedCause[] {
  // A case that was passed by luck, and is lost once the slips are mended, has cost nothing.
  const best = withSkippedAccepted(
    mended.map((result, index) => {
      const given = results[index] ?? result;
      return shareOf(given) > shareOf(result) ? given : result;
    }),
  );
  const causes = [...slips, ...priceCauses(assignCases(found, best), task, best)];
  const gainsNothing = ({ points, wouldScore }: RankedCause) => Number(points === 0 && wouldScore !== undefined);
  let left = Math.max(0, maximumScore({ groups: task.groups, cases: [] }) - roundPoints(scorerOf(task)(results)));
  return causes
    .map((cause) => ({ ...cause, points: roundPoints(cause.points) }))
    .sort((first, second) => second.points - first.points || gainsNothing(first) - gainsNothing(second))
    .map((cause) => {
      // Rounding must not make the sum more than was lost.
      const points = Math.min(cause.points, roundPoints(left));
      left -= points;
      return { ...cause, points };
    });
}
