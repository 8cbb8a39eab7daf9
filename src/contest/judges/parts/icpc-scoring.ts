import { sum } from "../../../collections.js";
import type { Subtask } from "../reading/subtasks.js";
import type { Scored } from "./icpc-legacy-scoring.js";
import { casesIn, type Folder, isFolder } from "./icpc-tree.js";

// Since 2025-09, data/secret and each group in it state their own points and rule.

const AGGREGATIONS = { "pass-fail": "all-or-nothing", sum: "by-case", min: "worst-case" } as const;

export function scoreGroups(secret: Folder, sample: Folder | undefined): Scored {
  let scoringProblem: string | undefined;
  const toSubtask = (folder: Folder, usual: Subtask["scoring"], usualPoints?: number): Subtask => {
    const [keys] = folder.settings;
    // A draft of the format kept both keys under `scoring`, and its versions disagree on the score of a sum.
    const draft = keys.get("scoring");
    const most = draft.has("score") ? draft.get("score") : keys.get("max_score");
    const rule = draft.has("aggregation") ? draft.get("aggregation") : keys.get("score_aggregation");
    const scoring = rule.choice(AGGREGATIONS) ?? usual;
    if (draft.has("score") && scoring === "by-case")
      scoringProblem = `${most.place} may be that of each case or of all`;
    const points = most.text() === "unbounded" ? undefined : (most.number() ?? usualPoints);
    if (points === undefined) scoringProblem = `${most.place} is unbounded, and here every group needs a maximum`;
    const needs = keys
      .get("require_pass")
      .list()
      .map((name) => name.requiredText());
    return {
      name: folder.name,
      points: points ?? 0,
      scoring,
      needs: needs.filter((name) => sample || name !== "sample"),
      // Only acceptance counts in a group that is passed or failed.
      tests: casesIn(folder).map((each) => (scoring === "all-or-nothing" ? { ...each, scale: { maximum: 0 } } : each)),
    };
  };
  const whole = toSubtask(secret, "by-case", 100);
  const isGroup = ({ settings: [keys] }: Folder) =>
    keys.has("max_score", "score_aggregation", "require_pass", "scoring");
  const folders = secret.children.filter(isFolder);
  const groups = folders.some(isGroup) ? folders.map((folder) => toSubtask(folder, "all-or-nothing")) : [];
  const place = secret.settings[0].place;
  if (groups.length > 0 && groups.length < secret.children.length)
    scoringProblem = `${place}: data/secret holds both groups and cases`;
  if (groups.length > 0 && whole.scoring === "worst-case")
    scoringProblem = `${place} takes the min of its groups, which we cannot`;
  const parts = groups.length === 0 || whole.scoring === "all-or-nothing" ? [whole] : groups;
  const subtasks = parts.map((part) => ({ ...part, needs: [...(part.needs ?? []), ...(whole.needs ?? [])] }));
  const total = sum(subtasks.map(({ points }) => points));
  const isSampleNeeded = subtasks.some(({ needs }) => needs.includes("sample"));
  const samples: Subtask = { name: "sample", points: 0, scoring: "all-or-nothing", tests: casesIn(sample) };
  return {
    subtasks: isSampleNeeded ? [samples, ...subtasks] : subtasks,
    scoringWarnings:
      total > whole.points ? [`${place}: the groups add up to ${total}, which is over its max_score`] : [],
    scoringProblem,
  };
}
