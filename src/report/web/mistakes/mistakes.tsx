import { useState } from "preact/hooks";
import { entryOf } from "../../../grade/report-tasks.js";
import { count, listSome, printable, printableLines } from "../../../text.js";
import { realNameOf } from "../../labels.js";
import { type Explained, groupMistakes, isMissed, type Mistake } from "../../mistakes.js";
import type { TaskScope } from "../overview/scope.js";
import type { Person } from "../page-data.js";
import { Card, Meter, PersonLink, titleFor, useShowAll } from "../parts.js";
import { Example } from "./example.js";

type Member = Explained & { readonly person: Person };

const MOST_NAMES = 40;
const MOST_ROWS = 8;

function listMembers({ present, task }: TaskScope): Member[] {
  return present.map((person) => {
    const { diagnosis, counterexample } = entryOf(person, task.id);
    return { person, diagnosis, counterexample };
  });
}

/** A row for each member, where they have no message in common. */
function Rows({
  task,
  isPrinting,
  members,
  messageOf,
}: TaskScope & { members: readonly Member[]; messageOf: (member: Member) => string }) {
  const { shown, more } = useShowAll(members, MOST_ROWS, isPrinting);
  return (
    <>
      <ul class="rows">
        {shown.map((member) => (
          <li key={member.person.name}>
            <PersonLink person={member.person} task={task} /> <span>{printableLines(messageOf(member))}</span>
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}

function Details({ mistake: { id, members, exemplar }, ...scope }: TaskScope & { mistake: Mistake<Member> }) {
  const { task, isPrinting } = scope;
  const { shown, more } = useShowAll(members, MOST_NAMES, isPrinting);
  const messageOf = ({ diagnosis, counterexample }: Member) => diagnosis?.message ?? counterexample?.message ?? "";
  const example = exemplar.counterexample;
  const hasOneText = id !== undefined && example !== undefined;
  return (
    <div class="stack">
      {hasOneText ? (
        <p class="people">
          {shown.map(({ person }) => (
            <PersonLink key={person.name} person={person} task={task} />
          ))}
          {more}
        </p>
      ) : (
        <Rows {...scope} members={members} messageOf={messageOf} />
      )}
      {example && (
        <Example example={example}>
          {members.length > 1 && !example.isIllustration && (
            <p class="remark">
              An example, from <PersonLink person={exemplar.person} task={task} />
            </p>
          )}
          {hasOneText && <p class="message">{printableLines(messageOf(exemplar))}</p>}
        </Example>
      )}
    </div>
  );
}

function CollapsibleMistake({ isFirst, ...props }: TaskScope & { mistake: Mistake<Member>; isFirst: boolean }) {
  const [wantsOpen, setWantsOpen] = useState(isFirst);
  const { mistake, present, isPrinting } = props;
  const { title, members } = mistake;
  const names = members.map(({ person }) => realNameOf(person));
  const isOpen = wantsOpen || isPrinting;
  const toggle = (event: Event) => {
    event.preventDefault();
    setWantsOpen(!wantsOpen);
  };
  return (
    <details class="mistake" open={isOpen}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: a summary is a button */}
      <summary onClick={toggle}>
        <h3>{printable(title)}</h3>
        <span class="muted who">{printable(listSome(names, 3))}</span>
        <Meter percent={(100 * members.length) / present.length} />
        <strong title={count(members.length, "contestant")}>{members.length}</strong>
      </summary>
      {isOpen && <Details {...props} />}
    </details>
  );
}

export function Mistakes(scope: TaskScope) {
  const mistakes = groupMistakes(listMembers(scope));
  if (mistakes.length === 0) return null;
  return (
    <Card title={titleFor("Mistakes", scope.task)}>
      <div>
        {mistakes.map((mistake, index) => (
          <CollapsibleMistake key={mistake.title} {...scope} mistake={mistake} isFirst={index === 0} />
        ))}
      </div>
    </Card>
  );
}

export function Missed(scope: TaskScope) {
  const members = listMembers(scope).filter(isMissed);
  if (members.length === 0) return null;
  const messageOf = ({ counterexample }: Member) => {
    const { message, saved, hasFoodUnderSnake } = counterexample ?? {};
    return [message, hasFoodUnderSnake && "the board has food under the snake", saved && `saved as ${saved}`]
      .filter(Boolean)
      .join("; ");
  };
  return (
    <Card title={titleFor("Missed by the suite", scope.task)}>
      <p>
        {count(members.length, "program")} passed every case, but failed on a board that the suite does not have. The
        scores stand. To catch this next time, copy the saved case folders from beside this report into the cases.
      </p>
      <Rows {...scope} members={members} messageOf={messageOf} />
    </Card>
  );
}
