import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import pLimit from "p-limit";
import { memoize, sum } from "../../collections.js";
import { digest } from "../../files/digest.js";
import type { Input, Interactor, Job, Program, ToolchainInfo } from "../../run/executor.js";
import { JobFailed, Producer } from "../bullmq.js";
import type { Keys } from "../keys.js";
import type { FileRef, InteractorRef, Order, QueueSpec } from "../messages.js";
import { duration } from "../timing.js";
import type { WorkerList } from "../worker-list.js";
import { Batch } from "./batch.js";
import type { RequestServer } from "./request-server.js";

/** Lets several workers share a program that has many cases. */
const TRIALS_PER_BATCH = 25;
const LEAST_WINDOW = 16;

export interface GraderContext {
  readonly redis: Redis;
  readonly keys: Keys;
  readonly workers: WorkerList;
  readonly server: RequestServer;
  readonly ended: AbortSignal;
}

/** The grader's side of the queue for jobs that need the same languages. Only a window of them is in Redis. */
export class LanguageQueue {
  readonly producer: Producer;
  private readonly window = pLimit(LEAST_WINDOW);
  /** By id. One whose worker has left stays, because the cache may hold its runs. */
  private readonly offered = new Map<string, ToolchainInfo>();
  private readonly offersDueAt = performance.now() + duration("firstOffers");

  constructor(
    readonly spec: QueueSpec,
    private readonly context: GraderContext,
  ) {
    this.producer = new Producer(spec.name, context.redis, context.keys, context.ended);
  }

  /** Whether someone waits for a worker that is not there. */
  get lacksWorkers(): boolean {
    const isNeeded = this.offered.size === 0 || this.window.activeCount > 0;
    return isNeeded && this.context.workers.serving(this.spec.name).length === 0;
  }

  noteOffers(): void {
    const { workers } = this.context;
    for (const { toolchain } of workers.serving(this.spec.name)) this.offered.set(toolchain.id, toolchain);
    this.window.concurrency = Math.max(LEAST_WINDOW, 2 * sum(workers.offers.map(({ jobs }) => jobs)));
  }

  /** Only the first calls wait. */
  async toolchains(): Promise<ToolchainInfo[]> {
    while (this.offered.size === 0 || performance.now() < this.offersDueAt) {
      this.context.ended.throwIfAborted();
      await sleep(duration("graderPoll"));
    }
    return [...this.offered.values()];
  }

  /** Once for each, as all of a task's trials have one interactor. */
  private readonly shareProgram = memoize((program: Program): FileRef => {
    const language = this.spec.languages.findIndex((each) => digest(each) === digest(program.language));
    return this.context.server.share(Buffer.from(JSON.stringify({ ...program, language })));
  });

  private shareInput({ content, digest }: Input): FileRef {
    return this.context.server.share(content, digest);
  }

  private shareInteractor({ program, files, ...rest }: Interactor): InteractorRef {
    return {
      ...rest,
      program: this.shareProgram(program),
      files: Object.entries(files).map(([path, input]) => [path, this.shareInput(input)]),
    };
  }

  private orderFor({ id, job, open }: Batch): Order {
    const trials = Array.from(open, ([index, { input, conditions, interactor }]) => ({
      index,
      input: this.shareInput(input),
      conditions,
      interactor: interactor && this.shareInteractor(interactor),
    }));
    const { program, isFresh, isSerial } = job;
    return { batch: id, program: this.shareProgram(program), isFresh, isSerial, trials };
  }

  private async run(batch: Batch): Promise<void> {
    const { server } = this.context;
    if (batch.wanted().length === 0) return;
    server.batches.set(batch.id, batch);
    let cause = "some trials were not run";
    try {
      await this.producer.run(this.orderFor(batch), { attempts: 3, backoff: duration("retry") });
    } catch (error) {
      if (!(error instanceof JobFailed)) throw error;
      cause = error.message;
    }
    server.batches.delete(batch.id);
    await batch.finish(`the job kept failing on the workers: ${cause}`);
  }

  async execute(job: Job): Promise<void> {
    const trials = [...job.trials.entries()];
    const parts: Promise<void>[] = [];
    for (let first = 0; first < trials.length; first += TRIALS_PER_BATCH) {
      const part = this.window(() => this.run(new Batch(job, trials.slice(first, first + TRIALS_PER_BATCH))));
      // Whether a later trial is wanted depends on these.
      if (job.isWanted) await part;
      else parts.push(part);
    }
    await Promise.all(parts);
  }
}
