import { printable } from "../../../text.js";
import { caseNameOf } from "../../labels.js";
import { findingOf } from "../page-data.js";
import { Card, Chip, PersonLink, titleFor, useShowAll } from "../parts.js";
import type { TaskScope } from "./scope.js";
import { TimePlot } from "./time-plot.js";
import { measureTimes, showUse, type TimedRun } from "./time-use.js";

const MOST_LISTED = 12;

function NearList({ data, task, isPrinting, near }: TaskScope & { near: readonly TimedRun[] }) {
  const { shown, more } = useShowAll(near, MOST_LISTED, isPrinting);
  if (near.length === 0) return <p>Nobody passed or failed a case at 80% to 110% of the limit.</p>;
  return (
    <>
      <table class="listing">
        <thead>
          <tr>
            <th>At 80% to 110% of the limit</th>
            <th class="optional">Language</th>
            <th>Case</th>
            <th>Verdict</th>
            <th>CPU time</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((run) => (
            <tr key={run.person.name}>
              <th scope="row">
                <PersonLink person={run.person} task={task} />
              </th>
              <td class="optional">{printable(run.language)}</td>
              <td>{printable(caseNameOf(task, data.cases[run.caseIndex]?.id ?? ""))}</td>
              <td>
                <Chip finding={findingOf(data, run.person, run.caseIndex)} />
              </td>
              <td>{showUse(run)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </>
  );
}

export function Times(scope: TaskScope) {
  const { data, task, present } = scope;
  const { slowest, near } = measureTimes(data, task, present);
  if (slowest.length === 0) return null;
  return (
    <Card title={titleFor("Times", task)}>
      <p class="muted">
        Each dot is a program's slowest case, as a share of its time limit.
        {!task.compilers && " This report does not record time factors, so none is applied."}
      </p>
      <TimePlot data={data} slowest={slowest} />
      <NearList {...scope} near={near} />
    </Card>
  );
}
