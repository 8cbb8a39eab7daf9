import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { TaskView } from "../../grade/report-tasks.js";
import { printable, printableLines } from "../../text.js";
import { cssClassOf, detailsOf, nameOfVerdict, realNameOf, signOf } from "../labels.js";
import { AT_LEAST } from "../provisional.js";
import { hrefOfPerson } from "./hash-route.js";
import type { Finding, PageData, Person, RunFacts } from "./page-data.js";

export function Chip({ finding }: { finding: Finding }) {
  return (
    <span class={`chip ${cssClassOf(finding)}`} title={nameOfVerdict(finding)}>
      {signOf(finding)}
    </span>
  );
}

export function Meter({ percent }: { percent: number }) {
  return (
    <span class="meter">
      <span style={{ width: `${percent}%` }} />
    </span>
  );
}

export function Card({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <section class="card">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** What is said of a cause. It quotes code between backticks. */
export function Sentences({ text }: { text: string }) {
  const parts = printableLines(text).split(/`([^`\n]+)`/);
  return <span class="message">{parts.map((part, at) => (at % 2 === 0 ? part : <code key={at}>{part}</code>))}</span>;
}

export function Advice({ text }: { text?: string }) {
  if (!text) return null;
  return (
    <p class="advice">
      <b>Where to look</b> <Sentences text={text} />
    </p>
  );
}

export function Notices({ notices }: Pick<PageData, "notices">) {
  return (
    <>
      {notices.map((notice) => (
        <p class="notice" key={notice}>
          {notice}
        </p>
      ))}
    </>
  );
}

export function PersonLink({ person, task }: { person: Person; task?: TaskView }) {
  return (
    <a href={hrefOfPerson(person, task)} title={printable(detailsOf(person))}>
      {printable(realNameOf(person))}
    </a>
  );
}

/** The start of a list that can be as long as the contest is large, and a button for the rest. */
export function useShowAll<Item>(items: readonly Item[], most: number, isPrinting: boolean) {
  const [wantsAll, setWantsAll] = useState(false);
  const shown = wantsAll || isPrinting ? items : items.slice(0, most);
  const more = shown.length < items.length && (
    <button type="button" class="more" onClick={() => setWantsAll(true)}>
      Show all {items.length}
    </button>
  );
  return { shown, more };
}

interface AmountProps {
  readonly value: number;
  /** Some of the runs behind it are left. */
  readonly mayRise?: boolean;
}

export function Amount({ value, mayRise }: AmountProps) {
  if (!mayRise) return <>{value}</>;
  return (
    <span class="at-least">
      <small>{AT_LEAST} </small>
      {value}
    </span>
  );
}

export function Figure({ label, of, ...amount }: AmountProps & { label: string; of?: number }) {
  return (
    <div class="figure">
      <dt>{label}</dt>
      <dd>
        <Amount {...amount} />
        {of !== undefined && <small> / {of}</small>}
      </dd>
    </div>
  );
}

export function showRun({ cpuMs, wallMs, memoryKib, worker }: RunFacts): string {
  return [
    cpuMs !== undefined && `${cpuMs} ms CPU`,
    wallMs !== undefined && `${wallMs} ms wall`,
    memoryKib !== undefined && `${(memoryKib / 1024).toFixed(1)} MiB`,
    worker && `on ${worker}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/** A section's heading, which names the task where there are several. */
export function titleFor(title: string, { id }: TaskView): string {
  return id === undefined ? title : `${title} · ${printable(id)}`;
}
