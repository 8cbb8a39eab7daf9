import { groupBy } from "../collections.js";
import type { Counterexample, Diagnosis, TaskEntry } from "../grade/report.js";
import { DIAGNOSIS_TITLES } from "../snake/diagnose/titles.js";

export type Explained = Pick<TaskEntry, "diagnosis" | "counterexample">;

export interface Mistake<Member> {
  /** undefined gathers those whose mistake has no name. */
  readonly id?: string;
  readonly title: string;
  readonly members: readonly Member[];
  /** Whose board shows it best. */
  readonly exemplar: Member;
}

const TITLES = new Map<string, string>(Object.entries(DIAGNOSIS_TITLES));

export function titleOfDiagnosis(diagnosis: Diagnosis | undefined): string {
  return diagnosis?.id === undefined ? "No mistake could be named" : (TITLES.get(diagnosis.id) ?? diagnosis.id);
}

/** A program's real output on an ordinary board is the most convincing, and a small board the easiest to follow. */
function awkwardness(example: Counterexample | undefined): number {
  if (!example) return Number.MAX_SAFE_INTEGER;
  return (example.isIllustration ? 2e6 : 0) + (example.hasFoodUnderSnake ? 1e6 : 0) + example.input.length;
}

/** The commonest comes first. Programs that passed every case count only where they have a diagnosis. */
export function groupMistakes<Member extends Explained>(members: readonly Member[]): Mistake<Member>[] {
  const explained = members.filter((each) => each.diagnosis || (each.counterexample && !isMissed(each)));
  const weightOf = ({ id, members }: Mistake<Member>) => (id === undefined ? 0 : members.length);
  return [...groupBy(explained, ({ diagnosis }) => diagnosis?.id)]
    .map(([id, group]) => ({
      id,
      title: titleOfDiagnosis(group[0].diagnosis),
      members: group,
      exemplar: group.reduce((best, each) =>
        awkwardness(each.counterexample) < awkwardness(best.counterexample) ? each : best,
      ),
    }))
    .sort((left, right) => weightOf(right) - weightOf(left));
}

/** Passed every case, and yet fails on some board. */
export function isMissed({ counterexample }: Explained): boolean {
  return counterexample?.missedBySuite === true;
}
