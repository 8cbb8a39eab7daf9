import { sum } from "../../collections.js";
import { createScorer, maximumScore, roundPoints, shareOf } from "../../grade/score.js";
import type { FoundCause, Subject } from "./subject.js";

export interface RankedCause extends FoundCause {
  readonly points: number;
}

const SUREST_FIRST = ["proved", "named", "guess", "verdict"];
const ACCEPTED = { verdict: "AC" } as const;

/** Gives each lost case to one cause. One that loses all its cases to surer ones is dropped. */
function assignCases(found: readonly FoundCause[], { results }: Pick<Subject, "results">): FoundCause[] {
  const open = new Set(
    results.flatMap((result, index) => (shareOf(result) < 1 && result.verdict !== "SK" ? index : [])),
  );
  return found
    .toSorted((left, right) => SUREST_FIRST.indexOf(left.certainty) - SUREST_FIRST.indexOf(right.certainty))
    .flatMap((cause) => {
      const caseIndexes = cause.caseIndexes.filter((index) => open.delete(index));
      return caseIndexes.length > 0 || cause.caseIndexes.length === 0 ? { ...cause, caseIndexes } : [];
    });
}

/** Costliest first. A cause costs the mean of what mending it first, and mending it last, would earn. */
export function rankCauses(found: readonly FoundCause[], subject: Pick<Subject, "task" | "results">): RankedCause[] {
  const { task, results } = subject;
  const scorer = createScorer(
    task.cases.map(({ id }) => id),
    task.groups,
  );
  // A skipped case would otherwise keep its group lost, whatever was mended.
  const scoreWith = (isMended: (index: number) => boolean) =>
    scorer(results.map((result, index) => (isMended(index) || result.verdict === "SK" ? ACCEPTED : result)));
  const [now, most] = [scoreWith(() => false), maximumScore({ groups: task.groups, cases: [] })];
  const causes = assignCases(found, subject);
  const costs = causes.map(({ caseIndexes }) => {
    const own = new Set(caseIndexes);
    return Math.max(0, scoreWith((index) => own.has(index)) - now + most - scoreWith((index) => !own.has(index))) / 2;
  });
  // Three causes in one group would each claim half of it.
  const scale = Math.min(1, (most - now) / (sum(costs) || 1));
  return causes
    .map((cause, index) => ({ ...cause, points: roundPoints(scale * (costs[index] ?? 0)) }))
    .sort((left, right) => right.points - left.points);
}
