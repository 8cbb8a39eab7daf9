import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { memoize } from "../collections.js";
import { JudgeError, UserError } from "../errors.js";
import { MIB } from "../files/content.js";
import { digest } from "../files/digest.js";
import type { Conditions, Executor, Job, Sandbox, ToolchainInfo } from "../run/executor.js";
import type { Language } from "../run/languages/language.js";
import { judgeVersion } from "../run/version.js";
import { listSome } from "../text.js";
import { type Connection, connect, rounds, settlesWithin } from "./connection.js";
import { type GraderContext, LanguageQueue } from "./grading/language-queue.js";
import { RequestServer } from "./grading/request-server.js";
import { CONTESTS, keysOf, listContests, sweep } from "./keys.js";
import { duration } from "./timing.js";
import { WorkerList } from "./worker-list.js";

export interface RemoteOptions {
  readonly sandbox: Sandbox;
  /** How long to do without Redis, or without a worker for some language. */
  readonly waitSeconds: number;
  /** Whether finished runs are cached, so that grading again would resume. */
  readonly isCached: boolean;
  readonly warn: (message: string) => void;
}

const LEAST_MAXMEMORY_MIB = 8;
const LEAVE_TIMEOUT_MS = 3000;

/** Runs programs on workers, through Redis. */
export class Remote implements Executor {
  private readonly id = randomUUID();
  private readonly context: GraderContext;
  /** By the digests of the languages: two tasks may define one id differently, or two objects alike. */
  private readonly queues = new Map<string, LanguageQueue>();
  private readonly digestOf = memoize((language: Language) => digest(language));
  /** Aborted once the contest is closed or cannot go on. */
  private readonly ending = new AbortController();
  private readonly warned = new Set<string>();
  private readonly missingSince = new Map<"redis" | "workers", number>();
  /** Rejects with the reason for that. */
  private readonly watching: Promise<void>;
  private hasBegun = false;

  private constructor(
    private readonly connection: Connection,
    private readonly options: RemoteOptions,
  ) {
    const { redis } = connection;
    const keys = keysOf(this.id);
    const workers = new WorkerList(redis, keys);
    this.context = { redis, keys, workers, server: new RequestServer(redis, keys), ended: this.ending.signal };
    this.watching = this.watch();
    this.watching.catch((error) => this.ending.abort(error));
  }

  static async open(url: string, options: RemoteOptions): Promise<Remote> {
    const connection = await connect(url);
    const { redis, address } = connection;
    const maxmemory = Number(/^maxmemory:(\d+)/m.exec(await redis.info("memory").catch(() => ""))?.[1]);
    if (maxmemory > 0 && maxmemory < LEAST_MAXMEMORY_MIB * MIB) {
      redis.disconnect();
      throw new UserError(`Redis at ${address} is too small: raise its maxmemory to ${LEAST_MAXMEMORY_MIB}mb or more`);
    }
    return new Remote(connection, options);
  }

  private warnOnce(message: string): void {
    if (!this.warned.has(message)) this.options.warn(message);
    this.warned.add(message);
  }

  private giveUp(cause: string): JudgeError {
    const resume = "\nfinished runs are cached, so grading again resumes from here";
    return new JudgeError(this.options.isCached && this.hasBegun ? cause + resume : cause);
  }

  /** Work may hang for as long as Redis is away. */
  private async unlessEnded<Value>(work: Promise<Value>): Promise<Value> {
    await Promise.race([this.watching, work]);
    return work;
  }

  /** Renews the notice, and reads the offers. */
  private async announce(): Promise<void> {
    const { redis, keys, workers } = this.context;
    const queues = Array.from(this.queues.values(), ({ spec }) => spec);
    const notice = JSON.stringify({ version: judgeVersion(), sandbox: this.options.sandbox, queues });
    await Promise.all([redis.set(keys.notice, notice, "PX", duration("noticeLife")), redis.sadd(CONTESTS, this.id)]);
    await workers.refresh();
    for (const queue of this.queues.values()) queue.noteOffers();
  }

  /** Takes note of whether it is missing now, and says for how many milliseconds it has been. */
  private timeWithout(what: "redis" | "workers", isMissing: boolean): number {
    const now = performance.now();
    if (!isMissing) this.missingSince.delete(what);
    else if (!this.missingSince.has(what)) this.missingSince.set(what, now);
    return now - (this.missingSince.get(what) ?? now);
  }

