import type { TaskEntry } from "../../../grade/report.js";
import type { TaskView } from "../../../grade/report-tasks.js";

export interface Note {
  /** In the source, from 1. */
  readonly line: number;
  readonly kind: "error" | "warning" | "note";
  readonly text: string;
}

const FILE = String.raw`(?:[^\s:"]*/)?(?<file>[^\s:"/()]+\.\w+)`;
/** A source is compiled as main.EXT, or under its class's name, unless a grader needs it under the task's. */
const USUAL_FILE = /^main_*\.\w+$|\.java$/;
const LINE = String.raw`(?<line>\d+)`;
const EXCEPTION = String.raw`(?:.*\n){0,6}?(?:Sorry: )?(?<text>\w*(?:Error|Warning): .*)`;

const PATTERNS = [
  // GCC, javac, Go, and Python's warnings
  String.raw`^${FILE}:${LINE}(?::\d+)?: +(?<text>.+)`,
  // Free Pascal
  String.raw`^${FILE}\(${LINE}(?:,\d+)?\) (?!Fatal: There were)(?<text>.+)`,
  // rustc
  String.raw`^(?<text>(?:error|warning).*)\n *--> ${FILE}:${LINE}`,
  // Python
  String.raw`^ *File "${FILE}", line ${LINE}\n${EXCEPTION}`,
  String.raw`^Sorry: (?<text>.*) \(${FILE}, line ${LINE}\)`,
  // Node
  String.raw`^(?:file://)?${FILE}:${LINE}\n${EXCEPTION}`,
  // An earlier release's diagnosis of a crash
  `The sanitizers stop at line ${LINE}, .*\`: (?<text>.+)`,
].map((pattern) => new RegExp(pattern, "gm"));

function kindOf(text: string): Note["kind"] {
  if (/^\w*warning/i.test(text)) return "warning";
  return /^(note|hint|required )/i.test(text) ? "note" : "error";
}

/** What the source may be called, where a grader needs it under the task's name. */
export function ownNamesOf({ sourceFile = "" }: TaskEntry, { id = "" }: TaskView): string[] {
  const [file, task] = [sourceFile, id].map((path) => path.replace(/^.*\//, "").toLowerCase());
  return [file ?? "", task + (/\.\w+$/.exec(file ?? "")?.[0] ?? "")];
}

/** Finds the messages that name a line of the source, and not of a header or of one of the jury's files. */
export function findNotes(messages: string, ownNames: readonly string[] = []): Note[] {
  const found = PATTERNS.flatMap((pattern) => Array.from(messages.matchAll(pattern), ({ groups = {} }) => groups));
  const own = found.filter(({ file = "" }) => ownNames.includes(file.toLowerCase()));
  const notes = (own.length > 0 ? own : found.filter(({ file }) => !file || USUAL_FILE.test(file))).map(
    ({ line, text = "" }) => ({ line: Number(line), kind: kindOf(text), text }),
  );
  return [...new Map(notes.map((note) => [`${note.line} ${note.text}`, note])).values()];
}
