import { entryOf } from "../../../grade/report-tasks.js";
import { printable, printableLines } from "../../../text.js";
import { type EntryProps, findingOf } from "../page-data.js";
import { findNotes } from "./compiler-notes.js";
import { Listing, useSource } from "./listing.js";

/** A contestant's source, with what the compiler said of it. */
export function Program({ data, person, task }: EntryProps) {
  const source = useSource(person.name, task.id);
  if (typeof source === "string") return <p class="muted">{source}</p>;
  const entry = entryOf(person, task.id);
  const compileError = task.caseIndexes
    .map((index) => findingOf(data, person, index))
    .find(({ verdict }) => verdict === "CE");
  const messages = compileError?.message ?? source.warnings;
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
      <Listing source={source} entry={entry} notes={findNotes([messages, entry.diagnosis?.message].join("\n"))} />
    </>
  );
}
