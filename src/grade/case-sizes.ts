import { readWhole } from "../files/content.js";
import type { CheckedTrial } from "./run-request.js";

/** Below this, an input's length says nothing of the work that it asks for. */
const SHORT = 100;
/** Sizes within this factor count as one, and keep the jury's order, which usually goes from easy to hard. */
const ALIKE = 1.5;

export interface SizedCase {
  readonly index: number;
  readonly cpuMs: number;
  /** Short, and far smaller than the task's largest: more likely a corner case than a test of speed. */
  readonly isTiny: boolean;
}

function statedSize({ checker }: CheckedTrial): number {
  return checker?.size ?? Number.NaN;
}

/** An interactor's number may as well be a secret or a seed. */
function loneNumber({ input: { content }, interactor }: CheckedTrial): number {
  const text = interactor || content.length > SHORT ? "" : readWhole(content).toString();
  return Number(/^\s*(\d+)\s*$/.exec(text)?.[1]);
}

/** By the first measure that fits every case. */
function measure(trials: readonly CheckedTrial[]): number[] {
  const fitting = [statedSize, loneNumber].map((each) => trials.map(each)).find((all) => !all.some(Number.isNaN));
  return fitting ?? trials.map(({ input }) => Math.max(SHORT, input.content.length));
}

/** A task's cases from small to large. */
export function orderBySize(trials: readonly CheckedTrial[]): SizedCase[] {
  const sizes = measure(trials);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  let leastAlike = 0;
  return trials
    .map(({ conditions: { cpuMs } }, index) => ({ index, cpuMs, size: sizes[index] ?? 0 }))
    .sort((left, right) => left.size - right.size)
    .map(({ size, ...rest }) => {
      if (size > ALIKE * leastAlike) leastAlike = size;
      return { ...rest, leastAlike, isTiny: size <= Math.min(SHORT, largest / 10) };
    })
    .sort((left, right) => left.leastAlike - right.leastAlike || left.index - right.index);
}
