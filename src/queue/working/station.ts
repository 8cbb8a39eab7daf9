import { setTimeout as sleep } from "node:timers/promises";
import { DelayedError, type Job, Worker } from "bullmq";
import { messageOf } from "../../errors.js";
import type { Conditions, ToolchainInfo } from "../../run/executor.js";
import type { Language } from "../../run/languages/language.js";
import { count, shorten } from "../../text.js";
import { queueName } from "../keys.js";
import { orderSchema } from "../messages.js";
import { MachineFault, runOrder } from "./run-order.js";
import type { Post } from "./workplace.js";

// A dead worker's lock lapses after the first, and its job is found within twice the second.
const LOCK_MS = 10_000;
const STALL_CHECK_MS = 4000;
const MAX_STALLS = 3;
const HAND_BACK_MS = 250;
const RETEST_MS = 10_000;

type State =
  | { readonly is: "testing" }
  | { readonly is: "serving"; readonly toolchain: ToolchainInfo }
  | { readonly is: "refusing"; readonly reason: string };

/** One language of one shift. It takes jobs only between a passed self-test and the next fault. */
export class Station {
  state: State = { is: "testing" };
  private readonly leaving = new AbortController();
  private readonly life: Promise<void>;
  private stopServing = () => {};

  constructor(
    readonly position: number,
    private readonly language: Language,
    private readonly conditions: Conditions,
    private readonly post: Post,
  ) {
    this.life = this.live().catch((error) => this.refuse(messageOf(error)));
  }

  private refuse(reason: string): void {
    if (this.state.is !== "refusing") this.post.log(reason);
    this.state = { is: "refusing", reason: shorten(reason, 1000) };
  }

  private async live(): Promise<void> {
    const { signal } = this.leaving;
    while (!signal.aborted) {
      const testing = this.post.machine.testLanguage(this.language, this.conditions);
      const toolchain = await testing.catch((error) => this.refuse(messageOf(error)));
      if (!toolchain) await sleep(RETEST_MS, undefined, { signal }).catch(() => {});
      else if (!signal.aborted) await this.serve(toolchain);
    }
  }

  private async serve({ id, version }: ToolchainInfo): Promise<void> {
    const { redis, keys, jobs, log } = this.post;
    this.state = { is: "serving", toolchain: { id, version } };
    log(`joined for ${this.language.name}`);
    const worker = new Worker(queueName(this.position), (job, token) => jobs(() => this.process(job, token)), {
      connection: redis,
      prefix: keys.prefix,
      concurrency: jobs.concurrency,
      lockDuration: LOCK_MS,
      stalledInterval: STALL_CHECK_MS,
      maxStalledCount: MAX_STALLS,
      runRetryDelay: 1000,
    });
    // The main loop reports trouble with Redis once, instead of once for each queue and attempt.
    worker.on("error", () => {});
    await new Promise<void>((resolve) => {
      this.stopServing = resolve;
    });
    await worker.close();
  }

  /** Returns whether the job was for this worker. */
  private async attempt(job: string): Promise<boolean> {
    const { language, conditions, post } = this;
    const order = await post.caller.ask(orderSchema, { kind: "claim", job });
    if (order.kind !== "run") return order.kind === "done";
    post.log(`running job ${job.slice(0, 8)} (${language.name}, ${count(order.trials.length, "case")})`);
    await runOrder({ job, order, language, conditions }, post);
    return true;
  }

  private async process(job: Job, token: string | undefined): Promise<void> {
    const { caller, name, log } = this.post;
    const isServing = () => this.state.is === "serving" && !this.leaving.signal.aborted;
    try {
      if (isServing() && (await this.attempt(job.id ?? ""))) return;
    } catch (error) {
      if (error instanceof MachineFault && isServing()) {
        this.state = { is: "testing" };
        this.stopServing();
      }
      if (!caller.isClosed) {
        log(`job ${job.id?.slice(0, 8)} failed: ${messageOf(error)}`);
        throw new Error(`worker ${name}: ${shorten(messageOf(error), 1000)}`);
      }
    }
    // Handed back without using up an attempt: nothing is wrong with the job.
    await job.moveToDelayed(Date.now() + HAND_BACK_MS, token);
    // Gives the others the first chance at it.
    if (isServing()) await sleep(2 * HAND_BACK_MS);
    throw new DelayedError();
  }

  /** Finishes the jobs under way and hands back those not yet begun. */
  leave(): Promise<void> {
    this.leaving.abort();
    this.stopServing();
    return this.life;
  }
}
