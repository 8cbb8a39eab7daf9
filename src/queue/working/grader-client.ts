import type { Redis } from "ioredis";
import pLimit from "p-limit";
import type { Content } from "../../files/content.js";
import { digestContent } from "../../files/digest.js";
import { removeQuietly, Spool } from "../../files/spool.js";
import type { Input } from "../../run/executor.js";
import { JobFailed, Producer } from "../bullmq.js";
import { CHUNK_BYTES, decode, readChunk, SMALL_BYTES, verified, writeChunk } from "../files.js";
import { type Keys, REQUESTS } from "../keys.js";
import { type Chunk, chunkSchema, type FileRef, parse, type Request } from "../messages.js";

/** The chunks that one worker has in Redis at a time. */
const TRANSFERS = 2;
/** An answer that a dead worker never fetched must not stay. One who is merely late asks again. */
const REQUEST_OPTIONS = { removeOnComplete: { age: 60 } };

/** A worker's requests to one grader. It keeps each file that it has downloaded until it is closed. */
export class GraderClient {
  readonly producer: Producer;
  readonly ending = new AbortController();
  private readonly spool = new Spool();
  private readonly transfers = pLimit(TRANSFERS);
  private readonly downloads = new Map<string, Promise<Content>>();

  constructor(redis: Redis, keys: Keys) {
    this.producer = new Producer(REQUESTS, redis, keys, this.ending.signal);
  }

  request(request: Request): Promise<unknown> {
    return this.producer.run(request, REQUEST_OPTIONS).catch((error) => {
      throw error instanceof JobFailed ? new Error(`on the grading machine: ${error.message}`) : error;
    });
  }

  private async fetchChunk(digest: string, offset: number): Promise<Chunk> {
    return parse(chunkSchema, await this.transfers(() => this.request({ kind: "download", digest, offset })));
  }

  private async fetch({ digest, length }: FileRef): Promise<Content> {
    if (length <= SMALL_BYTES) return verified(decode(await this.fetchChunk(digest, 0)), digest);
    const path = this.spool.newPath();
    try {
      for (let offset = 0; offset < length; offset += CHUNK_BYTES)
        writeChunk(path, offset, await this.fetchChunk(digest, offset));
      return verified({ path, length }, digest);
    } catch (error) {
      removeQuietly(path);
      throw error;
    }
  }

  async download(file: FileRef): Promise<Input> {
    const { digest } = file;
    const download = this.downloads.get(digest) ?? this.fetch(file);
    this.downloads.set(digest, download);
    download.catch(() => this.downloads.delete(digest));
    return { digest, content: await download };
  }

  async upload(batch: string, index: number, content: Content): Promise<FileRef & { inline?: Chunk }> {
    const digest = digestContent(content);
    const { length } = content;
    if (length <= SMALL_BYTES) return { digest, length, inline: readChunk(content, 0) };
    const send = (offset: number) =>
      this.request({ kind: "upload", batch, index, digest, offset, chunk: readChunk(content, offset) });
    for (let offset = 0; offset < length; offset += CHUNK_BYTES) await this.transfers(send, offset);
    return { digest, length };
  }

  async close(): Promise<void> {
    this.ending.abort();
    this.spool.close();
    await this.producer.close();
  }
}
