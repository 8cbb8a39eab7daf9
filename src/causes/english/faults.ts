import { endSentence, sentences } from "./sentences.js";

/** A line of the contestant's source. */
export interface Place {
  readonly line: number;
  readonly code: string;
}

/** What each kind of fault is, and where to look for it. */
const FAULTS = {
  index: [
    "it uses a position outside an array or list",
    "Work out the smallest and largest index that this line can use, and check that the array is long enough.",
  ],
  range: [
    "an index is outside its array, or a number does not fit its variable",
    "Compare the array's bounds, and the types on this line, with the task's limits.",
  ],
  "empty-container": [
    "it takes an item from something that is empty",
    "Check that there is an item before you take one.",
  ],
  overflow: [
    "a number gets too large for its type",
    "Work out how large the numbers on this line can get. A 32-bit integer ends at about 2 billion; a 64-bit one, such as long long, at about 9 × 10^18.",
  ],
  "no-return": [
    "this function ends without returning a value",
    "Return a value on every path, or make the function void. It may work on your computer, but an optimised program can crash or hang there.",
  ],
  division: ["it divides by zero", "Find when the number after / or % can be 0."],
  recursion: [
    "the recursion goes too deep",
    "Check that the recursion always stops. If it does, it needs a higher depth limit, or a loop in its place.",
  ],
  freed: [
    "it uses memory that has been given back",
    "Look for a reference, pointer or iterator that is kept while its container grows, or after its item is erased.",
  ],
  null: ["it uses a value that is not there", "Find which value on this line was never set, or came back empty."],
  address: ["it uses memory that it does not have", "Check each index and pointer on this line."],
  abort: ["it stops itself with an error", "Find what makes the program come to this line."],
  "end-of-input": [
    "it reads after the input has ended",
    "Compare the lines that you read with the task's input format.",
  ],
  "nothing-left": [
    "it asks for the next item, and there is none",
    "If this line reads input, compare it with the task's input format. If not, check first that an item is left.",
  ],
  "not-a-number": [
    "it reads something as a number that is not one, or that does not fit",
    "Compare what this line reads with the task's input format.",
  ],
  unpacking: [
    "the number of values is not the number of variables",
    "If this line reads input, compare it with the task's input format.",
  ],
  key: ["it looks up a key that is not there", "Check that the key is there before you use it."],
  name: ["it uses a name that has no value", "Check the spelling, and that the name is set before this line."],
  "python-2": [
    "it uses a name from Python 2",
    "The judge runs Python 3. Write input for raw_input, and range for xrange.",
  ],
} as const;

export type FaultKind = keyof typeof FAULTS;

/** An error that a runtime or a sanitizer reported. */
export interface Fault {
  readonly kind?: FaultKind;
  readonly said: string;
  readonly place?: Place;
}

const FAILURES = {
  "not-installed":
    "the compiler's sanitizers are not installed (its libasan and libubsan packages), or do not start on this machine",
  "not-built": "the program does not build with the sanitizers, which are extra checks",
  "not-run": "the sanitizers, which are extra checks, could not be run",
  "over-limit": "the program needs too much time or memory with the sanitizers, which are extra checks",
};

/** What looking for a fault in one run came to. */
export interface Trace {
  readonly fault?: Fault;
  readonly failure?: keyof typeof FAILURES;
  /** A passed case that shows the same fault. */
  readonly alsoOn?: string;
  /** No passed case could show whether the fault is harmless. */
  readonly isUnchecked?: boolean;
}

export function showPlace({ line, code }: Place): string {
  return code ? `line ${line}, \`${code}\`` : `line ${line}`;
}

export function showFault({ kind, said, place }: Fault): string {
  return `${place ? `at ${showPlace(place)}` : "at a line that is not known"}: ${kind ? `${FAULTS[kind][0]} (${said})` : said}`;
}

/** Of a crash. */
export function describeTrace({ fault, failure }: Trace, caseId?: string): string {
  if (fault) return endSentence(`${caseId ? `On case ${caseId} it` : "It"} goes wrong ${showFault(fault)}`);
  return `The line is not known, because ${failure ? FAILURES[failure] : "the sanitizers found no error"}.`;
}

export function adviseOnFault({ fault, alsoOn, isUnchecked }: Trace = {}, isCrash = false): string | undefined {
  if (!fault) return undefined;
  if (alsoOn)
    return sentences(
      !isCrash && `Extra checks found a fault ${showFault(fault)}.`,
      `That also happens on case ${alsoOn}, which it passes, so it may not be the reason.`,
    );
  return (
    sentences(
      isUnchecked &&
        !isCrash &&
        `This may be why${fault.kind === "overflow" ? ", unless it is on purpose, as in a hash" : ""}.`,
      fault.kind && FAULTS[fault.kind][1],
    ) || undefined
  );
}
