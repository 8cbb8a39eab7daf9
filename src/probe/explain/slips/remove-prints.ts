import { tokensOf } from "./stray-text.js";

// Edits that may stop a source from printing stray text. Any of them may break it, so each has to be graded.

const LITERAL = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g;
/** What a literal holds besides the text that is printed as it stands. */
const PLACEHOLDER = /(%[-+ #\d.]*[hl]*[a-z]|\$?\{[^{}]*\}|\\.)/i;
const PRINTS = /print|cout|puts|write|input|log|<</i;
const PRINT_STATEMENT =
  /\b(?:std::)?cout\s*<<[^;]*|\b(?:\w+\.){0,2}(?:print\w*!?|puts|write(?:ln)?)\s*\([^;]*\)|\bconsole\.log\([^;]*\)/i;
/** The patterns above take quadratic time. */
const LONGEST_LINE = 1000;
/** Each takes a compile. */
const MOST_GUESSES = 3;

export interface Source {
  readonly source: string;
  /** Without comments. */
  readonly code: string;
  readonly isPython: boolean;
}

export interface Edit {
  readonly source: string;
  /** Those that were changed, from 1. */
  readonly lines: readonly number[];
}

function linesWhere({ code }: Source, test: (line: string) => boolean): number[] {
  return code.split("\n").flatMap((line, index) => (line.length <= LONGEST_LINE && test(line) ? index + 1 : []));
}

function edit({ source }: Source, lines: readonly number[], change: (line: string) => string): Edit {
  const changed = source.split("\n").map((line, index) => (lines.includes(index + 1) ? change(line) : line));
  return { source: changed.join("\n"), lines };
}

function withoutStatement(line: string, { isPython }: Source): string {
  return line.replace(PRINT_STATEMENT, isPython ? "pass" : "");
}

/** Where the stray text stands in the source, takes out that text, or else the statements that print it. */
export function removeText(source: Source, printed: string, stray: ReadonlySet<string>): Edit[] {
  const isStray = (text: string) => printed.includes(text.trim()) && tokensOf(text).some((token) => stray.has(token));
  const withoutText = (line: string) =>
    line.replace(LITERAL, (literal) => {
      const parts = literal.slice(1, -1).split(PLACEHOLDER);
      return literal[0] + parts.filter((part, index) => index % 2 === 1 || !isStray(part)).join("") + literal[0];
    });
  const lines = linesWhere(source, (line) => PRINTS.test(line) && withoutText(line) !== line);
  if (lines.length === 0) return [];
  return [edit(source, lines, withoutText), edit(source, lines, (line) => withoutText(withoutStatement(line, source)))];
}

/** For bare numbers, which stand nowhere: takes out one statement that prints, or all but the last. */
export function removeStatements(source: Source): Edit[] {
  const prints = linesWhere(source, (line) => PRINT_STATEMENT.test(line));
  if (prints.length < 2) return [];
  const guesses = [...prints.slice(0, MOST_GUESSES).map((line) => [line]), prints.slice(0, -1)];
  return guesses.map((lines) => edit(source, lines, (line) => withoutStatement(line, source)));
}
