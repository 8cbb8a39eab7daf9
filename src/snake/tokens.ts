// `\s` covers no-break and full-width spaces and the byte-order mark. Ctrl-Z closes files typed at a DOS prompt.
const TOKEN = /\S+/g;
const CTRL_Z = "\x1a";

export function tokenize(text: string): string[] {
  let end = text.length;
  while (end > 0 && (text[end - 1] === CTRL_Z || text[end - 1]?.trim() === "")) end--;
  return text.slice(0, end).match(TOKEN) ?? [];
}

/** The line, from 1, that holds a token. An index past the end gives the last token's line. */
export function lineOfToken(text: string, index: number): number {
  const starts = Array.from(text.matchAll(TOKEN), (match) => match.index);
  return text.slice(0, starts[index] ?? starts.at(-1) ?? 0).split(/\r\n?|\n/).length;
}

export function isDigits(token: string): boolean {
  return /^\d+$/.test(token);
}

export function hasFullWidth(text: string): boolean {
  return /[\uff01-\uff5e\u3002]/.test(text);
}

/** Names what the text really is, when it is no plain text at all. */
export function describeNonText(text: string): string | undefined {
  const remedy = "save it as plain text";
  if (text.startsWith("{\\rtf")) return `this is an RTF document; ${remedy}`;
  if (text.startsWith("%PDF-")) return `this is a PDF document; ${remedy}`;
  if (text.startsWith("PK\x03\x04")) return `this is a Word document or a zip archive; ${remedy}`;
  if (text.startsWith("\xd0\xcf\x11\xe0")) return `this is a Word document; ${remedy}`;
  if (text.includes("\0")) return "this is binary data, not text";
  return undefined;
}