  private checkRedis(ownTrouble: string | undefined): void {
    const { redis, address } = this.connection;
    const { waitSeconds } = this.options;
    const refused = [...this.queues.values()].find(({ producer }) => producer.trouble);
    const worker = this.context.workers.offers.find(({ trouble }) => trouble);
    const trouble =
      ownTrouble ?? refused?.producer.trouble ?? (worker && `it tells worker ${worker.name}: ${worker.trouble}`);
    const waitedMs = this.timeWithout("redis", trouble !== undefined);
    if (waitedMs > waitSeconds * 1000)
      throw this.giveUp(`${redis.status === "ready" ? "cannot use" : "lost"} Redis at ${address}: ${trouble}`);
    if (waitedMs > duration("warnAfter"))
      this.warnOnce(`trouble with Redis at ${address}: ${trouble}; trying for up to ${waitSeconds} s`);
  }

  private checkWorkers(canTell: boolean): void {
    const { address } = this.connection;
    const { waitSeconds } = this.options;
    const { offers } = this.context.workers;
    const refusals = offers.flatMap(({ name, refusals }) => refusals.map((refusal) => `worker ${name}: ${refusal}`));
    for (const refusal of refusals) this.warnOnce(refusal);
    const lacking = [...this.queues.values()].filter(({ lacksWorkers }) => lacksWorkers);
    const names = lacking.map(({ spec }) => spec.languages.map(({ name }) => name).join(" with "));
    const lack =
      offers.length === 0
        ? `no worker is connected to ${address}; start one with "snake-judge worker --queue URL"`
        : `no worker at ${address} can run ${listSome([...new Set(names)], 10)}`;
    const isTesting = offers.some((offer) => offer.isTesting);
    const waitedMs = this.timeWithout("workers", canTell && lacking.length > 0 && !isTesting);
    const cause = [lack, ...refusals].join("\n");
    // Before grading has begun, it is the set-up that needs mending.
    if (waitedMs > waitSeconds * 1000) throw this.hasBegun ? this.giveUp(cause) : new UserError(cause);
    if (waitedMs > duration("warnAfter")) this.warnOnce(`${lack} (waiting up to ${waitSeconds} s)`);
  }

  private async watch(): Promise<void> {
    for await (const trouble of rounds(this.connection, duration("graderPoll"), () => this.announce())) {
      this.ending.signal.throwIfAborted();
      this.checkRedis(trouble);
      this.checkWorkers(trouble === undefined);
    }
  }

  /** A queue for each list of languages, so that a worker never even receives a job that it has no compiler for. */
  private queueFor(languages: [Language, ...Language[]], conditions: Conditions): LanguageQueue {
    const key = languages.map(this.digestOf).join();
    const spec = { name: `runs${this.queues.size}`, languages, conditions };
    const queue = this.queues.get(key) ?? new LanguageQueue(spec, this.context);
    this.queues.set(key, queue);
    return queue;
  }

  async survey(
    languages: readonly Language[],
    conditions: Conditions,
  ): Promise<Map<Language, readonly ToolchainInfo[]>> {
    const surveyOne = async (language: Language) =>
      [language, await this.queueFor([language], conditions).toolchains()] as const;
    return new Map(await this.unlessEnded(Promise.all(languages.map(surveyOne))));
  }

  /** Workers pass their self-tests before they offer a toolchain, so a survey leaves nothing to do. */
  async prepare(languages: readonly Language[], conditions: Conditions): Promise<void> {
    await this.survey(languages, conditions);
  }

  /** All that a worker must be able to run for this job, the program's own first. */
  private languagesOf({ program, trials }: Job): [Language, ...Language[]] {
    const ofInteractors = trials.flatMap(({ interactor }) => interactor?.program.language ?? []);
    const others = new Map(ofInteractors.map((language) => [this.digestOf(language), language]));
    others.delete(this.digestOf(program.language));
    return [program.language, ...others.values()];
  }

  async execute(job: Job): Promise<void> {
    const [first] = job.trials;
    this.hasBegun = true;
    if (first) await this.unlessEnded(this.queueFor(this.languagesOf(job), first.conditions).execute(job));
  }

  private async removeKeys(): Promise<void> {
    const { redis, keys, workers } = this.context;
    await this.watching.catch(() => {});
    await redis.del(keys.notice);
    // A worker that is still attached would write keys again after the sweep.
    const deadline = performance.now() + LEAVE_TIMEOUT_MS;
    while (workers.offers.length > 0 && performance.now() < deadline) {
      await sleep(duration("graderPoll"));
      await workers.refresh();
    }
    // The others are left by graders that were killed. Open ones are spared.
    for (const id of new Set([this.id, ...(await listContests(redis))])) await sweep(redis, id);
  }

  async close(): Promise<void> {
    this.ending.abort(new Error("the queue is closed"));
    const { redis, server } = this.context;
    const closing = Promise.all([
      server.close(),
      ...Array.from(this.queues.values(), ({ producer }) => producer.close()),
    ]);
    const sweeping = closing.then(() => (redis.status === "ready" ? this.removeKeys() : undefined));
    await settlesWithin(3 * LEAVE_TIMEOUT_MS, sweeping);
    redis.disconnect();
  }
}
