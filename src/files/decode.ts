import { isAscii, isUtf8 } from "node:buffer";

const OLD_WORD_SIGNATURE = Buffer.of(0xd0, 0xcf, 0x11, 0xe0);

/** GBK, as Chinese Windows writes it, or undefined where the bytes cannot be that. */
export function decodeGbk(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("gb18030", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function detectUtf16(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // With no byte-order mark, ASCII text shows as every other byte being zero.
  if (bytes.length % 2 === 1) return undefined;
  if (first && second === 0 && third && fourth === 0) return "utf-16le";
  if (first === 0 && second && third === 0 && fourth) return "utf-16be";
  return undefined;
}

/** Some releases of Node take this code page for Latin-1, except in a stream. */
function decodeWestern(bytes: Buffer): string {
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}

function decodeCharacters(bytes: Buffer): string {
  const utf16 = detectUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  if (isAscii(bytes)) return bytes.toString("latin1");
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.toString("utf8", 3);
  if (isUtf8(bytes)) return bytes.toString("utf8");
  // An accent or a no-break space, with the letter after it, would pass for one GBK character. Chinese comes in pairs.
  const isWestern = !/[\x80-\x9f\xa1-\xff][\x80-\xff]/.test(bytes.toString("latin1"));
  const isWord = bytes.subarray(0, 4).equals(OLD_WORD_SIGNATURE);
  return (isWestern || isWord ? undefined : decodeGbk(bytes)) ?? decodeWestern(bytes);
}

/** Whether the bytes say what they are. For any others, `decodeText` has to assume a code page. */
export function isUnicode(bytes: Buffer): boolean {
  return isUtf8(bytes) || detectUtf16(bytes) !== undefined;
}

/** Turns any saved text into a string with LF line ends. It never fails: junk stays junk for the parser to name. */
export function decodeText(bytes: Buffer): string {
  const text = decodeCharacters(bytes);
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** Like `decodeText`, for text that a compiler or the YAML parser will read, which know only plain spaces. */
export function decodeCode(bytes: Buffer): string {
  const text = decodeText(bytes);
  const end = text.trimEnd().endsWith("\x1a") ? text.lastIndexOf("\x1a") : text.length;
  // A wide space alone between quotes is a literal that the author meant.
  return text.slice(0, end).replace(/(?<!['"])[\u00a0\u202f\u3000]|[\u00a0\u202f\u3000](?!['"])/g, " ");
}

/** A source file, ready to be saved as UTF-8. */
export function decodeSource(bytes: Buffer): string {
  // Python would read the UTF-8 copy in whatever encoding its first two lines declare.
  return decodeCode(bytes).replace(/^((?:.*\n)??[ \t]*#.{0,80}?coding[:=][ \t]*)[-\w.]+/, "$1utf-8");
}
