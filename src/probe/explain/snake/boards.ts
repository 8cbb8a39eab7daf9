import { SnakeCaseChecker } from "../../../check/snake/case-checker.js";
import { memoize, once } from "../../../collections.js";
import type { Case } from "../../../snake/case.js";
import { knownBoards } from "../../../snake/diagnose/known-boards.js";
import { largeCase, middlingCase, spareSmallCase } from "../../../snake/generate/stress-cases.js";

// Every program meets the same boards, so each is made and solved once.

const SEED = 1;
const MIDDLING_EVERY = 10;

export function* checkersFor(boards: Iterable<Case>): Generator<SnakeCaseChecker> {
  for (const board of boards) yield new SnakeCaseChecker("probe", board);
}

function cachedSequence(make: (index: number) => Case): () => Generator<SnakeCaseChecker> {
  const checkerAt = memoize((index: number) => new SnakeCaseChecker("probe", make(index)));
  return function* () {
    for (let index = 0; ; index++) yield checkerAt(index);
  };
}

export const diagnosticBoards = once(() => [...checkersFor(knownBoards())]);

export const smallBoards = cachedSequence((index) =>
  ((index + 1) % MIDDLING_EVERY === 0 ? middlingCase : spareSmallCase)(SEED, index),
);

export const largeBoards = cachedSequence((index) => largeCase(SEED, index));
