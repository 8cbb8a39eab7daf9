import { groupBy, sum } from "../../../collections.js";
import { UserError } from "../../../errors.js";
import type { Entry } from "../../../files/entry.js";
import { quote } from "../../../text.js";
import type { Scale } from "../../checker-spec.js";
import { type Group, neededBy } from "../../groups.js";
import type { Limits } from "../../model.js";

export interface Test {
  /** Without it, the id comes from the input's path. */
  readonly id?: string;
  readonly input: Entry;
  readonly answer?: Entry;
  readonly limits?: Partial<Limits>;
  /** Its share of a subtask that is scored by case. */
  readonly weight?: number;
  /** What a checker's points are measured against, where that need not be the case's points. */
  readonly scale?: Scale;
}

export interface Subtask extends Omit<Group, "cases" | "weights"> {
  readonly tests: readonly Test[];
}

export const MOST_TESTS = 20_000;
/** Following dependencies takes time that grows steeply with their number. */
export const MOST_LINKED_SUBTASKS = 200;

/** One subtask of which each test earns its own share. */
export function byCaseSubtask(tests: readonly Test[], points = 100): Subtask {
  return { name: "all", points, scoring: "by-case", tests };
}

/** Gives what is left of a total to those that have no points, in equal parts. */
export function shareRest(given: readonly (number | undefined)[], total: number): number[] {
  const rest = Math.max(0, total - sum(given.map((points) => points ?? 0)));
  const takers = given.filter((points) => points === undefined).length;
  return given.map((points) => points ?? rest / takers);
}

/** Cuts the list into runs. Subtasks of one test each share a run while they need, and are needed by, the same others. */
function findRuns(subtasks: readonly Subtask[]): [Subtask, ...Subtask[]][] {
  const links = subtasks.flatMap(({ name, needs = [] }) => needs.map((need) => ({ name, need })));
  const dependants = groupBy(links, ({ need }) => need);
  const runs: [Subtask, ...Subtask[]][] = [];
  let previous: string | undefined;
  for (const subtask of subtasks) {
    const { name, tests, scoring, needs = [], penalty } = subtask;
    const isSingle = tests.length === 1 && scoring !== "all-or-nothing" && !penalty;
    const key = isSingle ? JSON.stringify([needs, dependants.get(name)?.map((link) => link.name)]) : undefined;
    if (isSingle && key === previous) runs.at(-1)?.push(subtask);
    else runs.push([subtask]);
    previous = key;
  }
  return runs;
}

/** A run of one-test subtasks scores just as one group by case does, and is shown as one. */
function joinSingles(subtasks: readonly Subtask[]): Subtask[] {
  const runs = findRuns(subtasks);
  const names = new Map<string, string>();
  const joined = runs.map((members): Subtask => {
    const [first] = members;
    if (members.length === 1) return first;
    const name = runs.length === 1 ? "all" : `${first.name} to ${members.at(-1)?.name}`;
    for (const member of members) names.set(member.name, name);
    const tests = members.flatMap(({ points, tests }) => tests.map((test) => ({ ...test, weight: points })));
    return { ...byCaseSubtask(tests, sum(members.map(({ points }) => points))), name, needs: first.needs };
  });
  return joined.map((each) => ({ ...each, needs: [...new Set(each.needs?.map((need) => names.get(need) ?? need))] }));
}

function checkNeeds(subtasks: readonly Subtask[], path: string): void {
  if (subtasks.every(({ needs }) => !needs?.length)) return;
  if (subtasks.length > MOST_LINKED_SUBTASKS)
    throw new UserError(`${path}: with dependencies, there can be at most ${MOST_LINKED_SUBTASKS} subtasks`);
  for (const subtask of subtasks) {
    const subject = `${path}: subtask ${quote(subtask.name)} depends on`;
    const unknown = subtask.needs?.find((need) => !subtasks.some(({ name }) => name === need));
    if (unknown !== undefined) throw new UserError(`${subject} ${quote(unknown)}, which is no subtask`);
    if (neededBy(subtask, subtasks).includes(subtask))
      throw new UserError(`${subject} itself, directly or through others`);
  }
}

/** `path` is that of the settings file. */
export function toGroups(subtasks: readonly Subtask[], idOf: (test: Test) => string, path: string): Group[] {
  for (const [name, twins] of groupBy(subtasks, (subtask) => subtask.name)) {
    if (twins.length > 1) throw new UserError(`${path}: ${twins.length} subtasks are called ${quote(name)}`);
    if (twins[0].tests.length === 0) throw new UserError(`${path}: subtask ${quote(name)} has no cases`);
  }
  const joined = joinSingles(subtasks);
  checkNeeds(joined, path);
  return joined.map(({ tests, needs, points, ...group }) => {
    const byId = groupBy(tests, idOf);
    const weights = [...byId.values()].map((same) => sum(same.map(({ weight = 1 }) => weight)));
    return {
      ...group,
      // Removes the rounding error of adding decimals.
      points: Number(points.toFixed(9)),
      cases: [...byId.keys()],
      ...(group.scoring === "by-case" && new Set(weights).size > 1 && { weights }),
      ...(needs?.length ? { needs } : {}),
    };
  });
}
