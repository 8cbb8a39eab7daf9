// Ways to take stray text out of an output. None looks at the case's answer, so none can pick it out of a list.

/** A number, a word, or any other sign. */
const TOKEN = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?|\p{L}+|\S/gu;

export interface Cleaning {
  /** Gives each line as it is to be. One that is left out is undefined. */
  readonly clean: (lines: readonly string[]) => (string | undefined)[];
  /** It goes by the place of a line alone, so it may be right by chance. */
  readonly isByPlace?: boolean;
}

export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

/** The words and signs that no right output has, and that come again and again or stand in the source. */
export function findStrayWords(outputs: readonly string[], right: readonly string[], source = ""): Set<string> {
  const known = new Set(right.flatMap(tokensOf));
  const [seen, stray] = [new Set<string>(), new Set<string>()];
  for (const word of outputs.flatMap((output) => [...new Set(tokensOf(output))])) {
    if (/\d/.test(word) || known.has(word)) continue;
    if (seen.has(word) || source.includes(word)) stray.add(word);
    seen.add(word);
  }
  return stray;
}

function byWords(stray: ReadonlySet<string>): Cleaning[] {
  const hasStray = (line: string) => tokensOf(line).some((token) => stray.has(token));
  const partsOf = (line: string) =>
    line
      .replace(TOKEN, (token) => (stray.has(token) ? "\n" : token))
      .split("\n")
      .flatMap((part) => part.trim() || []);
  const each = (change: (line: string, isLast: boolean) => string | undefined): Cleaning => ({
    clean(lines) {
      const last = lines.findLastIndex(hasStray);
      return lines.map((line, index) => (hasStray(line) ? change(line, index === last) : line));
    },
  });
  return [
    each(() => undefined),
    each((line) => partsOf(line).at(-1)),
    each((line, isLast) => (isLast ? partsOf(line).at(-1) : undefined)),
    each((line) => partsOf(line).join(" ") || undefined),
  ];
}

function keeping(isKept: (index: number, count: number) => boolean): Cleaning {
  return {
    isByPlace: true,
    clean: (lines) => lines.map((line, index) => (isKept(index, lines.length) ? line : undefined)),
  };
}

/** `answerLines` is the number of lines that every answer has, if they all have the same. */
export function listCleanings(stray: ReadonlySet<string>, answerLines: number | undefined): Cleaning[] {
  const byPlace = answerLines
    ? [keeping((index, count) => index >= count - answerLines), keeping((index) => index < answerLines)]
    : [keeping((index) => index > 0), keeping((index, count) => index < count - 1)];
  return [...byWords(stray), ...byPlace];
}
