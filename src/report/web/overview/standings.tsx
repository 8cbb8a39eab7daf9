import { useMemo, useState } from "preact/hooks";
import { count, foldText } from "../../../text.js";
import { cssClassOf, fullNameOf, LEGEND } from "../../labels.js";
import { findingOf, type Person } from "../page-data.js";
import { Matrix } from "./matrix.js";
import type { Scope } from "./scope.js";

/** Drawing a page at a time keeps thousands of contestants as quick as ten. */
const PAGE_SIZE = 50;

function Pager({ page, pages, onTurn }: { page: number; pages: number; onTurn: (to: number) => void }) {
  const turn = (by: number) => (event: { currentTarget: Element }) => {
    onTurn(page + by);
    event.currentTarget.closest("section")?.scrollIntoView();
  };
  return (
    <nav aria-label="Pages">
      <button type="button" disabled={page === 0} onClick={turn(-1)}>
        Previous
      </button>
      <span>
        {page + 1} / {pages}
      </span>
      <button type="button" disabled={page === pages - 1} onClick={turn(1)}>
        Next
      </button>
    </nav>
  );
}

export function Standings(scope: Scope) {
  const { data, task, people, isPrinting } = scope;
  const [{ search, cssClass, page }, setView] = useState({ search: "", cssClass: "", page: 0 });
  const cssClassesOf = (person: Person) =>
    task?.caseIndexes.map((index) => cssClassOf(findingOf(data, person, index))) ?? [];
  const legend = useMemo(() => {
    const seen = new Set(people.flatMap(cssClassesOf));
    return LEGEND.filter((entry) => seen.has(entry.cssClass));
  }, [people]);
  const wanted = foldText(search.trim());
  const matching = people.filter(
    (person) => foldText(fullNameOf(person)).includes(wanted) && (!cssClass || cssClassesOf(person).includes(cssClass)),
  );
  const pages = Math.ceil(matching.length / PAGE_SIZE);
  const shown = isPrinting ? matching : matching.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
  return (
    <section class="card">
      <div class="toolbar">
        <h2>{data.provisional ? "Provisional standings" : "Standings"}</h2>
        <input
          type="search"
          placeholder="Search names"
          aria-label="Search names"
          value={search}
          onInput={(event) => setView({ search: event.currentTarget.value, cssClass, page: 0 })}
        />
        {task && (
          <select
            aria-label="Filter by verdict"
            value={cssClass}
            onChange={(event) => setView({ search, cssClass: event.currentTarget.value, page: 0 })}
          >
            <option value="">All verdicts</option>
            {legend.map((entry) => (
              <option key={entry.cssClass} value={entry.cssClass}>
                {entry.sign} · {entry.name}
              </option>
            ))}
          </select>
        )}
      </div>
      {shown.length > 0 && <Matrix {...scope} people={shown} highlight={cssClass} />}
      <div class="toolbar on-screen">
        <p class="muted" role="status">
          {matching.length > 0
            ? `${count(matching.length, "contestant")}. Choose a cell for its details, or a name for all of someone's work.`
            : "Nobody matches."}
        </p>
        {pages > 1 && <Pager page={page} pages={pages} onTurn={(to) => setView({ search, cssClass, page: to })} />}
      </div>
      <ul class="legend">
        {legend.map((entry) => (
          <li key={entry.cssClass}>
            <span class={`chip ${entry.cssClass}`}>{entry.sign}</span> {entry.name}
          </li>
        ))}
      </ul>
    </section>
  );
}
