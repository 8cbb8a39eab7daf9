import type { Dialect } from "./dialects.js";
import type { Token } from "./tokenize.js";

/** These are called from outside the source. */
const ENTRY_POINTS = /^(main|Main|run|call|compare|compareTo|constructor|init|__\w+__)$/;
/** Between a function's parameters and its body there is at most a return type. */
const LONGEST_RETURN_TYPE = 12;
/** Dropping a function can leave those that it called unused. */
const PASSES = 4;
const CLOSERS: Record<string, string> = { "(": ")", "{": "}" };

/** For each opening bracket, where it closes. */
function pairBrackets(tokens: readonly Token[]): Map<number, number> {
  const pairs = new Map<number, number>();
  const open: { at: number; closer?: string }[] = [];
  for (const [index, { kind, text }] of tokens.entries()) {
    if (kind !== "symbol") continue;
    if (text in CLOSERS) open.push({ at: index, closer: CLOSERS[text] });
    else if (open.at(-1)?.closer === text) pairs.set(open.pop()?.at ?? -1, index);
  }
  return pairs;
}

/** The last token of the function whose name is at this position, if it is one. */
type FindEnd = (tokens: readonly Token[], at: number, pairs: ReadonlyMap<number, number>) => number | undefined;

const ENDS: Record<NonNullable<Dialect["bodies"]>, FindEnd> = {
  braces(tokens, at, pairs) {
    const before = tokens[at - 1];
    const isDeclared = before?.kind === "name" || /^([>*&\]]|fn|func|function)$/.test(before?.text ?? "");
    const after = (pairs.get(at + 1) ?? tokens.length) + 1;
    const next = tokens.slice(after, after + LONGEST_RETURN_TYPE);
    const body = next.findIndex(({ kind, text }) => kind === "symbol" && !/^[-<>&*,:[\]]$/.test(text));
    return isDeclared && next[body]?.text === "{" ? pairs.get(after + body) : undefined;
  },
  indentation(tokens, at, pairs) {
    const keyword = tokens[at - 1];
    if (keyword?.text !== "def") return undefined;
    let end = pairs.get(at + 1) ?? at;
    while ((tokens[end + 1]?.column ?? -1) > keyword.column) end++;
    return end;
  },
};

function dropOnce(tokens: readonly Token[], findEnd: FindEnd): Token[] {
  const uses = new Map<string, number>();
  for (const { kind, text } of tokens) if (kind === "name") uses.set(text, (uses.get(text) ?? 0) + 1);
  const pairs = pairBrackets(tokens);
  const kept: Token[] = [];
  let droppedTo = -1;
  for (const [at, token] of tokens.entries()) {
    if (at <= droppedTo) continue;
    const isLone = uses.get(token.text) === 1 && tokens[at + 1]?.text === "(" && !ENTRY_POINTS.test(token.text);
    const end = isLone ? findEnd(tokens, at, pairs) : undefined;
    if (end === undefined) kept.push(token);
    else while (kept.at(-1)?.line === token.line && !/^[;{}]$/.test(kept.at(-1)?.text ?? "")) kept.pop();
    droppedTo = end ?? droppedTo;
  }
  return kept;
}

/** A function that nothing calls is part of a personal library, or padding. Either way it says nothing of the solution. */
export function dropUnusedFunctions(tokens: readonly Token[], { bodies }: Dialect): readonly Token[] {
  let kept = tokens;
  for (let pass = 0, before = 0; bodies && pass < PASSES && kept.length !== before; pass++) {
    before = kept.length;
    kept = dropOnce(kept, ENDS[bodies]);
  }
  return kept;
}
