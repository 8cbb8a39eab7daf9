import { setTimeout as sleep } from "node:timers/promises";
import { DelayedError, type Job, Worker } from "bullmq";
import { messageOf } from "../../errors.js";
import type { ToolchainInfo } from "../../run/executor.js";
import { count, shorten } from "../../text.js";
import { workerOptions } from "../bullmq.js";
import { orderSchema, type Progress, parse, progressSchema, type QueueSpec } from "../messages.js";
import { duration } from "../timing.js";
import { WorkerList } from "../worker-list.js";
import type { SessionContext } from "./context.js";
import { MachineFault, runOrder, selfTest } from "./run-order.js";

const MAX_STALLS = 3;

type State =
  | { readonly is: "testing" }
  | { readonly is: "serving"; readonly toolchain: ToolchainInfo }
  | { readonly is: "refusing"; readonly reason: string };

/** A worker's side of one queue. It takes jobs only between a passed self-test and the next fault. */
export class Consumer {
  state: State = { is: "testing" };
  private readonly closing = new AbortController();
  private readonly running: Promise<void>;
  private stopServing = () => {};

  constructor(
    readonly spec: QueueSpec,
    private readonly context: SessionContext,
  ) {
    this.running = this.run().catch((error) => this.refuse(messageOf(error)));
  }

  private get isServing(): boolean {
    return this.state.is === "serving" && !this.closing.signal.aborted;
  }

  private refuse(reason: string): void {
    if (this.state.is !== "refusing") this.context.log(reason);
    this.state = { is: "refusing", reason: shorten(reason, 1000) };
  }

  private async run(): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      const toolchain = await selfTest(this.spec, this.context).catch((error) => this.refuse(messageOf(error)));
      if (!toolchain) await sleep(duration("selfTestAgain"), undefined, { signal }).catch(() => {});
      else if (!signal.aborted) await this.serve(toolchain);
    }
  }

  private async serve(toolchain: ToolchainInfo): Promise<void> {
    const { redis, keys, jobs, log } = this.context;
    this.state = { is: "serving", toolchain };
    log(`joined for ${this.spec.languages[0].name}`);
    const options = { ...workerOptions(redis, keys), concurrency: jobs.concurrency, maxStalledCount: MAX_STALLS };
    const worker = new Worker(this.spec.name, (job) => jobs(() => this.process(job)), options);
    // The main loop reports trouble with Redis once, instead of once for each queue and attempt.
    worker.on("error", () => {});
    await new Promise<void>((resolve) => {
      this.stopServing = resolve;
    });
    await worker.close();
  }

  /** BullMQ would retry a job on the very worker that has just failed it. */
  private async isForAnother({ failedAt }: Progress): Promise<boolean> {
    const { id, redis, keys } = this.context;
    if (Date.now() - (failedAt[id] ?? 0) > duration("preferOthers")) return false;
    const workers = new WorkerList(redis, keys);
    await workers.refresh();
    return workers.serving(this.spec.name).some((other) => !(other.id in failedAt));
  }

  /** Uses up no attempt: nothing is wrong with the job. */
  private async handBack(job: Job): Promise<never> {
    await job.moveToDelayed(Date.now() + duration("handBack"), job.token);
    // Gives the others the first chance at it.
    if (this.isServing) await sleep(2 * duration("handBack"));
    throw new DelayedError();
  }

  private async process(job: Job): Promise<void> {
    const { id, name, grader, log } = this.context;
    const whole = parse(orderSchema, job.data);
    let progress = parse(progressSchema, job.progress || { failedAt: {} });
    if (!this.isServing || (await this.isForAnother(progress))) return this.handBack(job);
    // If Redis does not take it, the next attempt only repeats some work.
    const save = (change: Partial<Progress>) => {
      progress = { ...progress, ...change };
      return job.updateProgress(progress).catch(() => {});
    };
    const order = { ...whole, trials: whole.trials.filter(({ index }) => progress.wanted?.includes(index) ?? true) };
    const isLast = job.attemptsMade + 1 === job.opts.attempts;
    const label = `job ${job.id?.slice(0, 8)}`;
    log(`running ${label} (${this.spec.languages[0].name}, ${count(order.trials.length, "case")})`);
    try {
      await runOrder({ order, spec: this.spec, isLast, onProgress: (wanted) => save({ wanted }) }, this.context);
    } catch (error) {
      if (error instanceof MachineFault && this.isServing) {
        this.state = { is: "testing" };
        this.stopServing();
      }
      if (grader.ending.signal.aborted) return this.handBack(job);
      log(`${label} failed: ${messageOf(error)}`);
      await save({ failedAt: { ...progress.failedAt, [id]: Date.now() } });
      throw new Error(`worker ${name}: ${shorten(messageOf(error), 1000)}`);
    }
  }

  /** Finishes the jobs under way and hands back those not yet begun. */
  close(): Promise<void> {
    this.closing.abort();
    this.stopServing();
    return this.running;
  }
}
