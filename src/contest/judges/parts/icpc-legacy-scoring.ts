import { sum } from "../../../collections.js";
import type { PackagedTask } from "../reading/build-task.js";
import { byCaseSubtask, MOST_LINKED_SUBTASKS, type Subtask } from "../reading/subtasks.js";
import { flagsOf, modeOf, ownRangeOf, scaleCases } from "./icpc-scales.js";
import { type Case, casesIn, type Folder, inherited, isFolder } from "./icpc-tree.js";

// Each folder's score is the sum, mean, least or greatest of its children's, and by default ends at its first failure.

export const LEGACY_KEYS = ["on_reject", "grading", "grader_flags", "accept_score", "reject_score"];

export type Scored = Pick<PackagedTask, "subtasks" | "scoringWarnings" | "scoringProblem">;

interface ScoringNotes {
  readonly scoringWarnings: string[];
  scoringProblem?: string;
}

const stopsAtFailure = (folder: Folder) =>
  inherited(folder, "on_reject").choice({ break: true, continue: false }) ?? true;

/** The subtasks that must be passed whole for a child to be accepted. */
function prerequisitesOf(child: Folder | Case, subtasks: readonly Subtask[], notes: ScoringNotes): string[] {
  const flags = isFolder(child) ? flagsOf(child) : [];
  if (flags.includes("always_accept")) return [];
  if (isFolder(child) && flags.includes("accept_if_any_accepted"))
    notes.scoringWarnings.push(
      `${inherited(child, "grader_flags").place}: here what follows ${child.name} needs all of it passed`,
    );
  return subtasks.map(({ name }) => name);
}

function addUp(folder: Folder, parts: readonly Subtask[][], notes: ScoringNotes): Subtask[] {
  if (stopsAtFailure(folder) && parts.flat().length > MOST_LINKED_SUBTASKS) {
    const place = inherited(folder, "on_reject").place;
    notes.scoringProblem = `${place} must be continue, in a sum of more than ${MOST_LINKED_SUBTASKS} parts`;
    return parts.flat();
  }
  let prerequisites: string[] = [];
  return folder.children.flatMap((child, index) => {
    const part = (parts[index] ?? []).map((each) => ({ ...each, needs: [...(each.needs ?? []), ...prerequisites] }));
    const isLast = index === parts.length - 1;
    const own = stopsAtFailure(folder) && !isLast ? prerequisitesOf(child, part, notes) : [];
    if (own.length > 0) prerequisites = own;
    return part;
  });
}

function score(child: Folder | Case, notes: ScoringNotes): Subtask[] {
  if (!isFolder(child)) {
    const rejected = inherited(child, "reject_score");
    if (rejected.number())
      notes.scoringProblem = `${rejected.place} gives points for a failed case, which we cannot do`;
    if (!child.scale)
      notes.scoringProblem = `${inherited(child, "range").place} sets no highest score for ${child.id}, and here every case needs one`;
    const points = child.scale?.maximum ?? 0;
    return [{ ...byCaseSubtask([child], points), name: child.id?.replace(/^data\//, "") ?? "" }];
  }
  const grading = inherited(child, "grading");
  if (grading.choice({ default: false, custom: true }))
    notes.scoringProblem = `${grading.place} asks for a grader, which is not run`;
  const mode = modeOf(child);
  const parts = child.children.map((inner) => score(inner, notes));
  const all = parts.flat();
  const points = all.map((subtask) => subtask.points);
  const whole = { name: child.name || "all", tests: casesIn(child) };
  if (parts.length === 1 && child.children.every(isFolder)) return all;
  if (mode === "sum" || mode === "avg") {
    const divisor = mode === "avg" ? parts.length : 1;
    if (divisor > 1 && stopsAtFailure(child) && sum(points) > 0)
      notes.scoringWarnings.push(
        `${inherited(child, "grader_flags").place}: after a break, Kattis takes the avg of what was judged; here it is of all`,
      );
    const isFlat = !child.children.some(isFolder) && (!stopsAtFailure(child) || sum(points) === 0);
    if (isFlat) return [{ ...whole, points: sum(points) / divisor, scoring: "by-case" }];
    return addUp(child, parts, notes).map((each) => ({ ...each, points: each.points / divisor }));
  }
  const isPassOrFail = (part: Subtask[]) =>
    part.length === 1 && part.every(({ scoring, tests }) => scoring === "worst-case" || tests.length === 1);
  const isPlain = mode === "min" ? parts.every(isPassOrFail) : !child.children.some(isFolder) && !stopsAtFailure(child);
  const hasUnlikeScores = new Set(points).size > 1 && whole.tests.some(({ scale }) => scale?.ceiling !== undefined);
  if (!isPlain || hasUnlikeScores)
    notes.scoringProblem = `${inherited(child, "grader_flags").place} takes the ${mode} in a way that we cannot`;
  const least = points.reduce((left, right) => Math.min(left, right));
  return [{ ...whole, points: least, scoring: mode === "min" ? "worst-case" : "best-case" }];
}

/** With `hasOwnScores`, the validator gives each case its score. */
export function scoreLegacy(tree: Folder, hasOwnScores: boolean): Scored {
  const data = scaleCases(tree, hasOwnScores);
  const notes: ScoringNotes = { scoringWarnings: [] };
  const sample = data.children.filter(isFolder).find(({ name }) => name === "sample");
  const isIgnored = flagsOf(data).includes("ignore_sample");
  const hasRange = hasOwnScores && sample && ownRangeOf(sample) !== undefined;
  const hasScore = hasRange || casesIn(sample).some((each) => inherited(each, "accept_score").isSet);
  const secret = data.children.find((child) => child !== sample);
  if (!sample || !secret || (hasScore && !isIgnored)) return { subtasks: score(data, notes), ...notes };
  if (!isIgnored) {
    const place = casesIn(sample)[0]?.input.path;
    notes.scoringWarnings.push(
      `${place}: with no accept_score or ignore_sample, Kattis gives each sample ${hasOwnScores ? "its score" : "1 point"}; here it earns none`,
    );
  }
  const tests = casesIn(sample).map((each) => ({ ...each, scale: { maximum: 0 } }));
  const samples: Subtask = { name: "sample", points: 0, scoring: "all-or-nothing", tests };
  return { subtasks: addUp(data, [[samples], score(secret, notes)], notes), ...notes };
}
