import { useRef, useState } from "preact/hooks";
import type { SimilarPair } from "../../../grade/report.js";
import { entryOf } from "../../../grade/report-tasks.js";
import { count, printable } from "../../../text.js";
import { describeLinks, type Family, groupFamilies, showSimilarity } from "../../families.js";
import { detailsOf, fullNameOf, realNameOf, showShare } from "../../labels.js";
import { hrefOfPair } from "../hash-route.js";
import type { Scope } from "../overview/scope.js";
import type { PageData } from "../page-data.js";
import { Card, useShowAll } from "../parts.js";
import { Listing, useSource } from "./listing.js";

const MOST_FAMILIES = 10;
const MOST_NAMES = 30;
const CAUTION =
  "This is something to look at, not a finding: people who learned from the same lesson or book can write alike. No score has changed.";

function personNamed({ people }: PageData, name: string) {
  return people.find((person) => person.name === name) ?? { name, rank: 0, score: 0 };
}

function PairRow({ data, pair, showsTask }: { data: PageData; pair: SimilarPair; showsTask: boolean }) {
  return (
    <tr>
      <th scope="row">{printable(pair.names.map((name) => fullNameOf(personNamed(data, name))).join(" and "))}</th>
      {showsTask && <td>{printable(pair.task ?? "")}</td>}
      <td>{showShare(pair.similarity)}</td>
      <td class="on-screen">
        <a href={hrefOfPair(pair)}>Compare</a>
      </td>
    </tr>
  );
}

/** One row for three or more programs. Their pairs are listed below it on request. */
function FamilyRows({ data, task, isPrinting, family }: Scope & { family: Family }) {
  const [isOpen, setOpen] = useState(false);
  const { shown, more } = useShowAll(family.names, MOST_NAMES, isPrinting);
  return (
    <tbody class="family">
      <tr>
        <th scope="row">
          {describeLinks(family)}
          <p class="muted">
            {printable(shown.map((name) => fullNameOf(personNamed(data, name))).join(", "))} {more}
          </p>
        </th>
        {!task && <td>{printable(family.task ?? "")}</td>}
        <td>{showSimilarity(family)}</td>
        <td class="on-screen">
          <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {count(family.pairs.length, "pair")}
          </button>
        </td>
      </tr>
      {isOpen && family.pairs.map((pair) => <PairRow key={hrefOfPair(pair)} {...{ data, pair }} showsTask={!task} />)}
    </tbody>
  );
}

export function SimilarPrograms(scope: Scope) {
  const { data, task, people, isPrinting } = scope;
  const names = new Set(people.map(({ name }) => name));
  const families = groupFamilies(data.similar ?? []).filter(
    (family) => (!task || family.task === task.id) && family.names.some((name) => names.has(name)),
  );
  const { shown, more } = useShowAll(families, MOST_FAMILIES, isPrinting);
  if (!data.similar) return null;
  return (
    <Card title="Programs that are alike">
      <p class="muted">{families.length > 0 ? CAUTION : "No two programs are alike enough to be worth a look."}</p>
      {families.length > 0 && (
        <table class="listing families">
          <thead>
            <tr>
              <th>Contestants</th>
              {!task && <th>Task</th>}
              <th>Shared</th>
              <th aria-label="Details" />
            </tr>
          </thead>
          {shown.map((family) => {
            const [pair, second] = family.pairs;
            if (second) return <FamilyRows key={hrefOfPair(pair)} {...scope} family={family} />;
            return (
              <tbody key={hrefOfPair(pair)}>
                <PairRow {...{ data, pair }} showsTask={!task} />
              </tbody>
            );
          })}
        </table>
      )}
      {more}
    </Card>
  );
}

function Side({ data, pair, side }: { data: PageData; pair: SimilarPair; side: 0 | 1 }) {
  const person = personNamed(data, pair.names[side]);
  const entry = entryOf(person, pair.task);
  const source = useSource(person.name, pair.task);
  return (
    <section class="stack">
      <h3>
        {printable(realNameOf(person))}{" "}
        <span class="muted">{printable([detailsOf(person), entry.sourceFile].filter(Boolean).join(" · "))}</span>
      </h3>
      {typeof source === "string" ? (
        <p class="muted">{source}</p>
      ) : (
        <Listing source={source} entry={entry} marked={pair.shared?.[side]} />
      )}
    </section>
  );
}

export function SideBySide({ data, pair }: { data: PageData; pair: SimilarPair }) {
  const sides = useRef<HTMLDivElement>(null);
  const [part, setPart] = useState(-1);
  const parts = pair.shared?.[0].length ?? 0;
  // Functions may have been reordered, so each listing is scrolled to its own half of the part.
  const showNext = () => {
    const next = (part + 1) % parts;
    setPart(next);
    for (const [side, listing] of [...(sides.current?.querySelectorAll(".source") ?? [])].entries()) {
      const line = listing.querySelector<HTMLElement>(`[data-line="${pair.shared?.[side]?.[next]?.[0]}"]`);
      if (line) listing.scrollTop = line.offsetTop;
    }
  };
  return (
    <>
      <div class="toolbar">
        <p>
          They share {showShare(pair.similarity)} of their structure{parts > 0 && ", in the marked lines"}.{" "}
          <span class="muted">{CAUTION}</span>
        </p>
        {parts > 0 && (
          <button type="button" onClick={showNext}>
            {part < 0 ? "Line up a shared part" : `Part ${part + 1} of ${parts}; next`}
          </button>
        )}
      </div>
      <div class="side-by-side" ref={sides}>
        <Side data={data} pair={pair} side={0} />
        <Side data={data} pair={pair} side={1} />
      </div>
    </>
  );
}
