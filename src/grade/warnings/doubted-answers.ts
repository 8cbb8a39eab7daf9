import { groupBy } from "../../collections.js";
import { printable, shorten } from "../../text.js";
import type { Attempt } from "../attempt.js";
import type { OpenTask } from "../opened-task.js";
import type { Result } from "../report.js";
import { isLeftUnrun } from "../score.js";

const LEAST_AGREEING = 3;

interface Witness {
  readonly attempt: Attempt;
  readonly results: readonly Result[];
  readonly passed: number;
}

/** Copies count once, also with other names, comments and spacing. People who hand in outputs count one each. */
function countUnlike(witnesses: readonly Witness[]): number {
  const outline = (source: string) =>
    source
      .replace(/\/\/.*|\/\*[\s\S]*?\*\/|#.*/g, "")
      .replace(/[a-z_]\w*/gi, "x")
      .replace(/\s/g, "");
  return new Set(witnesses.map(({ attempt }) => (attempt.file ? outline(attempt.file.source) : attempt))).size;
}

/** Juries set this trap on purpose: the answer is too large for the usual integers, and everyone's wraps around. */
function isOverflow({ difference }: Result): boolean {
  const [expected, given] = [difference?.expected, difference?.given].map(
    (text) => /^\s*(-?\d+)\s*$/.exec(text ?? "")?.[1],
  );
  if (!expected || !given || expected.length <= given.length) return false;
  return BigInt(expected) >= 2n ** 63n || (BigInt(expected) - BigInt(given)) % 2n ** 32n === 0n;
}

function showBoth({ difference, message = "" }: Result): string {
  if (!difference) return `the checker says: ${shorten(message, 200)}`;
  const show = (text: string | null) => (text === null ? "nothing" : `"${printable(text)}"`);
  return `on line ${difference.line} the answer has ${show(difference.expected)}, and they have ${show(difference.given)}`;
}

/**
 * A wrong answer file fails every right program in the same way. A hard case fails weak programs alike too, as when
 * they all print 0, so most of the programs that do best on the task must be among those that agree.
 */
export function warnOfDoubtedAnswers(task: OpenTask, attempts: readonly Attempt[]): string[] {
  if (task.checker.kind === "snake") return [];
  const all = attempts.map((attempt): Witness => {
    const results = attempt.results();
    return { attempt, results, passed: results.filter(({ verdict }) => verdict === "AC").length };
  });
  const most = all.reduce((best, { passed }) => Math.max(best, passed), 0);
  const able = all.filter(({ passed }) => passed > 0 && 2 * passed >= most);
  return task.cases.flatMap(({ id }, index) => {
    if (all.some(({ results }) => results[index]?.verdict === "AC")) return [];
    const wrong = able.filter(({ attempt, results }) => results[index]?.verdict === "WA" && attempt.outputKeys[index]);
    const leaders = wrong.filter(({ passed }) => passed === most);
    const agreeing = [...groupBy(wrong, ({ attempt }) => attempt.outputKeys[index]).values()].find(
      (same) =>
        2 * same.length > wrong.length && 2 * leaders.filter((each) => same.includes(each)).length > leaders.length,
    );
    const result = agreeing?.[0].results[index];
    if (!agreeing || !result || isOverflow(result) || countUnlike(agreeing) < LEAST_AGREEING) return [];
    const mayYetPass = all.some(({ results }) => results[index] && isLeftUnrun(results[index]));
    const nobody = mayYetPass ? "Nobody has passed it so far" : "Nobody passes it";
    return `case ${task.prefix}${id}: its answer may be wrong. ${nobody}, and ${agreeing.length} contestants who pass other cases agree on another output: ${showBoth(result)}`;
  });
}
