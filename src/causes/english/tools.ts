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
}

export type WrongPattern =
  | { readonly kind: "negative"; readonly cases: number }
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
    case "ends-early":
      return "Each of these outputs is right as far as it goes, but stops too soon.";
    case "goes-on":
      return "Each of these outputs starts with the right answer, but then goes on.";
    default:
      return `In each, the first wrong number is too ${pattern.kind === "above" ? "large" : "small"}${pattern.by ? `, by exactly ${pattern.by}` : ""}.`;
  }
}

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
    message: (seen: Seen) => join(`It crashes ${onCases(seen)}.`, passesSmaller(seen), quoteJudge(seen)),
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
    advice: ({ pattern }: { pattern?: WrongPattern }) =>
      pattern?.kind === "negative"
        ? "A number may have grown too large for its type, or a remainder (%) may have been taken of a negative number."
        : undefined,
  },
} satisfies Wordings;
