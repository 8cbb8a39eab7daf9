import type { Task } from "../contest/model.js";
import type { Judgement } from "./results.js";
import { indexGroups, isAccepted, shareOf } from "./score.js";

/**
 * Tells which of one program's cases can no longer earn points. Only a failure on an earlier case counts,
 * so the answer does not depend on which run finished first.
 */
export class LostCases {
  private readonly groups;
  /** For each group, the first case that was not accepted, and the first that leaves it no points. */
  private readonly flawedAt: number[];
  private readonly lostAt: number[];

  constructor({ cases, groups }: Task) {
    const ids = cases.map(({ id }) => id);
    this.groups = indexGroups(ids, groups).map((group) => ({ ...group, members: new Set(group.indexes) }));
    this.flawedAt = groups.map(() => Number.POSITIVE_INFINITY);
    this.lostAt = [...this.flawedAt];
  }

  record(caseIndex: number, result: Judgement): void {
    const share = shareOf(result);
    const isRejected = !isAccepted(result);
    if (share >= 1 && !isRejected) return;
    for (const [index, { members, scoring }] of this.groups.entries()) {
      if (!members.has(caseIndex)) continue;
      const isFatal =
        scoring === "all-or-nothing" ? share < 1 : share === 0 && (scoring === "worst-case" || scoring === "product");
      if (isRejected) this.flawedAt[index] = Math.min(caseIndex, this.flawedAt[index] ?? caseIndex);
      if (isFatal) this.lostAt[index] = Math.min(caseIndex, this.lostAt[index] ?? caseIndex);
    }
  }

  /** A group with no points left still decides, until a case is rejected, whether its penalty or its dependants count. */
  private matters(index: number, caseIndex: number): boolean {
    const isBefore = (at: number | undefined) => at !== undefined && at < caseIndex;
    const group = this.groups[index];
    if (!group || group.needed.some((need) => isBefore(this.flawedAt[need]))) return false;
    if (!isBefore(this.lostAt[index])) return true;
    return (
      !isBefore(this.flawedAt[index]) && (!!group.penalty || this.groups.some(({ needed }) => needed.includes(index)))
    );
  }

  /** A case in no group, such as a sample, is always wanted. */
  isWanted(caseIndex: number): boolean {
    const own = this.groups.flatMap(({ members }, index) => (members.has(caseIndex) ? index : []));
    return own.length === 0 || own.some((index) => this.matters(index, caseIndex));
  }
}
