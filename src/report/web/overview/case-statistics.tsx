import { groupBy } from "../../../collections.js";
import { printable } from "../../../text.js";
import { showVerdict } from "../../../verdict.js";
import { caseNameOf, cssClassOf, isSnakeTask } from "../../labels.js";
import { hrefOfResult } from "../hash-route.js";
import { findingOf, isAtLeast } from "../page-data.js";
import { Amount, Card, Meter } from "../parts.js";
import type { TaskScope } from "./scope.js";

const MISTAKES_SHOWN = 3;

function CaseRow({ data, task, present, caseIndex }: TaskScope & { caseIndex: number }) {
  const reportCase = data.cases[caseIndex];
  const byVerdict = groupBy(present, (person) => showVerdict(findingOf(data, person, caseIndex)));
  const passed = byVerdict.get("AC")?.length ?? 0;
  const percent = Math.round((100 * passed) / Math.max(1, present.length));
  const mistakes = [...byVerdict]
    .filter(([verdict]) => verdict !== "AC")
    .sort(([, left], [, right]) => right.length - left.length);
  return (
    <tr>
      <th scope="row">{printable(caseNameOf(task, reportCase?.id ?? ""))}</th>
      {isSnakeTask(task) && <td class="optional">{reportCase?.optimalTime ?? "none"}</td>}
      <td class="rate" title={`${passed} of ${present.length}`}>
        <Meter percent={percent} />
        <Amount value={percent} mayRise={present.some((person) => isAtLeast(data, person, [caseIndex]))} />%
      </td>
      <td class="mistakes">
        {mistakes.slice(0, MISTAKES_SHOWN).map(([label, [person, ...others]]) => (
          <a
            key={label}
            class={`chip ${cssClassOf(findingOf(data, person, caseIndex))}`}
            href={hrefOfResult(data, person, caseIndex)}
          >
            {label} ×{others.length + 1}
          </a>
        ))}
      </td>
    </tr>
  );
}

export function CaseStatistics(scope: TaskScope) {
  const { task } = scope;
  return (
    <Card title="Cases">
      <table class="listing">
        <thead>
          <tr>
            <th>Case</th>
            {isSnakeTask(task) && <th class="optional">Best time</th>}
            <th>Pass rate</th>
            <th>Commonest mistakes</th>
          </tr>
        </thead>
        <tbody>
          {task.caseIndexes.map((caseIndex) => (
            <CaseRow key={caseIndex} {...scope} caseIndex={caseIndex} />
          ))}
        </tbody>
      </table>
    </Card>
  );
}
