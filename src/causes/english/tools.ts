import { count } from "../../text.js";
import type { Wordings } from "../wording.js";
import { adviseOnFault, describeTrace, type Place, showFault, showPlace, type Trace } from "./faults.js";
import { endSentence, sentences } from "./sentences.js";
import { onCases, type Tally } from "./tally.js";
import { TOO_SLOW } from "./too-slow.js";

/** With what the judge said of the smallest of the cases. */
export interface Seen extends Tally {
  readonly caseId: string;
  readonly said: string;
  readonly trace?: Trace;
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

function passesSmaller({ smallerPassed }: Tally): string | undefined {
  return smallerPassed ? `It passes the ${smallerPassed} smallest cases.` : undefined;
}

function quoteJudge({ caseId, said }: Seen): string {
  return said && endSentence(`On case ${caseId}, the judge says: ${said}`);
}

function describeInspected({ fault, caseId, ...tally }: Inspected): string {
  return sentences(
    fault && `On case ${caseId}, extra checks found a fault ${showFault(fault)}.`,
    tally.lost > 1
      ? `That is the smallest of ${tally.lost} cases that it loses with the same verdict.`
      : "It loses that case.",
  );
}

function describeOverflow(overflow: Overflow): string {
  const { wrapped, format, fault, caseId } = overflow;
  if (!wrapped) return describeInspected(overflow);
  return sentences(
    `The answer is too large for a 32-bit integer ${onCases(overflow)}, and it prints what is left of it in 32 bits.`,
    `On case ${caseId} you printed ${wrapped.given}, and ${wrapped.expected} was expected.`,
    fault && `Extra checks found the fault ${showFault(fault)}.`,
    format && `The compiler warns that ${showPlace(format)}, uses the format of a 32-bit number for a 64-bit one.`,
  );
}

function describeUnset({ variable, isMended, caseId, ...tally }: Unset): string {
  return sentences(
    tally.lost > 1
      ? `Case ${caseId} is the smallest of ${tally.lost} that it loses with the same verdict.`
      : `It loses case ${caseId}.`,
    variable &&
      `The compiler warns that \`${variable.name}\` ${variable.isCertain ? "is" : "may be"} used before it is given a value, at ${showPlace(variable.place)}.`,
    isMended && `Built another way, the same source passes that case, so its result depends on luck.`,
  );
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
      sentences(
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
      sentences(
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
      sentences(
        `It prints ${output} on all ${cases} cases${isEveryCase ? "" : " that it answers"}, although their right answers differ.`,
        sample && `That is the answer to case ${sample}.`,
      ),
    advice: ({ sample }: SameOutput) =>
      sample
        ? "The answer has to be worked out from the input: the other cases are not the sample."
        : "The answer has to be worked out from the input. If you meant it to be, print what you read, and check that it reaches the answer.",
  },
  "too-slow": TOO_SLOW,
  "too-much-memory": {
    title: "Uses too much memory",
    message: (seen: Seen) =>
      sentences(`It needs too much memory ${onCases(seen)}.`, passesSmaller(seen), quoteJudge(seen)),
    advice: ({ said }: Seen) =>
      said.startsWith("static arrays")
        ? "Work out the size of each array: its length times the size of one item. A million items of 4 bytes take about 4 MiB."
        : "Work out how large your arrays and lists get. A list that keeps growing, or a recursion that never ends, also fills the memory.",
  },
  "too-much-output": {
    title: "Prints too much",
    message: (seen: Seen) => sentences(`It prints far more than an answer needs ${onCases(seen)}.`, quoteJudge(seen)),
    advice: () => "Look for debug text, or for a loop that prints and never ends.",
  },
  "missing-outputs": {
    title: "Gives no answer",
    message: (seen: Seen & { lacksFiles?: boolean }) =>
      sentences(`It gives no answer ${onCases(seen)}.`, passesSmaller(seen), quoteJudge(seen)),
    advice: ({ lacksFiles }: { lacksFiles?: boolean }) =>
      lacksFiles ? "Check that you handed in every file, under the right name." : undefined,
  },
  "unexplained-format": {
    message: (seen: Seen) =>
      sentences(`The output is not in the form that the task asks for ${onCases(seen)}.`, quoteJudge(seen)),
  },
  "unexplained-answers": {
    message: (seen: Seen & { isPartlyRight: boolean; pattern?: WrongPattern }) =>
      sentences(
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
