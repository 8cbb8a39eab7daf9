import type { ComponentChild } from "preact";
import { entryOf, type TaskView } from "../../../grade/report-tasks.js";
import { printable } from "../../../text.js";
import {
  type CaseColumn,
  caseColumnsOf,
  cssClassOf,
  cssClassOfScore,
  detailsOf,
  fullNameOf,
  nameOfVerdict,
  realNameOf,
  signOf,
} from "../../labels.js";
import { AT_LEAST } from "../../provisional.js";
import { hrefOfPerson, hrefOfResult } from "../hash-route.js";
import { findingOf, isAtLeast, type PageData, type Person } from "../page-data.js";
import { Amount } from "../parts.js";
import type { Scope } from "./scope.js";

interface Column {
  readonly label: string;
  readonly points: number;
  readonly describe: (person: Person) => { text: ComponentChild; cssClass: string; href: string; ariaLabel: string };
}

function columnOfCase(data: PageData, { caseIndex, label, points }: CaseColumn, highlight: string): Column {
  const describe = (person: Person) => {
    const finding = findingOf(data, person, caseIndex);
    return {
      text: signOf(finding),
      cssClass: highlight && highlight !== cssClassOf(finding) ? "dimmed" : cssClassOf(finding),
      href: hrefOfResult(data, person, caseIndex),
      ariaLabel: `case ${data.cases[caseIndex]?.id}: ${nameOfVerdict(finding)}`,
    };
  };
  return { label, points, describe };
}

function columnOfTask(data: PageData, task: TaskView): Column {
  const { id = "", points } = task;
  const describe = (person: Person) => {
    const { score } = entryOf(person, id);
    const href = hrefOfPerson(person, task);
    const mayRise = isAtLeast(data, person, task.caseIndexes);
    return {
      text: <Amount value={score} mayRise={mayRise} />,
      cssClass: cssClassOfScore(score, points),
      href,
      ariaLabel: `${id}: ${mayRise ? `${AT_LEAST} ` : ""}${score} of ${points}`,
    };
  };
  return { label: id, points, describe };
}

/** The matrix is one stop for the Tab key; the arrow keys move inside it. */
function moveFocus(event: KeyboardEvent, columns: number): void {
  const steps: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns };
  const step = steps[event.key];
  if (!step || event.altKey || !(event.target instanceof HTMLAnchorElement)) return;
  const links = [...(event.target.closest("tbody")?.querySelectorAll("a") ?? [])];
  const next = links[links.indexOf(event.target) + step];
  event.preventDefault();
  next?.focus();
}

export function Matrix({ data, task, people, highlight }: Scope & { highlight: string }) {
  const columns = task
    ? caseColumnsOf(data, task).map((column) => columnOfCase(data, column, highlight))
    : data.tasks.map((each) => columnOfTask(data, each));
  return (
    <div class={`standings ${task ? "of-cases" : "of-tasks"}`} style={{ "--columns": columns.length }}>
      <table class="matrix" onKeyDown={(event) => moveFocus(event, columns.length + 1)}>
        <thead>
          <tr>
            <th class="rank">Rank</th>
            <th class="name">Name</th>
            <th class="score">Score</th>
            {columns.map(({ label, points }) => (
              <th class="case" key={label}>
                {printable(label)}
                <small>{points}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {people.map((person, row) => (
            <tr key={person.name} class={person.absent ? "absent" : undefined}>
              <td class="rank">{person.rank}</td>
              <th class="name" scope="row" title={printable(fullNameOf(person))}>
                <a href={hrefOfPerson(person, task)} tabIndex={-1}>
                  {printable(realNameOf(person))}
                </a>
                {detailsOf(person) && <small> {printable(detailsOf(person))}</small>}
              </th>
              <td class="score">
                <Amount value={person.score} mayRise={isAtLeast(data, person, task?.caseIndexes)} />
              </td>
              {columns.map(({ label, describe }, column) => {
                const { text, cssClass, href, ariaLabel } = describe(person);
                return (
                  <td key={label} class={cssClass}>
                    <a
                      href={href}
                      tabIndex={row + column === 0 ? 0 : -1}
                      aria-label={`${realNameOf(person)}, ${ariaLabel}`}
                    >
                      {text}
                    </a>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
