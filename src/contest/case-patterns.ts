import picomatch from "picomatch";
import { groupBy } from "../collections.js";
import { UserError } from "../errors.js";
import { listSome } from "../text.js";

const RANGE = /^(\d+)\s*\.\.\s*(\d+)(?:\.\.(\d+))?$/;
const LONGEST_RANGE = 20_000;

/** The numbers of 4..12, 12..4 or 4..12..2. */
function numbersIn(text: string, subject: string): number[] | undefined {
  const [, first, last, step = "1"] = RANGE.exec(text.trim()) ?? [];
  if (first === undefined) return undefined;
  const [from, to, by] = [Number(first), Number(last), Number(step) || 1];
  const length = Math.floor(Math.abs(to - from) / by) + 1;
  if (!(length <= LONGEST_RANGE)) throw new UserError(`${subject} holds more than ${LONGEST_RANGE} numbers`);
  return Array.from({ length }, (_, index) => from + Math.sign(to - from) * by * index);
}

/** picomatch makes a class of characters from a range, so that {4..12} would be 1 to 4. */
function spellOutRanges(pattern: string, subject: string): string {
  if (/\[[^\]]*(\d\d-\d|\d-[1-9]\d+(?![\d-]))[^\]]*\]/.test(pattern))
    throw new UserError(`${subject} has square brackets, which stand for one character; write a range as 4..12`);
  return pattern.replace(/\{([^{}]*\.\.[^{}]*)\}/g, (_, inside: string, at: number) => {
    const zeros = /\d/.test(pattern[at - 1] ?? "") ? "" : "*(0)";
    const parts = inside.split(",").map((part) => {
      const numbers = numbersIn(part, subject);
      if (numbers) return `${zeros}@(${numbers.join("|")})`;
      if (/^[a-z]\.\.[a-z]$/.test(part)) return `[${[part[0], part[3]].sort().join("-")}]`;
      if (!part.includes("..")) return part;
      throw new UserError(`${subject} has a range that is not of numbers or of letters; write it as case{4..12}`);
    });
    return parts.length > 1 ? `{${parts.join(",")}}` : parts.join("");
  });
}

/** A case's number is the last in its id. */
function selectByNumber(numbers: readonly number[], ids: readonly string[], subject: string): string[] {
  const byNumber = groupBy(ids, (id) => Number(/\d+(?=\D*$)/.exec(id)?.[0]));
  return numbers.flatMap((number) => {
    const found = byNumber.get(number) ?? [];
    if (found.length <= 1) return found;
    throw new UserError(`${subject} is unclear: ${listSome(found)} all have the number ${number}; write NAME{4..12}`);
  });
}

/**
 * The ids that a pattern stands for: an id, a folder, a glob, or a range of the `numbered` ones.
 * `subject` starts a message about it.
 */
export function selectCases(
  pattern: string,
  ids: readonly string[],
  numbered: readonly string[],
  subject: string,
): string[] {
  const wanted = pattern
    .normalize("NFC")
    .replace(/(?<=.)\/$/, "")
    .toLowerCase();
  const exact = ids.filter((id) => id.toLowerCase() === wanted);
  if (exact.length > 0) return exact;
  const numbers = numbersIn(wanted, subject);
  if (numbers) return selectByNumber(numbers, numbered, subject);
  const glob = spellOutRanges(wanted, subject);
  const matches = picomatch([glob, `${glob}/**`], { nocase: true });
  return ids.filter((id) => matches(id));
}
