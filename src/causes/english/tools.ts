import { count } from "../../text.js";
import type { Wordings } from "../wording.js";

export type InputSize =
  { readonly bytes: number } | { readonly rows: number; readonly columns: number; readonly foods: number };

/** A line of the contestant's source. */
export interface Place {
  readonly line: number;
  readonly code: string;
}

export interface Tally {
  readonly lost: number;
  readonly total: number;
  /** How many inputs are clearly smaller than any of the lost ones, where it passes them all. */
  readonly smallerPassed?: number;
}

/** With what the judge said of the smallest of the cases. */
export interface Seen extends Tally {
  readonly caseId: string;
  readonly said: string;
  readonly trace?: Trace;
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

export type Inspected = Tally & Trace & { readonly caseId: string };

export interface Overflow extends Inspected {
  readonly wrapped?: { readonly expected: string; readonly given: string };
  /** Where %d is used for a wider number. */
  readonly format?: Place;
}

export interface Unset extends Inspected {
  readonly variable?: { readonly name: string; readonly place: Place; readonly isCertain: boolean };
  /** The checked build passes the case. */
  readonly isMended: boolean;
}

export interface SameOutput {
  readonly output: string;
  readonly cases: number;
  readonly isEveryCase: boolean;
  readonly sample?: string;
}

export type WrongPattern =
  | { readonly kind: "negative"; readonly cases: number }
  | { readonly kind: "constant"; readonly output: string }
  | { readonly kind: "above" | "below"; readonly by?: string }
  | { readonly kind: "ends-early" | "goes-on" };

export interface Timing {
  readonly size: InputSize;
  readonly ms: number;
}

export interface Slowness extends Tally {
  /** Of the smallest input on which it ran out of time. */
  readonly size: InputSize;
  /** On smaller inputs. */
  readonly timings: readonly Timing[];
  readonly largerFinished?: Timing;
  readonly limitMs?: number;
  /** What the judge said, where it was stopped without having used its time. */
  readonly waited?: string;
  readonly guess?: "loop" | "loop-or-slow";
}

function join(...sentences: (string | false | 0 | undefined)[]): string {
  return sentences.filter(Boolean).join(" ");
}

function endSentence(text: string): string {
  return /[.?!…]$/.test(text) ? text : `${text}.`;
}

function onCases({ lost, total }: Tally): string {
  if (lost < total) return `on ${lost} of the ${total} cases`;
  return total === 1 ? "on the only case" : `on all ${total} cases`;
}

function passesSmaller({ smallerPassed }: Tally): string | undefined {
  return smallerPassed ? `It passes the ${smallerPassed} smallest cases.` : undefined;
}

function quoteJudge({ caseId, said }: Seen): string {
  return said && endSentence(`On case ${caseId}, the judge says: ${said}`);
}

function showPlace({ line, code }: Place): string {
  return code ? `line ${line}, \`${code}\`` : `line ${line}`;
}

function showFault({ kind, said, place }: Fault): string {
  return `${place ? `at ${showPlace(place)}` : "at a line that is not known"}: ${kind ? `${FAULTS[kind][0]} (${said})` : said}`;
}

/** Of a crash. */
export function describeTrace({ fault, failure }: Trace, caseId?: string): string {
  if (fault) return endSentence(`${caseId ? `On case ${caseId} it` : "It"} goes wrong ${showFault(fault)}`);
  return `The line is not known, because ${failure ? FAILURES[failure] : "the sanitizers found no error"}.`;
}

function adviseOnFault({ fault, alsoOn, isUnchecked }: Trace = {}, isCrash = false): string | undefined {
  if (!fault) return undefined;
  if (alsoOn)
    return join(
      !isCrash && `Extra checks found a fault ${showFault(fault)}.`,
      `That also happens on case ${alsoOn}, which it passes, so it may not be the reason.`,
    );
  return (
    join(
      isUnchecked &&
        !isCrash &&
        `This may be why${fault.kind === "overflow" ? ", unless it is on purpose, as in a hash" : ""}.`,
      fault.kind && FAULTS[fault.kind][1],
    ) || undefined
  );
}

function describeInspected({ fault, caseId, ...tally }: Inspected): string {
  return join(
    fault && `On case ${caseId}, extra checks found a fault ${showFault(fault)}.`,
    tally.lost > 1
      ? `That is the smallest of ${tally.lost} cases that it loses with the same verdict.`
      : "It loses that case.",
  );
}

function describeOverflow(overflow: Overflow): string {
  const { wrapped, format, fault, caseId } = overflow;
  if (!wrapped) return describeInspected(overflow);
  return join(
    `The answer is too large for a 32-bit integer ${onCases(overflow)}, and it prints what is left of it in 32 bits.`,
    `On case ${caseId} you printed ${wrapped.given}, and ${wrapped.expected} was expected.`,
    fault && `Extra checks found the fault ${showFault(fault)}.`,
    format && `The compiler warns that ${showPlace(format)}, uses the format of a 32-bit number for a 64-bit one.`,
  );
}

function describeUnset({ variable, isMended, caseId, ...tally }: Unset): string {
  return join(
    tally.lost > 1
      ? `Case ${caseId} is the smallest of ${tally.lost} that it loses with the same verdict.`
      : `It loses case ${caseId}.`,
    variable &&
      `The compiler warns that \`${variable.name}\` ${variable.isCertain ? "is" : "may be"} used before it is given a value, at ${showPlace(variable.place)}.`,
    isMended && `Built another way, the same source passes that case, so its result depends on luck.`,
  );
}

function showSize(size: InputSize): string {
  if ("rows" in size) return `a board of ${size.rows} × ${size.columns} with ${count(size.foods, "food")}`;
  const { bytes } = size;
  if (bytes < 1000) return `an input of ${count(bytes, "byte")}`;
  return `an input of ${bytes < 1e6 ? `${Math.round(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`}`;
}

function showTiming({ ms, size }: Timing): string {
  return `${ms < 10 ? "under 0.01" : (ms / 1000).toFixed(2)} s on ${showSize(size)}`;
}

function describeGrowth({ size, timings, largerFinished, limitMs, waited }: Slowness): string {
  if (!limitMs) return endSentence(`On ${showSize(size)}: ${waited}`);
  const over = `more than the limit of ${limitMs / 1000} s on ${showSize(size)}`;
  const steps = [...timings.map(showTiming), timings.length > 0 ? `and ${over}` : over];
  return `It takes ${steps.join(", ")}${largerFinished ? `, but only ${showTiming(largerFinished)}` : ""}.`;
}

function adviseOnTime({ limitMs, guess, largerFinished, timings }: Slowness): string {
  const endless = "a loop that never ends, such as one that keeps reading after the input has run out";
  if (!limitMs) return "It spent its time waiting, not computing. Look for a pause, or a read that nothing answers.";
  if (guess === "loop") return `It passes a larger case, so this may be ${endless}.`;
  if (guess) return `It never finished, so this may be ${endless}. Or the method may be too slow for every case.`;
  if (largerFinished || timings.length === 0)
    return "Find what makes these cases take so many steps. It may be a slow method, or a loop that never ends on them.";
  return "Count the steps that your program takes on the largest input allowed, and look for work that it repeats. It probably needs a faster method.";
}

function describePattern(pattern: WrongPattern): string {
  switch (pattern.kind) {
    case "negative":
      return `On ${count(pattern.cases, "case")} it prints a negative number, and no right answer has one.`;
    case "constant":
      return `On each of these it prints ${pattern.output}.`;
    case "ends-early":
      return "Each of these outputs is right as far as it goes, but stops too soon.";
    case "goes-on":
      return "Each of these outputs starts with the right answer, but then goes on.";
    default:
      return `In each, the first wrong number is too ${pattern.kind === "above" ? "large" : "small"}${pattern.by ? `, by exactly ${pattern.by}` : ""}.`;
  }
}

const INSPECTED = { message: describeInspected, advice: (inspected: Inspected) => adviseOnFault(inspected) };

export const TOOLS = {
  "compile-error": {
    title: "Does not compile",
    message: ({ error, place }: { error: string; place?: Place; isPython2: boolean }) =>
      endSentence(
        `It does not compile, so it was never run. ${place ? `The first error is at ${showPlace(place)}` : "The reason"}: ${error}`,
      ),
    advice: ({ place, isPython2 }: { place?: Place; isPython2: boolean }) =>
      isPython2
        ? "This looks like Python 2, and the judge runs Python 3. Write print(x) for print x, and input() for raw_input()."
        : place &&
          "Look at that line and the one before it. Fix the first error first: later ones often follow from it.",
  },
  crashes: {
    title: "Crashes",
    message: (seen: Seen) =>
      join(
        `It crashes ${seen.trace?.fault ? "like this " : ""}${onCases(seen)}.`,
        passesSmaller(seen),
        !seen.trace?.fault && quoteJudge(seen),
        seen.trace && describeTrace(seen.trace, seen.caseId),
      ),
    advice: ({ trace }: Seen) => adviseOnFault(trace, true),
  },
  "integer-overflow": {
    title: "A number gets too large",
    message: describeOverflow,
    advice: (overflow: Overflow) =>
      overflow.wrapped
        ? "Use a 64-bit type (long long in C and C++, with %lld) for the answer, and for every step that leads to it."
        : adviseOnFault(overflow),
  },
  "out-of-bounds": { title: "Goes outside an array", ...INSPECTED },
  "missing-return": { title: "A function returns no value", ...INSPECTED },
  "invalid-operation": { title: "Uses a bad value or address", ...INSPECTED },
  uninitialised: {
    title: "A variable may have no starting value",
    message: describeUnset,
    advice: ({ variable, isMended }: Unset) =>
      join(
        variable && isMended
          ? undefined
          : variable
            ? "This may be why."
            : "The usual reason is a variable or array with no starting value.",
        "One that is declared inside a function does not start at 0: give it a value before you use it.",
      ),
  },
  "same-output": {
    title: "Prints the same for every input",
    message: ({ output, cases, isEveryCase, sample }: SameOutput) =>
      join(
        `It prints ${output} on all ${cases} cases${isEveryCase ? "" : " that it answers"}, although their right answers differ.`,
        sample && `That is the answer to case ${sample}.`,
      ),
    advice: ({ sample }: SameOutput) =>
      sample
        ? "The answer has to be worked out from the input: the other cases are not the sample."
        : "The answer has to be worked out from the input. If you meant it to be, print what you read, and check that it reaches the answer.",
  },
  "too-slow": {
    title: "Runs out of time",
    message: (slowness: Slowness) => `It runs out of time ${onCases(slowness)}. ${describeGrowth(slowness)}`,
    advice: adviseOnTime,
  },
  "too-much-memory": {
    title: "Uses too much memory",
    message: (seen: Seen) => join(`It needs too much memory ${onCases(seen)}.`, passesSmaller(seen), quoteJudge(seen)),
    advice: ({ said }: Seen) =>
      said.startsWith("static arrays")
        ? "Work out the size of each array: its length times the size of one item. A million items of 4 bytes take about 4 MiB."
        : "Work out how large your arrays and lists get. A list that keeps growing, or a recursion that never ends, also fills the memory.",
  },
  "too-much-output": {
    title: "Prints too much",
    message: (seen: Seen) => join(`It prints far more than an answer needs ${onCases(seen)}.`, quoteJudge(seen)),
    advice: () => "Look for debug text, or for a loop that prints and never ends.",
  },
  "missing-outputs": {
    title: "Gives no answer",
    message: (seen: Seen & { lacksFiles?: boolean }) =>
      join(`It gives no answer ${onCases(seen)}.`, passesSmaller(seen), quoteJudge(seen)),
    advice: ({ lacksFiles }: { lacksFiles?: boolean }) =>
      lacksFiles ? "Check that you handed in every file, under the right name." : undefined,
  },
  "unexplained-format": {
    message: (seen: Seen) =>
      join(`The output is not in the form that the task asks for ${onCases(seen)}.`, quoteJudge(seen)),
  },
  "unexplained-answers": {
    message: (seen: Seen & { isPartlyRight: boolean; pattern?: WrongPattern }) =>
      join(
        `The answer is ${seen.isPartlyRight ? "only partly right" : "wrong"} ${onCases(seen)}.`,
        passesSmaller(seen),
        seen.pattern && describePattern(seen.pattern),
        quoteJudge(seen),
      ),
    advice: ({ pattern, trace }: Seen & { pattern?: WrongPattern }) =>
      pattern?.kind === "negative"
        ? "A number may have grown too large for its type, or a remainder (%) may have been taken of a negative number."
        : adviseOnFault(trace),
  },
} satisfies Wordings;
