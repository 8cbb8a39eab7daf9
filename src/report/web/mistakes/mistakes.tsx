import { useState } from "preact/hooks";
import { entryOf } from "../../../grade/report-tasks.js";
import { isLoss } from "../../../grade/score.js";
import { count, listSome, printable } from "../../../text.js";
import { inputNounOf, realNameOf } from "../../labels.js";
import {
  causesOf,
  type Explained,
  groupMistakes,
  hasLostPoints,
  isExplained,
  isMissed,
  type Mistake,
  NO_DIAGNOSIS,
} from "../../mistakes.js";
import type { TaskScope } from "../overview/scope.js";
import { type Finding, findingsIn, type Person } from "../page-data.js";
import { Advice, Card, Meter, PersonLink, Sentences, titleFor, useShowAll } from "../parts.js";
import { summarize } from "../person/results.js";
import { Example } from "./example.js";

type Member = Explained & { readonly person: Person; readonly hasLost: boolean; readonly firstLoss?: Finding };

const MOST_NAMES = 40;
const MOST_ROWS = 8;

function listMembers({ data, present, task }: TaskScope): Member[] {
  return present.map((person) => {
    const entry = entryOf(person, task.id);
    const findings = findingsIn(data, person, task);
    return { ...entry, person, hasLost: hasLostPoints(entry, task, findings), firstLoss: findings.find(isLoss) };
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
            <PersonLink person={member.person} task={task} /> <Sentences text={messageOf(member)} />
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}

/** What can be said of a member alone. */
function describeMember({ firstLoss, ...member }: Member): string {
  const [cause] = causesOf(member);
  const cost = cause?.points ? `(${count(cause.points, "point")}) ` : "";
  return cost + (cause?.message ?? member.counterexample?.message ?? (firstLoss ? summarize(firstLoss) : ""));
}

/** Only what is said of every member is said of the group. */
function sharedText(members: readonly Member[], key: "message" | "advice"): string | undefined {
  const [text, ...others] = new Set(members.map((member) => causesOf(member)[0]?.[key]));
  return others.length === 0 ? text : undefined;
}

function Details({ mistake: { members, exemplar }, ...scope }: TaskScope & { mistake: Mistake<Member> }) {
  const { task, isPrinting } = scope;
  const { shown, more } = useShowAll(members, MOST_NAMES, isPrinting);
  const message = sharedText(members, "message");
  const example = exemplar.counterexample;
  return (
    <div class="stack">
      {message ? (
        <>
          <p class="people">
            {shown.map(({ person }) => (
              <PersonLink key={person.name} person={person} task={task} />
            ))}
            {more}
          </p>
          <p class="prose">
            <Sentences text={message} />
          </p>
        </>
      ) : (
        <Rows {...scope} members={members} messageOf={describeMember} />
      )}
      <Advice text={sharedText(members, "advice")} />
      {example && (
        <Example example={example} task={task}>
          An example
          {members.length > 1 && !example.isIllustration && (
            <>
              , from <PersonLink person={exemplar.person} task={task} />
            </>
          )}
        </Example>
      )}
    </div>
  );
}

function CollapsibleMistake({ isFirst, ...props }: TaskScope & { mistake: Mistake<Member>; isFirst: boolean }) {
  const [wantsOpen, setWantsOpen] = useState(isFirst);
  const { data, mistake, present, isPrinting } = props;
  const { id, members } = mistake;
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
        <h3>{printable(id === undefined ? NO_DIAGNOSIS : (data.titles[id] ?? id))}</h3>
        <span class="muted who">{printable(listSome(names, 3))}</span>
        <Meter percent={(100 * members.length) / present.length} />
        <strong title={count(members.length, "contestant")}>{members.length}</strong>
      </summary>
      {isOpen && <Details {...props} />}
    </details>
  );
}

export function Mistakes(scope: TaskScope) {
  const wasExplained = scope.data.people.some((person) => isExplained(entryOf(person, scope.task.id)));
  const mistakes = wasExplained ? groupMistakes(listMembers(scope)) : [];
  if (mistakes.length === 0) return null;
  return (
    <Card title={titleFor("Mistakes", scope.task)}>
      <div>
        {mistakes.map((mistake, index) => (
          <CollapsibleMistake key={mistake.id} {...scope} mistake={mistake} isFirst={index === 0} />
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
        {count(members.length, "program")} passed every case, but failed on another {inputNounOf(scope.task)}. The
        scores stand. To catch this next time, copy the saved case folders from beside this report into the cases.
      </p>
      <Rows {...scope} members={members} messageOf={messageOf} />
    </Card>
  );
}
