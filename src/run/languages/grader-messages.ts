import { listSome } from "../../text.js";
import type { Program } from "../executor.js";
import { type Grader, graderBuildOf, stemOf } from "./grader-builds.js";
import type { Language } from "./language.js";

// What compilers say where a source and the jury's files do not fit together.

const PLACE = /^(?:In file included from |\S*ld: )?(?:\S*\/)?([^\s:(/]+)[:(]/;
const ERROR = /^\S+?(:\d+)+: (fatal )?error|^\S+\(\d+(,\d+)?\) (Error|Fatal)/;
const CONTEXT = /^In file included from|^\S+: (In|At) /;
const LINKER_MISSES = /undefined reference to [`'](?<name>.+)'/;
const MISSING_NAME = [
  LINKER_MISSES,
  /error: [‘'](?<name>.+?)[’'] (was not declared|has not been declared|undeclared|does not name a type)/,
  /error: (unknown type name|use of undeclared identifier|implicit declaration of function) [‘'](?<name>.+?)[’']/,
  /Error: Identifier not found "(?<name>.+)"/,
  /error: cannot find symbol\n.*\n.*\n *symbol: +\w+ (?<name>.+)/,
  /error: package (?<name>\w+) does not exist/,
];
/** What Free Pascal adds to a missing function. */
const AFTERMATH = /Illegal expression|Fatal: There were/;
/** It also keeps the pages from showing the grader's line in the source. */
const MARK = "(in the grader) ";
const MISFIT = /^the source (has a main|must be|does not define).*\n/;
const SECOND_MAIN =
  /(multiple definition of|redefinition of|conflicting types for|conflicting declaration of C function) [`‘'](int )?main\b|error: a second main/;

function fileOf(line: string): string {
  return PLACE.exec(line)?.[1] ?? "";
}

function firstLineOf(text: string): string {
  return text.split("\n", 1)[0] ?? "";
}

function missingNameIn(text: string): string | undefined {
  const matches = MISSING_NAME.map((pattern) => pattern.exec(text));
  return matches.find((match) => match && match.index < firstLineOf(text).length)?.groups?.name;
}

/** Each error, with the few lines that follow it. */
function errorsIn(message: string): string[] {
  return message
    .split("\n")
    .flatMap((line, index, lines) =>
      ERROR.test(line) || LINKER_MISSES.test(line) ? lines.slice(index, index + 4).join("\n") : [],
    );
}

function describeMisfit(message: string, { files, sourceFile }: Grader): string | undefined {
  if (SECOND_MAIN.test(message))
    return "the source has a main of its own, but in this task main is the grader's; remove yours, and hand in only the functions that the task asks for";
  if (/"UNIT" expected|Illegal unit name/.test(message))
    return `the source must be a unit that begins "unit ${stemOf(sourceFile)};", since in this task the main program is the grader's`;
  if (/error: duplicate class/.test(message))
    return "the source must be without classes that have the names of the grader's; in this task main is the grader's";
  const jurysWords = new Set(Object.values(files).flatMap((text) => text.match(/[\p{L}\p{N}_]+/gu) ?? []));
  const missing = errorsIn(message)
    .filter((error) => Object.hasOwn(files, fileOf(error)))
    .flatMap((error) => missingNameIn(error) ?? [])
    .filter((name) => jurysWords.has(/([\p{L}\p{N}_]+)(\[abi:\w+\])?(\(|$)/u.exec(name)?.[1] ?? ""));
  if (missing.length === 0) return undefined;
  return `the source does not define ${listSome([...new Set(missing)])}, which the grader uses; this task asks for functions with exactly the names and parameters that it states, not for a whole program`;
}

/** Puts plain words before a compile error that comes of not fitting the grader, and marks what is not about the source. */
export function explainMisfit(message: string, { grader }: Program): string {
  if (!grader) return message;
  const mark = (line: string) => (ERROR.test(line) && Object.hasOwn(grader.files, fileOf(line)) ? MARK + line : line);
  const misfit = describeMisfit(message, grader);
  return [...(misfit ? [misfit] : []), ...message.split("\n").map(mark)].join("\n");
}

/** The compiler's own words again. */
export function withoutExplanation(message: string): string {
  return message.replace(MISFIT, "").replaceAll(MARK, "");
}

/** Warnings of the jury's code are none of the contestant's business, and would quote it. */
export function withoutGraderWarnings(said: string, { grader }: Program): string {
  if (!grader) return said;
  let isDropping = false;
  // Each part is a line with the indented ones below it. A note goes with the message before it.
  const isKept = (part: string) => {
    const line = firstLineOf(part);
    const isJurys = Object.hasOwn(grader.files, fileOf(line));
    if (CONTEXT.test(line)) return !isJurys;
    if (!line.includes(": note: ")) isDropping = isJurys && /\bwarning: /i.test(line);
    return !isDropping;
  };
  return said
    .split(/\n(?=\S)/)
    .filter(isKept)
    .join("\n");
}

/** Given why the jury's files do not compile with an empty source: whether no other source could mend that. */
export function isGraderBroken(message: string, grader: Grader, language: Language): boolean {
  const errors = errorsIn(message).map((error) => ({ line: firstLineOf(error), name: missingNameIn(error) }));
  if (errors.length === 0) return !message.startsWith("no class has a method");
  if (/multiple definition/.test(message)) return true;
  if (graderBuildOf(language)?.isApart?.(grader)) return errors.some(({ line }) => !LINKER_MISSES.test(line));
  if (!errors[0]?.name) return true;
  // A missing function causes no further error. A missing type or variable may cause any.
  const text = Object.values(grader.files).join("\n");
  const isOnlyCalled = (name: string) =>
    text.split(name).every((rest, index) => index === 0 || /^(\s*\(|[.\w])/.test(rest));
  const lacksOnlyFunctions = errors.every(({ name }) => name === undefined || isOnlyCalled(name));
  return lacksOnlyFunctions && errors.some(({ line, name }) => !name && !AFTERMATH.test(line));
}
