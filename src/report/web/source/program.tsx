import { entryOf } from "../../../grade/report-tasks.js";
import { printable, printableLines } from "../../../text.js";
import { type EntryProps, findingsIn } from "../page-data.js";
import { findNotes, type Note, ownNamesOf } from "./compiler-notes.js";
import { Listing, useSource } from "./listing.js";

const LINES_EACH_SIDE = 2;

/** The line that a cause names, among its neighbours. */
export function Excerpt({ person, task, line }: EntryProps & { line: number }) {
  const source = useSource(person.name, task.id);
  if (typeof source === "string") return <p class="muted">See line {line} of the source.</p>;
  const range = [line - LINES_EACH_SIDE, line + LINES_EACH_SIDE] as const;
  return <Listing source={source} entry={entryOf(person, task.id)} marked={[[line, line]]} range={range} />;
}

/** A contestant's source, with what the compiler said of it. */
export function Program({ data, person, task }: EntryProps) {
  const source = useSource(person.name, task.id);
  if (typeof source === "string") return <p class="muted">{source}</p>;
  const entry = entryOf(person, task.id);
  const compileError = findingsIn(data, person, task).find(({ verdict }) => verdict === "CE");
  const messages = compileError?.message ?? source.warnings;
  const ofCauses = (entry.causes ?? []).flatMap(({ id, line, message }): Note[] =>
    line ? [{ line, kind: "error", text: id === undefined ? message : (data.titles[id] ?? id) }] : [],
  );
  const notes = [
    ...ofCauses,
    ...findNotes(entry.diagnosis?.message ?? ""),
    ...findNotes(messages ?? "", ownNamesOf(entry, task)),
  ];
  const facts = [entry.sourceFile, entry.language, source.digest && `SHA-256 ${source.digest}`].filter(Boolean);
  return (
    <>
      {messages && (
        <details open={compileError !== undefined}>
          <summary>What the compiler said</summary>
          <pre>{printableLines(messages)}</pre>
        </details>
      )}
      <p class="muted fine">{printable(facts.join(" · "))}</p>
      <Listing source={source} entry={entry} notes={notes} marked={ofCauses.map(({ line }) => [line, line])} />
    </>
  );
}
