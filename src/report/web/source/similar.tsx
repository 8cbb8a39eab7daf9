import { useRef, useState } from "preact/hooks";
import type { SimilarPair } from "../../../grade/report.js";
import { entryOf } from "../../../grade/report-tasks.js";
import { printable } from "../../../text.js";
import { detailsOf, fullNameOf, realNameOf, showShare } from "../../labels.js";
import { hrefOfPair } from "../hash-route.js";
import type { Scope } from "../overview/scope.js";
import type { PageData } from "../page-data.js";
import { Card, useShowAll } from "../parts.js";
import { Listing, useSource } from "./listing.js";

const MOST_PAIRS = 10;
const CAUTION =
  "This is something to look at, not a finding: people who learned from the same lesson or book can write alike. No score has changed.";

function personNamed({ people }: PageData, name: string) {
  return people.find((person) => person.name === name) ?? { name, rank: 0, score: 0 };
}

export function SimilarPairs({ data, task, people, isPrinting }: Scope) {
  const names = new Set(people.map(({ name }) => name));
  const pairs = (data.similar ?? []).filter(
    (pair) => (!task || pair.task === task.id) && pair.names.some((name) => names.has(name)),
  );
  const { shown, more } = useShowAll(pairs, MOST_PAIRS, isPrinting);
  if (!data.similar) return null;
  return (
    <Card title="Programs that are alike">
      <p class="muted">{pairs.length > 0 ? CAUTION : "No two programs are alike enough to be worth a look."}</p>
      {pairs.length > 0 && (
        <table class="listing">
          <thead>
            <tr>
              <th>Contestants</th>
              {!task && <th>Task</th>}
              <th>Shared</th>
              <th aria-label="Details" />
            </tr>
          </thead>
          <tbody>
            {shown.map((pair) => (
              <tr key={hrefOfPair(pair)}>
                <th scope="row">
                  {printable(pair.names.map((name) => fullNameOf(personNamed(data, name))).join(" and "))}
                </th>
                {!task && <td>{printable(pair.task ?? "")}</td>}
                <td>{showShare(pair.similarity)}</td>
                <td class="on-screen">
                  <a href={hrefOfPair(pair)}>Compare</a>
                </td>
              </tr>
            ))}
          </tbody>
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
