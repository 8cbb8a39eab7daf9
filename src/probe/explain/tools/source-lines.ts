import type { Place } from "../../../causes/english/faults.js";
import type { Program } from "../../../run/executor.js";
import { arrangeSources } from "../../../run/languages/sources.js";
import { printable, shorten } from "../../../text.js";

/** As in `main.c:3`, `main.pas(3,5)`, `"main.py", line 3` and `line 3 of main.pas`. */
const MENTION = /([\p{L}\d_$.+-]+\.\w+)(?::|\(|"?, line )(\d+)|line (\d+) of (\S+)/gu;

/** The lines of the contestant's own source that a tool's text names, in its order. A grader's do not count. */
export function findPlaces(text: string, program: Program): Place[] {
  const ownName = program.grader?.sourceFile ?? arrangeSources(program).start;
  const lines = program.source.split(/\r\n?|\n/);
  return [...text.matchAll(MENTION)].flatMap((match) => {
    const line = Number(match[2] ?? match[3]);
    const code = (match[1] ?? match[4]) === ownName ? lines[line - 1] : undefined;
    return code === undefined ? [] : { line, code: printable(shorten(code.trim(), 100)) };
  });
}

/** A tool's own words, fit to stand in a sentence. Addresses change from run to run. */
export function excerpt(said: string): string {
  return printable(shorten(said.trim().replace(/0x[\da-f]{6,}/g, "…"), 200));
}
