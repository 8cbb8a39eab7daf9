import { sum } from "../../../collections.js";
import type { Scale } from "../../checker-spec.js";
import type { Setting } from "../reading/setting.js";
import { shareRest } from "../reading/subtasks.js";
import { type Case, type Folder, inherited, isFolder } from "./icpc-tree.js";

// In the legacy format a case is worth its accept_score. A validator's score.txt replaces that, and then only the
// `range` of the folders above says how much can be earned.

export const flagsOf = (folder: Folder) => inherited(folder, "grader_flags").text()?.split(/\s+/) ?? [];
export const modeOf = (folder: Folder) => flagsOf(folder).findLast((flag) => /^(sum|avg|min|max)$/.test(flag)) ?? "sum";

function highestOf(range: Setting): number | undefined {
  const [, highest = "inf", ...more] = range.text()?.split(/\s+/) ?? [];
  if (/^\+?inf$/.test(highest)) return undefined;
  return more.length === 0 && Number(highest) >= 0 ? Number(highest) : range.fail("must be two numbers, such as 0 100");
}

export const ownRangeOf = ({ settings }: Folder) => highestOf(settings[0].get("range"));

/** The most that a child can earn, as far as it says so itself. */
function statedBy(child: Folder | Case): number | undefined {
  if (!isFolder(child)) return inherited(child, "accept_score").number();
  const own = ownRangeOf(child);
  if (own !== undefined) return own;
  const parts = child.children.flatMap((inner) => statedBy(inner) ?? []);
  if (parts.length < child.children.length) return undefined;
  const mode = modeOf(child);
  if (mode === "sum" || mode === "avg") return sum(parts) / (mode === "avg" ? parts.length : 1);
  return parts.reduce((left, right) => (mode === "min" ? Math.min(left, right) : Math.max(left, right)));
}

function scaleOf(each: Case, maximum: number | undefined): Scale | undefined {
  if (maximum === undefined) return undefined;
  const ceiling = Math.max(maximum, highestOf(inherited(each, "range")) ?? Number.MAX_VALUE);
  return { maximum, ceiling, usual: inherited(each, "accept_score").number() ?? 1 };
}

/** Distributes a folder's highest score among its cases. */
function distributeScore(folder: Folder, given: number | undefined): Folder {
  const own = ownRangeOf(folder);
  const total = own ?? given;
  const stated = folder.children.map((child) => {
    if (!isFolder(child)) return own === undefined ? statedBy(child) : undefined;
    if (child.name !== "sample") return statedBy(child);
    return flagsOf(folder).includes("ignore_sample") ? 0 : (statedBy(child) ?? 0);
  });
  const isShared = total !== undefined && modeOf(folder) === "sum";
  const maxima = isShared ? shareRest(stated, total) : stated.map((most) => most ?? total);
  const children = folder.children.map((child, index) =>
    isFolder(child) ? distributeScore(child, maxima[index]) : { ...child, scale: scaleOf(child, maxima[index]) },
  );
  return { ...folder, children };
}

/** Gives each case its scale, but for those whose score has no bound. */
export function scaleCases(folder: Folder, hasOwnScores: boolean): Folder {
  if (hasOwnScores) return distributeScore(folder, undefined);
  const children = folder.children.map((child) =>
    isFolder(child) ? scaleCases(child, false) : { ...child, scale: { maximum: statedBy(child) ?? 1 } },
  );
  return { ...folder, children };
}
