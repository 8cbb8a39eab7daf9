import type { Finding } from "../checker.js";
import { NEWLINE, type Text } from "./cursor.js";
import { showApart } from "./show-apart.js";

export type Unit = "token" | "line";

/** Bytes on either side of the difference. */
const REACH = { token: 24, line: 60 };
const SEPARATORS = { token: /[ \t-\r]/, line: /\n/ };
const NO_SEPARATOR = /(?!)/;

type Sides = Record<"expected" | "given", string | null>;

interface Place {
  readonly line: number;
  /** As Latin-1, so that a character is a byte. */
  readonly before: string;
  readonly after: string;
}

function locate(text: Text, offset: number): Place {
  const start = Math.max(0, offset - REACH.line - 1);
  const end = offset + REACH.line + 1;
  let line = 1;
  let around = "";
  let passed = 0;
  for (const chunk of text()) {
    const stop = Math.min(chunk.length, offset - passed);
    for (let at = 0; at < stop; at++) if (chunk[at] === NEWLINE) line++;
    around += chunk.toString("latin1", Math.max(0, start - passed), end - passed);
    passed += chunk.length;
    if (passed >= end) break;
  }
  return { line, before: around.slice(0, offset - start), after: around.slice(offset - start) };
}

/** The token or line at a place, cut to the part around it. null where the file has ended with nothing to show. */
function excerpt({ before, after }: Place, other: Place, unit: Unit, separator: RegExp): string | null {
  const leftOf = (text: string) => text.split(separator).at(-1) ?? "";
  const left = leftOf(before);
  const right = after.split(separator)[0] ?? "";
  // Where the other text begins something new, what this one ended with is not what differs.
  if (after === "" && (/^[ \t-\r]*$/.test(left) || leftOf(other.before) === "")) return null;
  const reach = REACH[unit];
  // A cut must not fall inside a UTF-8 character.
  const head = left.length > reach ? left.slice(-reach).replace(/^[\x80-\xbf]+/, "") : left;
  const tail = right.length > reach ? right.slice(0, reach).replace(/[\xc0-\xff][\x80-\xbf]*$/, "") : right;
  return `${head === left ? "" : "…"}${Buffer.from(head + tail, "latin1")}${tail === right ? "" : "…"}`;
}

/** The two sides, so that they never look equal. Where they are equal, what stands around them is shown too. */
function contrast(expected: Place, given: Place, unit: Unit, separator = SEPARATORS[unit]): Sides {
  const [answer, output] = [excerpt(expected, given, unit, separator), excerpt(given, expected, unit, separator)];
  if (answer === output && separator !== NO_SEPARATOR) return contrast(expected, given, "line", NO_SEPARATOR);
  return { expected: answer && showApart(answer, output ?? ""), given: output && showApart(output, answer ?? "") };
}

function show(text: string | null): string {
  if (text === null) return "the end of the output";
  return text === "" ? "an empty line" : `"${text}"`;
}

/** Puts the first difference into words, given where it lies in each text. Both are UTF-8. */
export function describeDifference(
  unit: Unit,
  [answer, answerOffset]: readonly [Text, number],
  [output, outputOffset]: readonly [Text, number],
): Finding {
  const places = [locate(answer, answerOffset), locate(output, outputOffset)] as const;
  const lines = contrast(...places, "line");
  const { expected, given } = contrast(...places, unit);
  // Missing text belongs where the answer has it.
  const { line } = places[lines.given === null ? 0 : 1];
  return {
    verdict: "WA",
    reason: "differs",
    message: `line ${line}: expected ${show(expected)}, given ${show(given)}`,
    difference: { line, ...lines },
  };
}
