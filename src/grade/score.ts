import { sortNaturally, sum } from "../collections.js";
import { type Group, maximaOf, neededBy, weightsOf } from "../contest/groups.js";
import type { Scoring } from "../contest/settings.js";
import { EPSILON } from "../verdict.js";
import type { Report, ReportSubmission, Result } from "./report.js";

export type Mark = Pick<Result, "verdict" | "reason" | "fraction">;

/** To two decimals. The first rounding removes float dust, so that equal sums never fall on opposite sides of a half. */
export function roundPoints(points: number): number {
  return Math.round(Number((points * 100).toFixed(6))) / 100;
}

/** The share of a case's points that a result earns. Our own fault never costs points. */
export function shareOf({ verdict, fraction }: Mark): number {
  return fraction ?? (verdict === "AC" || verdict === "JE" ? 1 : 0);
}

/** Whether the groups that need this case may score. A judge error counts, unless it was charged to the output. */
export function isAccepted({ verdict, fraction }: Mark): boolean {
  return verdict === "AC" || (verdict === "JE" && fraction === undefined);
}

/** A result that was skipped, or that is the judge's fault, says nothing of the work. */
export function isEvidence({ verdict }: Mark): boolean {
  return verdict !== "SK" && verdict !== "JE";
}

export function isLoss(mark: Mark): boolean {
  return isEvidence(mark) && shareOf(mark) < 1;
}

/** Whether `--quick` left this run for later. */
export function isLeftUnrun({ reason }: Mark): boolean {
  return reason === "likely-timeout";
}

/** A group's points, from what each of its cases earns. */
const TOTALS: Record<Scoring, (earned: number[], points: number) => number> = {
  "by-case": sum,
  "all-or-nothing": (earned, points) => (earned.every((each) => each >= points) ? points : 0),
  "worst-case": (earned) => earned.reduce((least, each) => Math.min(least, each)),
  "best-case": (earned) => earned.reduce((most, each) => Math.max(most, each)),
  product: (earned, points) => earned.reduce((product, each) => (product * each) / points, points),
};

/** Each case's share of its groups, by id. */
export function pointsOfCases(groups: readonly Group[]): (id: string) => number {
  const points = new Map<string, number>();
  for (const group of groups) {
    const weights = weightsOf(group);
    const total = sum(weights);
    for (const [index, id] of group.cases.entries())
      points.set(id, (points.get(id) ?? 0) + (group.points * (weights[index] ?? 0)) / total);
  }
  return (id) => roundPoints(points.get(id) ?? 0);
}

/** Gives each group the positions of its cases, and of the groups that it needs. */
export function indexGroups(caseIds: readonly string[], groups: readonly Group[]) {
  const indexOf = new Map(caseIds.map((id, index) => [id, index]));
  return groups.map((group) => ({
    ...group,
    maxima: maximaOf(group),
    indexes: group.cases.map((id) => indexOf.get(id) ?? -1),
    needed: neededBy(group, groups).map((need) => groups.indexOf(need)),
  }));
}

function pointsOf({ points, scoring, maxima, roundsDown }: Group & { maxima: number[] }, shares: number[]): number {
  if (points === 0 || shares.every((share) => share === 1)) return points;
  const earned = shares.map((share, index) => {
    const exact = share * (maxima[index] ?? 0);
    return roundsDown && share !== 1 ? Math.floor(exact + EPSILON) : exact;
  });
  return TOTALS[scoring](earned, points);
}

/** Returns a function from results in case order to their unrounded score: where runs are left, the least it can be. */
export function createScorer(
  caseIds: readonly string[],
  groups: readonly Group[],
): (results: readonly Mark[]) => number {
  const indexed = indexGroups(caseIds, groups);
  return (results) => {
    const marks = indexed.map(({ indexes }) => indexes.map((index): Mark => results[index] ?? { verdict: "NO" }));
    const isPassed = marks.map((ofGroup) => ofGroup.every(isAccepted));
    const mayPass = (need: number) => marks[need]?.every((mark) => isAccepted(mark) || isLeftUnrun(mark));
    return sum(
      indexed.map((group, index) => {
        if (!group.needed.every(mayPass)) return 0;
        const points = pointsOf(group, marks[index]?.map(shareOf) ?? []) - (isPassed[index] ? 0 : (group.penalty ?? 0));
        // Runs that are left may yet make the group count, and its penalty with it.
        return group.needed.every((need) => isPassed[need]) ? points : Math.min(0, points);
      }),
    );
  };
}

export function maximumScore({ groups, cases }: Pick<Report, "groups" | "cases">): number {
  return roundPoints(sum((groups ?? cases).map(({ points }) => points)));
}

/** Equal scores share a rank and are listed by name. */
export function rank(entries: readonly Omit<ReportSubmission, "rank">[]): ReportSubmission[] {
  const ordered = sortNaturally(entries, ({ name }) => name).sort((left, right) => right.score - left.score);
  let place = 0;
  return ordered.map(({ name, ...rest }, index) => {
    if (rest.score !== ordered[index - 1]?.score) place = index + 1;
    return { name, rank: place, ...rest };
  });
}
