// Control characters, line separators, invisible spaces and the marks that reorder text around them.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u200b\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu;

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  return code < 256 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u${code.toString(16)}`;
}

/** Makes foreign text safe to show on one line: control characters become visible escapes. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeCharacter);
}

/** Like `printable`, but line breaks and tabs stay. */
export function printableLines(text: string): string {
  return text
    .replace(/\r\n/g, "\n")
    .replace(UNPRINTABLE, (character) => ("\n\t".includes(character) ? character : escapeCharacter(character)));
}

export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** The words, with one space between each two. */
export function collapseSpaces(text: string): string {
  return text.trim().replace(/\s+/g, " ");
}

export function quote(text: string): string {
  return `"${printable(shorten(text, 24))}"`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

export function listSome(items: readonly string[], most = 5): string {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** Drops letter case and accents, for sorting and searching. */
export function foldText(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** One line that lists the items after a label, or no line if there are none. */
export function labelledList(label: string, items: readonly string[]): string[] {
  return items.length > 0 ? [`${label}: ${items.join(", ")}`] : [];
}

/** JSON escapes most control characters; these others could still command a terminal. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(
    /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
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
