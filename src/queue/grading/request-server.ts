import { join } from "node:path";
import { Worker } from "bullmq";
import type { Redis } from "ioredis";
import { type Content, MIB, readWhole } from "../../files/content.js";
import { digestContent } from "../../files/digest.js";
import { removeQuietly, Spool } from "../../files/spool.js";
import { workerOptions } from "../bullmq.js";
import { decode, readChunk, verified, writeChunk } from "../files.js";
import { type Keys, REQUESTS } from "../keys.js";
import { type FileRef, parse, type Request, requestSchema } from "../messages.js";
import type { Batch } from "./batch.js";

/** The workers bound how many requests there are, and a slow checker must not hold up the downloads. */
const UNLIMITED = 1_000_000;

/** Serves the queue of the workers' requests: hands out files, and takes in outputs and outcomes. */
export class RequestServer {
  /** Those that are in a queue, by id. */
  readonly batches = new Map<string, Batch>();
  private readonly shared = new Map<string, Content>();
  private readonly spool = new Spool();
  private readonly worker: Worker;

  constructor(redis: Redis, keys: Keys) {
    const options = { ...workerOptions(redis, keys), concurrency: UNLIMITED, maxStalledCount: UNLIMITED };
    this.worker = new Worker(REQUESTS, (job) => this.answer(parse(requestSchema, job.data)), options);
    // The main connection reports trouble with Redis. The other would print its errors once it is closed.
    const ignore = () => {};
    this.worker.on("error", ignore);
    this.worker.getBackend().blockingClient?.then((client) => client.on("error", ignore), ignore);
  }

  /** Lets the workers download a file. They can ask for no other. */
  share(content: Content, digest = digestContent(content)): FileRef {
    this.shared.set(digest, content);
    return { digest, length: content.length };
  }

  private async answer(request: Request): Promise<unknown> {
    if (request.kind === "download") {
      const content = this.shared.get(request.digest);
      if (!content) throw new Error("the worker asked for an unknown file");
      return readChunk(content, request.offset);
    }
    const batch = this.batches.get(request.batch);
    if (!batch) return [];
    if (request.kind === "report") {
      await this.takeReport(batch, request);
      return batch.wanted();
    }
    const { index, digest, offset, chunk } = request;
    if (batch.open.has(index)) writeChunk(this.pathOf(batch, index, digest), offset, chunk);
    return null;
  }

  private pathOf(batch: Batch, index: number, digest: string): string {
    return join(this.spool.folder, `${batch.id}-${index}-${digest}`);
  }

  private async takeReport(batch: Batch, report: Extract<Request, { kind: "report" }>): Promise<void> {
    const { index, outcome, worker, toolchain } = report;
    if (outcome.kind !== "ran") return batch.deliver(index, { ...outcome, worker }, toolchain);
    // The first report of this trial may yet make others needless.
    if (!batch.open.has(index)) return batch.delivered(index);
    const { digest, length, inline } = outcome.output;
    const content = inline ? decode(inline) : { path: this.pathOf(batch, index, digest), length };
    const output = verified(length <= MIB ? readWhole(content) : content, digest);
    await batch.deliver(index, { ...outcome, output, worker }, toolchain);
    if (!Buffer.isBuffer(content)) removeQuietly(content.path);
  }

  async close(): Promise<void> {
    await this.worker.close(true);
    this.spool.close();
  }
}
