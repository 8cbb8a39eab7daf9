import { UserError } from "../../errors.js";
import { listSome, quote } from "../../text.js";
import { defaultGroups, type Group, isSample } from "../groups.js";
import type { CheckerSpec, RawTask } from "../model.js";
import type { Rules } from "../rules.js";
import type { GroupSettings, Settings } from "../settings.js";

function warnOfUnscored(ids: string[], groups: readonly Group[]): string[] {
  const scored = new Set(groups.flatMap((group) => group.cases));
  const unscored = ids.filter((id) => !scored.has(id) && !isSample(id));
  return unscored.length > 0 ? [`in no group of suite.yaml, so worth no points: ${listSome(unscored)}`] : [];
}

function withoutLimits({ timeLimit: _time, memoryLimit: _memory, ...group }: GroupSettings): Group {
  return group;
}

/** With no partial scores, the worst case and the product are both all or nothing. */
function simplify(group: Group, checker: CheckerSpec): Group {
  const isSame = checker.kind !== "program" && (group.scoring === "worst-case" || group.scoring === "product");
  return isSame ? { ...group, scoring: "all-or-nothing" } : group;
}

export function resolveGroups(
  raw: RawTask,
  settings: Settings,
  rules: Rules,
  checker: CheckerSpec,
  warnings: string[],
) {
  const ids = raw.cases.map(({ id }) => id);
  const own = settings.groups?.map(withoutLimits);
  const stated = own ?? (raw.isPassOrFail ? undefined : raw.groups);
  if (stated && settings.scoring)
    throw new UserError(`${raw.settings?.file.path}: "scoring" has no effect where groups state the points; remove it`);
  const scoring = settings.scoring ?? rules.scoring;
  const whole: Group = { name: "all", points: 100, scoring: "all-or-nothing", cases: ids };
  const groups = stated ?? (scoring === "all-or-nothing" ? [whole] : (raw.groups ?? defaultGroups(ids)));
  if (own) warnings.push(...warnOfUnscored(ids, own));
  if (ids.length > 0 && groups !== raw.groups && groups.every(({ points }) => points === 0)) {
    const cause = own
      ? "its groups have no points"
      : 'every case is a sample, by its name; "groups" in suite.yaml can give them points';
    warnings.push(`task ${quote(raw.id)} is worth nothing: ${cause}`);
  }
  return {
    groups: groups.map((group) => simplify(group, checker)),
    isPassOrFailInShares: raw.isPassOrFail && !own && !scoring,
  };
}
