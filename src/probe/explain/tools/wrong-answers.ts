import type { WrongPattern } from "../../../causes/english/tools.js";
import { chunksOf } from "../../../files/content.js";
import { quote } from "../../../text.js";
import type { Subject } from "../subject.js";
import { ENOUGH_CASES, type GradedCase, type SomeCases } from "./graded-cases.js";
import { findOnlyOutput } from "./same-output.js";

const INTEGER = /^-?\d+$/;

/** The first two words that differ, where both are whole numbers. */
function differingNumbers({ result: { difference } }: GradedCase) {
  const [expected = [], given = []] = [difference?.expected, difference?.given].map((line) =>
    line?.trim().split(/\s+/),
  );
  const at = expected.findIndex((word, position) => word !== given[position]);
  const [right = "", wrong = ""] = [expected[at], given[at]];
  if (!INTEGER.test(right) || !INTEGER.test(wrong) || expected.length !== given.length) return undefined;
  return { expected: BigInt(right), given: BigInt(wrong) };
}

/** The two numbers, where the given one is exactly what 32 bits keep of the expected one. */
export function findWrapped(lost: GradedCase): { expected: string; given: string } | undefined {
  const numbers = differingNumbers(lost);
  if (!numbers) return undefined;
  const { expected, given } = numbers;
  // A round number, such as a power of two, wraps to the 0 that many other mistakes print too.
  const isKept =
    given !== expected && given !== 0n && [BigInt.asIntN(32, expected), BigInt.asUintN(32, expected)].includes(given);
  return isKept ? { expected: `${expected}`, given: `${given}` } : undefined;
}

function mayExpectMinus({ task }: Subject): boolean {
  return task.cases.some((_, index) => {
    const answer = task.answerOf(index);
    for (const chunk of answer ? chunksOf(answer) : []) if (chunk.includes("-")) return true;
    return !answer;
  });
}

/** What the wrong answers have in common where each first leaves the right one. */
export function findWrongPattern(lost: SomeCases, subject: Subject): WrongPattern | undefined {
  const output = findOnlyOutput(lost, subject);
  if (output) return { kind: "constant", output: quote(output) };
  const numbers = lost.flatMap((each) => differingNumbers(each) ?? []);
  // -1 is more often a program's own mark for "not found" than an overflow.
  const negatives = numbers.filter(({ given }) => given < -1n).length;
  if (negatives > 0 && !mayExpectMinus(subject)) return { kind: "negative", cases: negatives };
  if (lost.length < ENOUGH_CASES) return undefined;
  if (lost.every(({ result }) => result.difference?.given === null)) return { kind: "ends-early" };
  if (lost.every(({ result }) => result.difference?.expected === null)) return { kind: "goes-on" };
  if (numbers.length < lost.length) return undefined;
  const gaps = numbers.map(({ expected, given }) => given - expected);
  const [gap = 0n] = gaps;
  if (!gaps.every((each) => each * gap > 0n)) return undefined;
  const by = gaps.every((each) => each === gap) ? `${gap}`.replace("-", "") : undefined;
  return { kind: gap > 0n ? "above" : "below", by };
}
