import { isAscii } from "node:buffer";
import type { Content } from "../../files/content.js";
import { plainChunks } from "../../files/plain-text.js";

export const END = -1;
export const NEWLINE = 10;
const CTRL_Z = 0x1a;
/** A native comparison costs about as much as this many steps by hand. */
const STEPS_BY_HAND = 64;

/** Ctrl-Z counts, since it closes the files that are typed at a DOS prompt. */
export function isSpace(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13) || byte === CTRL_Z;
}

/** Only ASCII letters have a case here, as in other judges. */
export function isAlikeButForCase(byte: number, other: number): boolean {
  const lower = byte | 32;
  return lower === (other | 32) && lower >= 97 && lower <= 122;
}

/** Gives a text from its start at each call. */
export type Text = () => Generator<Buffer, void>;

/** Walks a text of any size in constant memory. */
export class Cursor {
  /** The byte before this one. */
  previous = NEWLINE;
  /** Whether nothing but blank space stands before this byte on its line. */
  isLineStart = true;
  /** Whether all that it has loaded is ASCII. */
  isAscii = true;
  private readonly chunks: Generator<Buffer, void>;
  private chunk: Buffer = Buffer.alloc(0);
  private at = 0;
  private passed = 0;

  constructor(text: Text) {
    this.chunks = text();
  }

  get offset(): number {
    return this.passed + this.at;
  }

  peek(): number {
    while (this.at === this.chunk.length) {
      const next = this.chunks.next();
      if (next.done) return END;
      this.passed += this.at;
      this.chunk = next.value;
      this.at = 0;
      this.isAscii &&= isAscii(next.value);
    }
    return this.chunk[this.at] as number;
  }

  /** Only within what `peek` has loaded. */
  advance(bytes = 1): void {
    if (bytes === 0) return;
    this.at += bytes;
    this.previous = this.chunk[this.at - 1] as number;
    for (let back = 1; back <= bytes; back++) {
      const byte = this.chunk[this.at - back] as number;
      if (byte !== NEWLINE && isSpace(byte)) continue;
      this.isLineStart = byte === NEWLINE;
      break;
    }
  }

  /** Returns the first byte that is not skipped. */
  skipSpace(stopAt?: number): number {
    for (let byte = this.peek(); ; byte = this.peek()) {
      if (byte === stopAt || !isSpace(byte)) return byte;
      this.advance();
    }
  }

  /** Takes a token, or as much of it as is asked for. */
  take(most: number): string {
    let token = "";
    while (token.length < most && this.peek() !== END) {
      const { chunk, at } = this;
      const limit = Math.min(chunk.length, at + most - token.length);
      let end = at;
      while (end < limit && !isSpace(chunk[end] as number)) end++;
      token += chunk.toString("latin1", at, end);
      this.advance(end - at);
      if (end < limit) break;
    }
    return token;
  }

  /** Moves both cursors past the bytes that they have in common. */
  passAlike(other: Cursor): void {
    while (this.peek() !== END && other.peek() !== END) {
      const { chunk, at } = this;
      const { chunk: otherChunk, at: otherAt } = other;
      const length = Math.min(chunk.length - at, otherChunk.length - otherAt);
      let alike = 0;
      while (alike < length && chunk[at + alike] === otherChunk[otherAt + alike]) {
        if (++alike === STEPS_BY_HAND && chunk.compare(otherChunk, otherAt, otherAt + length, at, at + length) === 0)
          alike = length;
      }
      this.advance(alike);
      other.advance(alike);
      if (alike < length) return;
    }
  }

  close(): void {
    this.chunks.return();
  }
}

export function isBlankText(text: Text): boolean {
  const cursor = new Cursor(text);
  try {
    return cursor.skipSpace() === END;
  } finally {
    cursor.close();
  }
}

export function isBlank(content: Content): boolean {
  return isBlankText(() => plainChunks(content));
}
