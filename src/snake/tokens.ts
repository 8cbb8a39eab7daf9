const CTRL_Z = 0x1a;

/** As `\s` does, this takes in no-break and full-width spaces and the byte-order mark. */
export function isSpaceAt(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return code === 32 || (code >= 9 && code <= 13) || (code > 127 && /\s/.test(text.charAt(index)));
}

/** Where the text ends, less closing space and the Ctrl-Z of files typed at a DOS prompt. */
export function endOfContent(text: string): number {
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) === CTRL_Z || isSpaceAt(text, end - 1))) end--;
  return end;
}

export function tokenize(text: string): string[] {
  return text.slice(0, endOfContent(text)).match(/\S+/g) ?? [];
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
