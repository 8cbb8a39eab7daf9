import { Fragment } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { groupBy, once } from "../../../collections.js";
import { messageOf } from "../../../errors.js";
import type { TaskEntry } from "../../../grade/report.js";
import { printable } from "../../../text.js";
import type { Source } from "../page-data.js";
import { useShowAll } from "../parts.js";
import { unpack } from "../unpack.js";
import type { Note } from "./compiler-notes.js";
import { toLines } from "./tokens.js";

const MOST_LINES = 3000;

const loadSources = once(() => unpack("sources"));

/** The source, or until it is there, what to say instead. */
export function useSource(name: string, task: string | undefined): Source | string {
  const [source, setSource] = useState<Source | string>("Opening the source…");
  useEffect(() => {
    loadSources().then(
      (all) => setSource(all.find((each) => each.name === name && each.task === task) ?? "The report holds no source."),
      (error) => setSource(`The source cannot be opened: ${messageOf(error)}`),
    );
  }, [name, task]);
  return source;
}

interface ListingProps {
  readonly source: Source;
  readonly entry: TaskEntry;
  readonly notes?: readonly Note[];
  /** The first and last line of each part to mark. */
  readonly marked?: readonly (readonly [number, number])[];
  /** The first and last line to show, of an excerpt. */
  readonly range?: readonly [number, number];
}

export function Listing({ source, entry, notes = [], marked = [], range }: ListingProps) {
  const { language = "", sourceFile = "" } = entry;
  const lines = useMemo(
    () => toLines(source.text, [language, sourceFile.replace(/^.*\./, "")]),
    [source, language, sourceFile],
  );
  const numbered = lines.map((tokens, index) => ({ tokens, line: index + 1 }));
  const wanted = range ? numbered.slice(Math.max(0, range[0] - 1), range[1]) : numbered;
  const { shown, more } = useShowAll(wanted, MOST_LINES, false);
  // A compiler may complain of the line after the last.
  const notesAt = groupBy(source.isCut ? notes.filter(({ line }) => line <= lines.length) : notes, ({ line }) =>
    Math.max(1, Math.min(line, lines.length)),
  );
  const isMarked = (line: number) => marked.some(([first, last]) => first <= line && line <= last);
  return (
    <>
      <div class="source" translate={false}>
        {shown.map(({ tokens, line }) => (
          <Fragment key={line}>
            <code class={isMarked(line) ? "line shared" : "line"} data-line={line}>
              {tokens.map(({ text, style }, at) =>
                style ? (
                  <span key={at} class={style}>
                    {text}
                  </span>
                ) : (
                  text
                ),
              )}
            </code>
            {notesAt.get(line)?.map(({ kind, text }) => (
              <p key={text} class={`said-${kind}`}>
                {printable(text)}
              </p>
            ))}
          </Fragment>
        ))}
      </div>
      {more}
      {source.isCut && <p class="muted">Cut short to keep this page small. report.json has the whole source.</p>}
    </>
  );
}
