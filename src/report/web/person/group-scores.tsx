import { createScorer, indexGroups, roundPoints } from "../../../grade/score.js";
import { printable } from "../../../text.js";
import { caseNameOf, cssClassOfScore } from "../../labels.js";
import { type EntryProps, findingOf, isAtLeast } from "../page-data.js";
import { Amount } from "../parts.js";

/** Shows where the points went, which the verdicts alone do not when groups are scored whole or need each other. */
export function GroupScores({ data, person, task }: EntryProps) {
  const groups = (data.groups ?? []).filter(({ name }) => task.id === undefined || name.startsWith(`${task.id}/`));
  if (groups.length < 2) return null;
  const ids = data.cases.map(({ id }) => id);
  const marks = ids.map((_, caseIndex) => findingOf(data, person, caseIndex));
  const indexed = indexGroups(ids, groups);
  return (
    <ul class="legend">
      {groups.map((group, index) => {
        const alone = groups.map((each) => (each === group ? each : { ...each, points: 0, penalty: 0 }));
        const score = roundPoints(createScorer(ids, alone)(marks));
        const behind = [index, ...(indexed[index]?.needed ?? [])].flatMap((each) => indexed[each]?.indexes ?? []);
        const needs = group.needs?.length
          ? `needs ${group.needs.map((name) => caseNameOf(task, name)).join(", ")}`
          : "";
        const rules = [group.scoring !== "by-case" && group.scoring, needs].filter(Boolean).join(", ");
        return (
          <li key={index} title={printable(`cases ${group.cases.map((id) => caseNameOf(task, id)).join(", ")}`)}>
            <span class={`chip ${cssClassOfScore(score, group.points)}`}>
              <Amount value={score} mayRise={isAtLeast(data, person, behind)} /> / {group.points}
            </span>{" "}
            {printable(caseNameOf(task, group.name) + (rules && ` (${rules})`))}
          </li>
        );
      })}
    </ul>
  );
}
