import type { CheckerSpec, Task } from "../../contest/model.js";
import type { Checker } from "../checker.js";
import { type Comparison, comparing } from "./comparing.js";

type Tolerances = Omit<Extract<CheckerSpec, { kind: "reals" }>, "kind">;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** A longer token is no number, and is compared piece by piece. */
const PIECE_LENGTH = 4096;

/** NaN for a word, and for a number too large to be finite. */
function toNumber(token: string): number {
  const value = DECIMAL.test(token) ? Number(token) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

function isNear(expected: number, given: number, { absolute, relative }: Tolerances): boolean {
  // Decimals are rounded as they are read, which must not push an error of exactly the tolerance over it.
  const rounding = 2 * Number.EPSILON * Math.abs(expected);
  return Math.abs(expected - given) <= Math.max(absolute, relative * Math.abs(expected)) * (1 + 1e-12) + rounding;
}

/** How far two different words agree. */
function countAlike(word: string, other: string): number {
  let alike = 0;
  while (word[alike] === other[alike]) alike++;
  return alike;
}

/** Like tokens, but a number in the answer is matched by any number near it. */
export function byReals(tolerances: Tolerances): Comparison {
  const fold = (word: string) => (tolerances.ignoresCase ? word.replace(/[A-Z]+/g, (big) => big.toLowerCase()) : word);
  return {
    unit: "token",
    slack: 8,
    findDifference(answer, output) {
      for (let isInsideToken = false; ; ) {
        if (!isInsideToken) {
          answer.skipSpace();
          output.skipSpace();
        }
        const answerOffset = answer.offset;
        const outputOffset = output.offset;
        const expected = answer.take(PIECE_LENGTH);
        const given = output.take(PIECE_LENGTH);
        if (expected === "" && given === "" && !isInsideToken) return undefined;
        const isLong: boolean = Math.max(expected.length, given.length) === PIECE_LENGTH;
        const agree =
          expected === given ||
          (!isInsideToken && !isLong && isNear(toNumber(expected), toNumber(given), tolerances)) ||
          fold(expected) === fold(given);
        if (!agree) {
          const alike = countAlike(fold(expected), fold(given));
          return [answerOffset + alike, outputOffset + alike];
        }
        isInsideToken = isLong;
      }
    },
  };
}

export function prepare(task: Task, tolerances: Tolerances): Checker {
  return comparing(task, byReals(tolerances));
}
