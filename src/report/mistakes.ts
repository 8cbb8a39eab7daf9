import { MAY_SHOW_ANOTHER_MISTAKE } from "../causes/english/examples.js";
import { groupBy, sum } from "../collections.js";
import type { Cause, Counterexample, Diagnosis, TaskEntry } from "../grade/report.js";
import type { TaskView } from "../grade/report-tasks.js";
import { isLoss, type Mark } from "../grade/score.js";
import { count, listSome } from "../text.js";

export type Explained = Pick<TaskEntry, "causes" | "diagnosis" | "counterexample">;

/** A report of an earlier release has only a diagnosis. */
export type ShownCause = Diagnosis & Partial<Cause>;

export interface Mistake<Member> {
  /** undefined gathers those whose mistake has no name. */
  readonly id?: string;
  readonly members: readonly Member[];
  /** Whose example shows it best. */
  readonly exemplar: Member;
}

export const NO_DIAGNOSIS = "Lost points, with no diagnosis";

/** Costliest first. */
export function causesOf({ causes, diagnosis }: Explained): readonly ShownCause[] {
  return causes ?? (diagnosis ? [diagnosis] : []);
}

/** That of the first cause, or else of a later one. */
export function exampleOf(entry: Explained): Counterexample | undefined {
  return entry.counterexample ?? entry.causes?.find((cause) => cause.counterexample)?.counterexample;
}

export function isExplained(entry: Explained): boolean {
  return causesOf(entry).length > 0 || entry.counterexample !== undefined;
}

/** Passed every case, and yet fails on some input. */
export function isMissed({ counterexample }: Explained): boolean {
  return counterexample?.missedBySuite === true;
}

/** Someone who handed in nothing has made no mistake. */
export function hasLostPoints({ score, language }: TaskEntry, { points }: TaskView, marks: readonly Mark[]): boolean {
  const tookPart = language !== undefined || marks.some(({ reason }) => reason !== "missing-output");
  return score < points && tookPart && marks.some(isLoss);
}

/** A program's real output on an ordinary board is the most convincing, and a small input the easiest to follow. */
function awkwardness(example: Counterexample | undefined): number {
  if (!example) return Number.MAX_SAFE_INTEGER;
  const { input, explanation, isIllustration, hasFoodUnderSnake } = example;
  const doubt = explanation === MAY_SHOW_ANOTHER_MISTAKE ? 4e6 : 0;
  return doubt + (isIllustration ? 2e6 : 0) + (hasFoodUnderSnake ? 1e6 : 0) + input.length;
}

/** By each one's costliest cause, the commonest first, then the costliest. Programs that lost nothing count only where their mistake has a name. */
export function groupMistakes<Member extends Explained & { readonly hasLost: boolean }>(
  members: readonly Member[],
): Mistake<Member>[] {
  const idOf = (member: Member) => causesOf(member)[0]?.id;
  const mistaken = members.filter((each) => each.hasLost || idOf(each) !== undefined);
  const weightOf = ({ id, members }: Mistake<Member>) => (id === undefined ? 0 : members.length);
  const costOf = ({ members }: Mistake<Member>) => sum(members.map((member) => causesOf(member)[0]?.points ?? 0));
  return [...groupBy(mistaken, idOf)]
    .map(([id, group]) => ({
      id,
      members: group,
      exemplar: group.reduce((best, each) =>
        awkwardness(each.counterexample) < awkwardness(best.counterexample) ? each : best,
      ),
    }))
    .sort((left, right) => weightOf(right) - weightOf(left) || costOf(right) - costOf(left));
}

/** `isProvisional` where some of the task's runs are left. */
export function describeCost({ points, cases = [] }: ShownCause, isProvisional: boolean): string | undefined {
  if (points === undefined) return undefined;
  const where = cases.length > 0 ? `, on ${cases.length === 1 ? "case" : "cases"} ${listSome(cases)}` : "";
  return `This cost ${points > 0 ? count(points, "point") : "no points of its own"}${isProvisional ? " so far" : ""}${where}.`;
}
