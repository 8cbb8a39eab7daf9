import { useMemo, useState } from "preact/hooks";
import type { TaskView } from "../../../grade/report-tasks.js";
import { count, printable } from "../../../text.js";
import { describeSize, listGroups, taskNameOf } from "../../labels.js";
import { rankByTask } from "../../task-ranks.js";
import { Conditions } from "../conditions.js";
import { hrefOfView } from "../hash-route.js";
import { Missed, Mistakes } from "../mistakes/mistakes.js";
import type { PageData } from "../page-data.js";
import { Notices } from "../parts.js";
import { SimilarPrograms } from "../source/similar.js";
import { CaseStatistics } from "./case-statistics.js";
import type { Scope } from "./scope.js";
import { Standings } from "./standings.js";
import { Summary } from "./summary.js";
import { Times } from "./times.js";

function Warnings({ warnings }: Pick<PageData, "warnings">) {
  return (
    <details class="notice">
      <summary>{count(warnings.length, "warning")} to look at before publishing</summary>
      <pre>{warnings.map(printable).join("\n")}</pre>
    </details>
  );
}

function Tabs({ tasks, view }: { tasks: readonly TaskView[]; view?: TaskView }) {
  return (
    <nav class="tabs" aria-label="Tasks">
      {[undefined, ...tasks].map((task) => (
        <a key={task?.id} href={hrefOfView(task)} aria-current={task === view ? "page" : undefined}>
          {task ? printable(taskNameOf(task)) : "Overall"}
        </a>
      ))}
    </nav>
  );
}

function Sections(scope: Scope) {
  const { data, task } = scope;
  const tasks = task ? [task] : data.tasks;
  const forEach = (Section: typeof Times) => tasks.map((each) => <Section key={each.id} {...scope} task={each} />);
  return (
    <>
      <Summary {...scope} />
      {forEach(Missed)}
      {forEach(Mistakes)}
      <Standings {...scope} />
      <SimilarPrograms {...scope} />
      {task && <CaseStatistics {...scope} task={task} />}
      {forEach(Times)}
      <Conditions data={data} tasks={tasks} />
    </>
  );
}

/** The organiser's page. */
export function Overview({ data, view, isPrinting }: { data: PageData; view?: TaskView; isPrinting: boolean }) {
  const [group, setGroup] = useState("");
  const groups = useMemo(() => listGroups(data.people), [data]);
  const isLone = data.tasks[0]?.id === undefined;
  const task = isLone ? data.tasks[0] : view;
  const people = rankByTask(data.people, task?.id).filter((person) => !group || person.group === group);
  const present = people.filter(({ absent }) => !absent);
  const facts = [
    ...describeSize(people.length, data.tasks, data.cases.length, data.maximumScore),
    ...(present.length < people.length ? [`${people.length - present.length} absent`] : []),
    ...(isLone && task?.limits ? [`${task.limits.timeSeconds}\u00a0s`, `${task.limits.memoryMib}\u00a0MiB`] : []),
  ];
  return (
    <>
      <header>
        <div>
          <p class="kicker">Report</p>
          <h1>{printable(data.title)}</h1>
          <p class="muted">{facts.join(" · ")}</p>
        </div>
        {groups.length > 0 && (
          <select aria-label="Filter by group" value={group} onChange={(event) => setGroup(event.currentTarget.value)}>
            <option value="">All groups</option>
            {groups.map((each) => (
              <option key={each} value={each}>
                {printable(each)}
              </option>
            ))}
          </select>
        )}
      </header>
      <Notices notices={data.notices} />
      {data.warnings.length > 0 && <Warnings warnings={data.warnings} />}
      {!isLone && <Tabs tasks={data.tasks} view={view} />}
      <Sections key={JSON.stringify([task?.id, group])} {...{ data, task, people, present, isPrinting }} />
    </>
  );
}
