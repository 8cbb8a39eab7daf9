import type { Conditions } from "../executor.js";
import type { Language } from "../languages/language.js";

/** In C or in Pascal: whether it is negated, and its branches. */
const GUARD =
  /(?:#[ \t]{0,9}|\{\$)if(ndef|[ \t]{0,9}!)?(?:def)?[ \t(]{0,9}(?:defined[ \t(]{1,9})?ONLINE_JUDGE\b(.{0,1000}?)(?:#[ \t]{0,9}|\{\$)endif/gis;
const ELSE = /(?:#[ \t]*|\{\$)else/i;

function namesIn(code: string): string[] {
  return Array.from(code.matchAll(/["']([^"'\n]{0,200})["']/g), ([, name = ""]) => name);
}

/** Says so where ONLINE_JUDGE turned off the task's files, or turned on one that `complaint` quotes. */
export function blameGuard(complaint: string, source: string, conditions: Conditions, { flags }: Language) {
  const { io, inputFile, outputFile } = conditions;
  const isDefined = flags.some((flag) => /^-[Dd]ONLINE_JUDGE\b/.test(flag));
  const state = `ONLINE_JUDGE is ${isDefined ? "" : "not "}defined here`;
  for (const [, negation, body = ""] of source.matchAll(GUARD)) {
    const [first = "", second = ""] = body.split(ELSE);
    const [compiled, leftOut] = isDefined === !negation ? [first, second] : [second, first];
    if (io === "files" && namesIn(leftOut).some((name) => name === inputFile || name === outputFile))
      return `${state}, which leaves out the lines that open them`;
    if (namesIn(compiled).some((name) => complaint.includes(`"${name}"`)))
      return `${state}, which brings in the lines that open the wrong file`;
  }
  return undefined;
}
