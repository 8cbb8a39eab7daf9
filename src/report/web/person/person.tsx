import { entryOf, type TaskView } from "../../../grade/report-tasks.js";
import { printable } from "../../../text.js";
import { detailsOf, realNameOf, taskNameOf } from "../../labels.js";
import { Conditions } from "../conditions.js";
import { type EntryProps, isAtLeast, type PageData, type Person } from "../page-data.js";
import { Amount, Card, Figure, Notices, titleFor } from "../parts.js";
import { Program } from "../source/program.js";
import { Explanation } from "./explanation.js";
import { GroupScores } from "./group-scores.js";
import { Results } from "./results.js";

function Entry(props: EntryProps) {
  const { data, person, task } = props;
  const { score, sourceFile } = entryOf(person, task.id);
  const title = task.id === undefined ? "Results" : printable(taskNameOf(task));
  return (
    <>
      <section class="card">
        <div class="toolbar">
          <h2>{title}</h2>
          <strong>
            <Amount value={score} mayRise={isAtLeast(data, person, task.caseIndexes)} />{" "}
            <span class="muted">/ {task.points}</span>
          </strong>
        </div>
        <GroupScores {...props} />
        <Results {...props} />
      </section>
      {sourceFile !== undefined && (
        <Card title={titleFor("Source", task)}>
          <Program {...props} />
        </Card>
      )}
    </>
  );
}

/** All that one contestant did: the explanations, costliest first, then the results and sources. */
export function PersonDetails({ data, person, tasks }: { data: PageData; person: Person; tasks: readonly TaskView[] }) {
  if (person.absent) return <p class="card">Absent: on the roster, but nothing was handed in.</p>;
  const costIn = (task: TaskView) => entryOf(person, task.id).causes?.[0]?.points ?? 0;
  const byCost = [...tasks].sort((left, right) => costIn(right) - costIn(left));
  return (
    <>
      {byCost.map((task) => (
        <Explanation key={task.id} {...{ data, person, task }} />
      ))}
      {tasks.map((task) => (
        <Entry key={task.id} {...{ data, person, task }} />
      ))}
    </>
  );
}

/** The feedback page. */
export function FeedbackPage({ data, person }: { data: PageData; person: Person }) {
  return (
    <>
      <header>
        <div>
          <p class="kicker">{printable(data.title)}</p>
          <h1>{printable(realNameOf(person))}</h1>
          <p class="muted">{printable(detailsOf(person))}</p>
        </div>
        <dl class="own">
          <Figure label="Score" value={person.score} of={data.maximumScore} mayRise={isAtLeast(data, person)} />
          <Figure label={data.provisional ? "Provisional rank" : "Rank"} value={person.rank} of={data.contestants} />
        </dl>
      </header>
      <Notices notices={data.notices} />
      <PersonDetails data={data} person={person} tasks={data.tasks} />
      <Conditions data={data} tasks={data.tasks} />
    </>
  );
}
