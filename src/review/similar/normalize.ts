import type { Token } from "./tokenize.js";

/** What is left of a program without its names, types, constants and layout. */
interface Normalized {
  /** Such as "for", "literal" or "name2". */
  readonly forms: string[];
  /** The line of each of them. */
  readonly lines: number[];
}

/** A name is replaced by the distance to its last use, up to this many names. So a[i] = a[j] differs from a[i] = b[i]. */
const NAME_MEMORY = 4;
const LAYOUT = new Set([";", "{", "}"]);
const SYNONYMS = new Map([
  ["and", "&&"],
  ["or", "||"],
  ["not", "!"],
  ["===", "=="],
  ["!==", "!="],
]);

/** A type or a modifier, which is easily exchanged for another. */
function isDeclaring(token: Token, next: Token | undefined): boolean {
  return token.kind === "name" && next?.kind === "name" && next.line === token.line;
}

export function normalize(tokens: readonly Token[]): Normalized {
  const forms: string[] = [];
  const lines: number[] = [];
  const lastSeen = new Map<string, number>();
  let names = 0;
  const formOf = ({ kind, text }: Token) => {
    if (kind === "symbol") return SYNONYMS.get(text) ?? text;
    if (kind === "literal") return text === "0" || text === "1" ? text : "literal";
    const ago = ++names - (lastSeen.get(text) ?? Number.NEGATIVE_INFINITY);
    lastSeen.set(text, names);
    return ago <= NAME_MEMORY ? `name${ago}` : "name";
  };
  for (const [index, token] of tokens.entries()) {
    const [before, next] = [tokens[index - 1], tokens[index + 1]];
    // i++, ++i and i += 1 all leave the name alone.
    const isStep = (at: Token | undefined, by: Token | undefined) => /^[+-]=$/.test(at?.text ?? "") && by?.text === "1";
    if (token.text === "++" || token.text === "--" || isStep(token, next) || isStep(before, token)) continue;
    if (LAYOUT.has(token.text) || isDeclaring(token, next)) continue;
    forms.push(formOf(token));
    lines.push(token.line);
  }
  return { forms, lines };
}
