import { constants } from "node:os";
import { printable, shorten } from "../../text.js";
import type { LaunchFacts } from "../sandbox/launch.js";

const SIGNAL_CAUSES: Record<string, string> = {
  SIGSEGV: "invalid memory access",
  SIGBUS: "invalid memory access",
  SIGABRT: "abort, as after a failed assert or an uncaught exception",
  SIGFPE: "arithmetic error, such as division by zero",
  SIGILL: "illegal instruction",
};

const PASCAL_ERRORS: Record<string, string> = {
  2: "file not found",
  3: "path not found",
  4: "too many open files",
  5: "access to the file was denied",
  6: "invalid file handle",
  100: "reading past the end of the file",
  101: "the file could not be written",
  102: "the file was never assigned a name",
  103: "the file is not open",
  104: "the file is not open for reading",
  105: "the file is not open for writing",
  106: "the text that was read is not a number",
  200: "division by zero",
  201: "an index or value is out of range",
  202: "stack overflow",
  203: "out of memory",
  204: "invalid pointer operation",
  205: "floating-point overflow",
  206: "floating-point underflow",
  207: "invalid floating-point operation, such as the root of a negative number",
  208: "floating-point division by zero",
  210: "the object was never initialised",
  211: "an abstract method was called",
  214: "invalid memory access",
  215: "arithmetic overflow",
  216: "invalid memory access",
  217: "an exception was not handled",
  219: "invalid type cast",
  227: "an assertion failed",
};

/** How a runtime or a sanitizer begins to report an error. */
const REPORT =
  /^(Traceback \(most|Exception in thread|panic: |fatal error: |Runtime error \d+ at|An unhandled exception|Node\.js v\d|==\d+==ERROR)|panicked at|: runtime error: /m;
/** In characters. Node and a failed assertion say what happened just before that beginning. */
const KEPT_ERRORS = { before: 1500, start: 6000, end: 2000 };

export function signalName(signal: number): string {
  return Object.entries(constants.signals).find(([, number]) => number === signal)?.[0] ?? `${signal}`;
}

/** The line of standard error that says most. */
export function quoteErrors(stderr: Buffer): string | undefined {
  const lines = stderr
    .toString()
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
  const isTelling = (line: string) =>
    (/error|exception|panicked|assert|what\(\)/i.test(line) || /^E[A-Z]\w+: /.test(line)) && !line.startsWith("at ");
  const said = lines.find((line) => line.startsWith("panic: ")) ?? lines.findLast(isTelling) ?? lines.at(-1);
  return said && printable(shorten(said, 200));
}

function describePascalError({ code, stdout, stderr }: LaunchFacts): string | undefined {
  const mark = `Runtime error ${code} at $`;
  if (!(code in PASCAL_ERRORS) || !(stderr.includes(mark) || stdout.includes(mark))) return undefined;
  return `run-time error ${code} (${PASCAL_ERRORS[code]})`;
}

export function describeCrash(facts: LaunchFacts): string {
  const { ending, code } = facts;
  if (ending === "unstartable") return "the compiled file is not a program that can start";
  const signal = signalName(code);
  const cause = signal in SIGNAL_CAUSES ? ` (${SIGNAL_CAUSES[signal]})` : "";
  const how = ending === "exited" ? `exit code ${code}` : `killed by signal ${signal}${cause}`;
  const said = describePascalError(facts) ?? quoteErrors(facts.stderr);
  return said ? `${how}: ${said}` : how;
}

/** A runtime that reports a crash exits with a code too, but then the code is not all that went wrong. */
export function isBareExit({ ending, stderr }: LaunchFacts): boolean {
  return ending === "exited" && !REPORT.test(stderr.toString());
}

/** Standard error from the first report on, so that debug text cannot hide it. Python's ends with what matters. */
export function keepErrors({ stderr }: LaunchFacts, hasCrashed: boolean): string | undefined {
  const text = stderr.toString();
  const at = text.search(hasCrashed ? REPORT : /: runtime error: /);
  if (at < 0 && !hasCrashed) return undefined;
  const kept = text.slice(Math.max(0, at - KEPT_ERRORS.before));
  const { start, end } = KEPT_ERRORS;
  return kept.length <= start + end ? kept : `${kept.slice(0, start)}\n…\n${kept.slice(-end)}`;
}
