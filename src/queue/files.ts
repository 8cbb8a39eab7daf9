import { closeSync, constants, openSync, readSync, writeSync } from "node:fs";
import type { Content } from "../files/content.js";
import { digestContent } from "../files/digest.js";
import { temporaryFolderError } from "../files/spool.js";
import type { Chunk } from "./messages.js";

export const CHUNK_BYTES = 256 * 1024;
/** Content up to this size is kept in memory, and as an output travels inside its report. */
export const SMALL_BYTES = 4096;

/** BullMQ carries JSON, in which plain text is shortest as it is. */
function encode(bytes: Buffer): Chunk {
  const encoding = /[^\t\n\r -~]/.test(bytes.toString("latin1")) ? "base64" : "latin1";
  return { encoding, data: bytes.toString(encoding) };
}

export function decode({ encoding, data }: Chunk): Buffer {
  return Buffer.from(data, encoding);
}

export function verified(content: Content, digest: string): Content {
  if (digestContent(content) === digest) return content;
  throw new Error("a file does not match its digest; did it change during the contest?");
}

export function readChunk(content: Content, offset: number): Chunk {
  if (Buffer.isBuffer(content)) return encode(content.subarray(offset, offset + CHUNK_BYTES));
  const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(CHUNK_BYTES, content.length - offset)));
  const noFollow = content.refusesLinks ? constants.O_NOFOLLOW : 0;
  const descriptor = openSync(content.path, constants.O_RDONLY | constants.O_NONBLOCK | noFollow);
  try {
    if (readSync(descriptor, bytes, 0, bytes.length, offset) === bytes.length) return encode(bytes);
    throw new Error(`${content.path} became shorter while it was being read`);
  } finally {
    closeSync(descriptor);
  }
}

/** A chunk may come more than once. */
export function writeChunk(path: string, offset: number, chunk: Chunk): void {
  const bytes = decode(chunk);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_WRONLY | constants.O_CREAT);
    for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at, bytes.length - at, offset + at);
  } catch (error) {
    throw temporaryFolderError(error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
