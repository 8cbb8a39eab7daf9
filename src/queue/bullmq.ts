import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type JobsOptions, Queue, type WorkerOptions } from "bullmq";
import type { Redis } from "ioredis";
import { describeRefusal } from "./connection.js";
import type { Keys } from "./keys.js";
import { duration } from "./timing.js";

/** What BullMQ's `isFinished` answers. */
const STATUS = { missing: -1, unfinished: 0, completed: 1, failed: 2 };

export function workerOptions(redis: Redis, { prefix }: Keys): WorkerOptions {
  return {
    connection: redis,
    prefix,
    lockDuration: duration("workerTimeout"),
    stalledInterval: duration("stalledCheck"),
    drainDelay: duration("waitForJob") / 1000,
    runRetryDelay: duration("retry"),
  };
}

/** A job has used up its attempts. The message is the last one's error. */
export class JobFailed extends Error {}

/** Adds jobs to one queue and awaits their results. */
export class Producer {
  private readonly queue: Queue;
  /** Why Redis refuses each job that is stuck. */
  private readonly refusals = new Map<string, string>();

  constructor(
    name: string,
    redis: Redis,
    { prefix }: Keys,
    private readonly ended: AbortSignal,
  ) {
    // Nobody reads the events, and they hold a copy of each result.
    const streams = { events: { maxLen: 1 } };
    this.queue = new Queue(name, { connection: redis, prefix, streams, skipMetasUpdate: true });
    this.queue.on("error", () => {});
  }

  get trouble(): string | undefined {
    return this.refusals.values().next().value;
  }

  /** The queue's settings go with each job, since a Redis that has restarted lacks them. */
  private async add(jobId: string, data: unknown, options?: JobsOptions): Promise<void> {
    const settings = this.queue.getBackend().setQueueMeta(this.queue.metaValues);
    await Promise.all([settings, this.queue.add("job", data, { ...options, jobId })]);
  }

  /** Outlasts a Redis that is full or restarts. It polls, as `waitUntilFinished` never learns that a job was lost. */
  async run(data: unknown, options?: JobsOptions): Promise<unknown> {
    const id = randomUUID();
    let status = STATUS.missing;
    let result = "";
    for (let pauseMs = 1; status <= STATUS.unfinished; pauseMs = Math.min(1.5 * pauseMs, duration("graderPoll"))) {
      this.ended.throwIfAborted();
      try {
        if (status === STATUS.missing) await this.add(id, data, options);
        await sleep(pauseMs);
        [status, result] = (await this.queue.getBackend().isFinished(id, true)) as [number, string];
        this.refusals.delete(id);
      } catch (error) {
        this.refusals.set(id, describeRefusal(error));
        await sleep(duration("graderPoll"));
      }
    }
    // At worst it stays until the contest is swept.
    await this.queue.remove(id).catch(() => {});
    if (status === STATUS.failed) throw new JobFailed(result);
    return JSON.parse(result || "null");
  }

  close(): Promise<void> {
    return this.queue.close();
  }
}
