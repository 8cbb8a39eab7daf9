import { count } from "../../text.js";
import { endSentence } from "./sentences.js";
import { onCases, type Tally } from "./tally.js";

export type InputSize = { readonly bytes: number } | { readonly openCells: number; readonly foods: number };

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

function showSize(size: InputSize): string {
  if ("foods" in size) return `a board with ${count(size.openCells, "open cell")} and ${count(size.foods, "food")}`;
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

export const TOO_SLOW = {
  title: "Runs out of time",
  message: (slowness: Slowness) => `It runs out of time ${onCases(slowness)}. ${describeGrowth(slowness)}`,
  advice: adviseOnTime,
};
