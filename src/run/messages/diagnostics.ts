import { printable, printableLines, shorten } from "../../text.js";

// What compilers say. GCC, Clang, Free Pascal, javac and rustc all give each message a line that names its kind.

const MESSAGE_LENGTH = 4000;
const LINE_LENGTH = 400;
const HEADING = /^(?:\S.*?(?:: |\) ))??(fatal error|error|fatal|warning)(?:\[\w+\])?:/i;
/** Says where the next message comes from. */
const CONTEXT =
  /^(In file included from|\s+from .*[,:]$|\S.*: (In [a-z]|At (global|top)|in function)|\S+:\d+:\d+: {2,}\S)/;
/** The linker names no kind. */
const LINKER_ERROR = /undefined reference|multiple definition|relocation truncated/;
const PLACED_ERROR =
  /:\d+(:\d+)?: (fatal )?error|\(\d+(,\d+)?\):? (error|fatal)\b|\.go:\d+|^\s*--> |^\w+Error\b|^Sorry: /i;

/** Warnings of bugs that crash or hang an optimised program, the surest first. */
const LIKELY_BUGS = [
  /no return statement|control reaches end of non-void|does not return a value|result does not seem to be set/,
  /undefined behavior|array subscript .* bounds|overflows the destination|range check error/i,
  /format .* expects argument of type .*\*|address of local variable|reference to (local|temporary)|division by zero/i,
  /makes pointer from integer|to pointer from integer of different size|used uninitialized/,
];

/** Whether the line finds fault with the source. */
export function isComplaint(line: string): boolean {
  const start = line.slice(0, LINE_LENGTH);
  return PLACED_ERROR.test(start) || LINKER_ERROR.test(start) || start.includes("Assembler messages:");
}

function fit(lines: readonly string[]): string {
  const shown = lines.slice(0, MESSAGE_LENGTH).map((line) => shorten(line, LINE_LENGTH));
  return shorten(printableLines(shown.join("\n")).trim(), MESSAGE_LENGTH);
}

/** The errors first, each with its context and notes, and then the warnings. */
export function leadWithErrors(said: string): string {
  const errors: string[] = [];
  const warnings: string[] = [];
  let current = errors;
  let context: string[] = [];
  for (const line of said.split(/\r?\n/)) {
    const start = line.slice(0, LINE_LENGTH);
    const kind = HEADING.exec(start)?.[1]?.toLowerCase();
    if (!kind && CONTEXT.test(start)) {
      context.push(line);
      continue;
    }
    if (kind || LINKER_ERROR.test(start)) current = kind === "warning" ? warnings : errors;
    // Templates can bury an error under where it came from.
    current.push(...context.slice(-1), line);
    context = [];
  }
  return fit([...errors, ...context, ...warnings].filter((line, index, all) => line || all[index - 1]));
}

export interface Warnings {
  readonly warnings?: string;
  /** The one that would best explain a crash. */
  readonly likelyBug?: string;
}

export function readWarnings(said: string): Warnings {
  const lines = said.split(/\r?\n/);
  const headings = lines.filter((line) => HEADING.test(line.slice(0, LINE_LENGTH)));
  if (headings.length === 0) return {};
  const likelyBug = LIKELY_BUGS.map((pattern) =>
    headings.find((line) => pattern.test(line.slice(0, LINE_LENGTH))),
  ).find(Boolean);
  if (!likelyBug) return { warnings: fit(lines) };
  const place = lines.slice(0, lines.indexOf(likelyBug)).findLast((line) => /^\S+: (In |At )/.test(line));
  const name = place && /function [‘'](.*)[’']:$/.exec(place)?.[1];
  const text = likelyBug.replace(/warning: /i, "").replace(/ \[-W.*\]$/, "") + (name ? `, in ${name}` : "");
  return { warnings: fit(lines), likelyBug: printable(shorten(text, 300)) };
}
