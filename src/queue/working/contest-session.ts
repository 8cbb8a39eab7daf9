import { randomUUID } from "node:crypto";
import { messageOf } from "../../errors.js";
import { judgeVersion } from "../../run/version.js";
import { keysOf } from "../keys.js";
import { noticeSchema, type Offer, readJson, versionedSchema } from "../messages.js";
import { Consumer } from "./consumer.js";
import type { SessionContext, WorkerContext } from "./context.js";
import { GraderClient } from "./grader-client.js";

/** One worker's part in one contest. */
export class ContestSession {
  hasLeft = false;
  private readonly consumers: Consumer[] = [];
  private readonly context: SessionContext;
  /** Why it takes no part at all. */
  private refusal?: string;
  private leaving?: Promise<void>;
  private beats = 0;

  constructor(contestId: string, worker: WorkerContext) {
    const keys = keysOf(contestId);
    const log = (message: string) => worker.log(`contest ${contestId.slice(0, 8)}: ${message}`);
    this.context = { ...worker, id: randomUUID(), keys, log, grader: new GraderClient(worker.redis, keys) };
  }

  /** Starts a consumer for each queue that is new. Returns why not, if it cannot. */
  private join(json: string): string | undefined {
    const version = readJson(versionedSchema, json)?.version;
    if (version !== judgeVersion()) return `it runs judge version ${judgeVersion()}, and the grader runs ${version}`;
    const notice = readJson(noticeSchema, json);
    if (!notice) return "the contest's notice is malformed";
    if (this.context.sandbox === "none" && notice.sandbox !== "none")
      return "it has no sandbox, and the contest needs one";
    for (const spec of notice.queues.slice(this.consumers.length))
      this.consumers.push(new Consumer(spec, this.context));
    return undefined;
  }

  private offer(): Offer {
    const { name, jobs, grader } = this.context;
    const refusals = this.consumers.flatMap(({ state }) => (state.is === "refusing" ? state.reason : []));
    return {
      name,
      beat: this.beats++,
      jobs: jobs.concurrency,
      isTesting: this.consumers.some(({ state }) => state.is === "testing"),
      toolchains: this.consumers.flatMap(({ state, spec }) =>
        state.is === "serving" ? { queue: spec.name, toolchain: state.toolchain } : [],
      ),
      refusals: this.refusal ? [this.refusal] : refusals,
      trouble: grader.producer.trouble,
    };
  }

  /** Reads the notice, which may have grown, and renews the offer. */
  async answer(notice: string): Promise<void> {
    const { id, redis, keys, grader, log } = this.context;
    const refusal = this.leaving ? this.refusal : this.join(notice);
    if (refusal && refusal !== this.refusal) log(refusal);
    this.refusal = refusal;
    if (!grader.ending.signal.aborted) await redis.hset(keys.offers, id, JSON.stringify(this.offer()));
  }

  private async finish(): Promise<void> {
    const { id, redis, keys, grader, machine } = this.context;
    await Promise.all(this.consumers.map((consumer) => consumer.close()));
    await grader.close();
    await machine.dropInputs();
    await redis.hdel(keys.offers, id);
  }

  /** Finishes the jobs under way, hands back the rest, and clears up. */
  leave(): void {
    this.leaving ??= this.finish()
      .catch((error) => this.context.log(messageOf(error)))
      .finally(() => (this.hasLeft = true));
  }

  /** For when the grader is gone: the trials not yet begun are dropped. */
  abandon(): void {
    this.context.grader.ending.abort();
    this.leave();
  }
}
