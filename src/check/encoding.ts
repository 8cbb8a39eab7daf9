import { isAscii } from "node:buffer";
import type { Content } from "../files/content.js";
import { plainChunks } from "../files/plain-text.js";

// Files of any size are read by the rule that sources are, so that a source and an answer in one code page agree.

const DECODED_AS = {
  ascii: "utf-8",
  "utf-8": "utf-8",
  /** UTF-8 whose bytes spell common Chinese characters too: "é" is 茅, and 女 is "Ů". */
  "utf-8-or-gbk": "utf-8",
  gbk: "gb18030",
  western: "windows-1252",
  unknown: "windows-1252",
} as const;

export type Encoding = keyof typeof DECODED_AS;

const NOT_COMMON_GBK = /[\x80-\xa0\xe0-\xff]/;
/** Chinese comes in pairs of such bytes, while an accent or a no-break space stands among ASCII. */
const PAIR = /[\x80-\x9f\xa1-\xff][\x80-\xff]/;
/** The no-break and wide spaces, which become plain ones in sources too. */
const OTHER_SPACES = /[\u00a0\u202f\u3000]/g;

function* decode(content: Content, encoding: Encoding): Generator<string, void> {
  const decoder = new TextDecoder(DECODED_AS[encoding], { fatal: true, ignoreBOM: true });
  for (const chunk of plainChunks(content)) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

function fits(content: Content, encoding: Encoding): boolean {
  try {
    for (const _ of decode(content, encoding));
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/** For a pattern of one or two bytes, neither of them ASCII. */
function holds(content: Content, pattern: RegExp): boolean {
  let last = "";
  for (const chunk of plainChunks(content)) {
    const bytes = isAscii(chunk) ? "" : last + chunk.toString("latin1");
    if (pattern.test(bytes)) return true;
    last = bytes.slice(-1);
  }
  return false;
}

export function findEncoding(content: Content): Encoding {
  if (!holds(content, /[\x80-\xff]/)) return "ascii";
  if (fits(content, "utf-8")) return holds(content, NOT_COMMON_GBK) ? "utf-8" : "utf-8-or-gbk";
  if (!holds(content, PAIR)) return "western";
  return fits(content, "gbk") ? "gbk" : "unknown";
}

export function* utf8Chunks(content: Content, encoding: Encoding): Generator<Buffer, void> {
  for (const text of decode(content, encoding)) yield Buffer.from(text);
}

/** UTF-8 with plain spaces. In an unknown encoding, what looks like a no-break space may be part of a letter. */
export function* comparableChunks(content: Content, encoding: Encoding): Generator<Buffer, void> {
  for (const text of decode(content, encoding))
    yield Buffer.from(encoding === "unknown" ? text : text.replace(OTHER_SPACES, " "));
}
