import { sum } from "../collections.js";
import { UserError } from "../errors.js";
import { listSome, quote } from "../text.js";
import type { GroupSettings, Scoring } from "./settings.js";

export interface Group {
  readonly name: string;
  readonly points: number;
  readonly scoring: Scoring;
  /** Ids. */
  readonly cases: readonly string[];
  /** For `by-case`, the size of each case's share, in the order of `cases`. Without it the shares are equal. */
  readonly weights?: readonly number[];
  /** The names of the groups that must be accepted on every case for this one to count. What they need is needed too. */
  readonly needs?: readonly string[];
  /** Points taken off when the group counts and has a case that is not accepted. */
  readonly penalty?: number;
  /** A part of a case's points is rounded down to whole points. */
  readonly roundsDown?: boolean;
}

/** The word must end there: sample1, samples/1, sample_big, sampleA and sampleinput1 are samples, and sampler1 is none. */
export function isSample(id: string): boolean {
  return /(^|\/)sample(in|input|test|case|data)?s?(?!\p{L})/iu.test(id.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " "));
}

export function weightsOf({ cases, weights }: Group): readonly number[] {
  return weights && sum(weights) > 0 ? weights : cases.map(() => 1);
}

/** The most that each case can earn: its share of a group that is scored by case, or all of any other. */
export function maximaOf(group: Group): number[] {
  const weights = weightsOf(group);
  const total = sum(weights);
  return weights.map((weight) => (group.scoring === "by-case" ? (group.points * weight) / total : group.points));
}

export function defaultGroups(ids: readonly string[]): Group[] {
  const cases = ids.filter((id) => !isSample(id));
  return cases.length === 0 ? [] : [{ name: "all", points: 100, scoring: "by-case", cases }];
}

/** The groups that one needs, directly or through others. In a circle, that includes itself. */
export function neededBy<Each extends Pick<Group, "name" | "needs">>(group: Each, groups: readonly Each[]): Each[] {
  const direct = ({ needs }: Each) => (needs ? groups.filter(({ name }) => needs.includes(name)) : []);
  const needed = new Set(direct(group));
  for (const each of needed) for (const further of direct(each)) needed.add(further);
  return [...needed];
}

function checkNeeds(groups: readonly GroupSettings[], path: string): void {
  const names = groups.map(({ name }) => name);
  for (const group of groups) {
    const subject = `${path}: group ${quote(group.name)} needs`;
    for (const need of group.needs ?? []) {
      const found = names.filter((name) => name === need).length;
      if (found === 0)
        throw new UserError(`${subject} ${quote(need)}, which is no group; the groups are ${listSome(names, 20)}`);
      if (found > 1) throw new UserError(`${subject} ${quote(need)}, but ${found} groups have that name; rename one`);
    }
    if (neededBy(group, groups).includes(group)) throw new UserError(`${subject} itself, directly or through others`);
  }
}

/** Replaces each pattern by the ids it stands for. */
export async function expandGroups(
  groups: readonly GroupSettings[],
  ids: readonly string[],
  path: string,
): Promise<GroupSettings[]> {
  checkNeeds(groups, path);
  const { selectCases } = await import("./case-patterns.js");
  const numbered = ids.filter((id) => !isSample(id));
  const matching = (pattern: string, group: GroupSettings) => {
    const subject = `${path}: ${quote(pattern)} in group ${quote(group.name)}`;
    const found = selectCases(pattern, ids, numbered, subject);
    if (found.length > 0) return found;
    throw new UserError(`${subject} matches no case; the cases are ${listSome(ids)}`);
  };
  return groups.map((group) => {
    const members = new Set(group.cases.flatMap((pattern) => matching(pattern, group)));
    return { ...group, cases: ids.filter((id) => members.has(id)) };
  });
}
