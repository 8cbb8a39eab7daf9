import type { Fault, FaultKind } from "../../../causes/english/faults.js";
import type { Program } from "../../../run/executor.js";
import { excerpt, findPlaces } from "./source-lines.js";

/** Of the C and C++ libraries. They then abort, and the frames come with that. */
const LIBRARY_REPORT = /(Assertion .* failed|what\(\): .*)/;

/** Each matches where a report starts, and captures its words. The frames follow, innermost first. */
const REPORTS = [
  /\S+:\d+(?::\d+)?: runtime error: (.*)/, // UndefinedBehaviorSanitizer
  LIBRARY_REPORT,
  /ERROR: AddressSanitizer: (?:attempting )?([\w-]+)/,
  /(?:Exception in thread ".*?"|^Caused by:) (?:\w+\.)*(.*)/, // Java
  /panicked at (?:'(.*)', |\S+\n(.*))/, // Rust
  /^(?:panic|fatal error): (?:runtime error: )?(.*)/, // Go
  /(Runtime error \d+) at \$|An unhandled exception .*\n(.*)/, // Free Pascal
  /^(\w*Error\b.*)\n +at /, // Node
];
const REPORT = new RegExp(REPORTS.map(({ source }) => source).join("|"), "gm");
const PYTHON_FRAME = /^ {2}File ".*", line \d+.*/gm;

/** The first that matches a report's words names it. */
const KINDS: readonly (readonly [FaultKind, RegExp])[] = [
  ["no-return", /reached the end of a value-returning/],
  ["python-2", /NameError: name '(raw_input|xrange|long|unicode)'/],
  [
    "empty-container",
    /!(this->)?empty\(\)|(pop|dequeue) from (an )?empty|EmptyStack|empty sequence|iterable argument is empty/,
  ],
  [
    "index",
    /out of bounds|IndexError|OutOfBounds|index out of range|bounds out of range|buffer-(over|under)flow|__n < |__pos <=? |_M_range_check/,
  ],
  ["range", /error 201|ERangeError/],
  ["overflow", /integer overflow|cannot be represented in type|shift exponent \d|with overflow|error 215|EIntOverflow/],
  ["division", /(division|divide|\/|modulo) by zero|divisor of zero|ZeroDivision|^FPE|error 20[08]|EDivByZero/],
  ["recursion", /stack[- ]?overflow|RecursionError|call stack size|error 202/i],
  ["freed", /use-after-|double-free/],
  ["null", /null pointer|NullPointer|nil pointer|'NoneType'|properties of (undefined|null)/],
  ["address", /^SEGV|error 216|EAccessViolation/],
  ["abort", /^ABRT/],
  ["end-of-input", /EOFError/],
  ["nothing-left", /NoSuchElementException|StopIteration/],
  [
    "not-a-number",
    /invalid literal for int|convert string to float|NumberFormat|InputMismatch|Parse(Int|Float)Error|error 106/,
  ],
  ["unpacking", /values to unpack/],
  ["key", /^KeyError/],
  ["name", /^(NameError|UnboundLocalError|ReferenceError)/],
];

function toFault(said: string, frames: string, program: Program): Fault {
  const [place] = findPlaces(frames, program);
  const kind = KINDS.find(([, words]) => words.test(said))?.[0];
  // Pascal has one error for a bad index and for a number that does not fit its variable.
  const hasNoIndex = kind === "range" && place && !place.code.includes("[");
  return { kind: hasNoIndex ? "overflow" : kind, said: excerpt(said), place };
}

/** Python puts the innermost frame last, and the error after it. */
function readTraceback(errors: string, program: Program): Fault[] {
  const frames = [...errors.matchAll(PYTHON_FRAME)];
  const said = /\n(\S.*)/.exec(errors.slice(frames.at(-1)?.index))?.[1];
  return said ? [toFault(said, frames.reverse().join("\n"), program)] : [];
}

/** What runtimes and sanitizers reported on standard error, in order, each at its innermost line of the source. */
export function readFaults(errors: string, program: Program): Fault[] {
  if (errors.search(PYTHON_FRAME) >= 0) return readTraceback(errors, program);
  const starts = [...errors.matchAll(REPORT)].filter(
    ([report], position, all) => !(report.endsWith("ABRT") && LIBRARY_REPORT.test(all[position - 1]?.[0] ?? "")),
  );
  return starts.map((start, position) =>
    toFault(start.findLast(Boolean) ?? "", errors.slice(start.index, starts[position + 1]?.index), program),
  );
}

export function siteOf({ kind, said, place }: Fault): string {
  return `${place?.line} ${kind ?? said.replace(/\d+/g, "")}`;
}

/** The fault that ended a run. Of several on its line, the first says most: a bad index, before the bad address. */
export function findFatal(faults: readonly Fault[]): Fault | undefined {
  const line = faults.at(-1)?.place?.line;
  return faults.find(({ kind, place }) => place?.line === line && kind !== "overflow") ?? faults.at(-1);
}
