import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { memoize } from "../collections.js";
import { JudgeError, UserError } from "../errors.js";
import { digest } from "../files/digest.js";
import type { Conditions, Executor, Job, Sandbox, ToolchainInfo } from "../run/executor.js";
import type { Language } from "../run/languages/language.js";
import { judgeVersion } from "../run/version.js";
import { type Connection, connect, rounds, settlesWithin } from "./connection.js";
import { Crew } from "./grading/crew.js";
import { Desk } from "./grading/desk.js";
import { Patience } from "./grading/patience.js";
import { Vacancy } from "./grading/vacancy.js";
import { CONTESTS, keysOf, listContests, sweep } from "./keys.js";

export interface RemoteOptions {
  readonly sandbox: Sandbox;
  /** How long to do without Redis, or without a worker for some language. */
  readonly waitSeconds: number;
  /** Whether finished runs are cached, so that grading again would resume. */
  readonly isCached: boolean;
  readonly warn: (message: string) => void;
}

const POLL_MS = 100;
const NOTICE_LIFE_MS = 15_000;
const FAREWELL_MS = 3000;

/** `calling` until the first job is given, and `ended` once the contest is closed or cannot go on. */
type State = { readonly is: "calling" | "grading" } | { readonly is: "ended"; readonly error: unknown };

/** Runs programs on workers, through Redis. */
export class Remote implements Executor {
  private readonly id = randomUUID();
  private readonly keys = keysOf(this.id);
  private readonly crew = new Crew();
  private readonly desk: Desk;
  /** By the digest of the language: two tasks may define one id differently, or two objects alike. */
  private readonly vacancies = new Map<string, Vacancy>();
  private readonly keyOf = memoize((language: Language) => digest(language));
  /** How to fail each caller that is waiting. */
  private readonly waiting = new Set<(error: unknown) => void>();
  private readonly warned = new Set<string>();
  private readonly watching: Promise<void>;
  private state: State = { is: "calling" };

  private constructor(
    private readonly connection: Connection,
    private readonly options: RemoteOptions,
  ) {
    const findTicket = (id: string) => [...this.vacancies.values()].flatMap(({ board }) => board.find(id) ?? [])[0];
    this.desk = new Desk(connection.redis, this.keys, this.crew, findTicket);
    this.watching = this.watch().catch((error) => this.end(error));
  }

  static async open(url: string, options: RemoteOptions): Promise<Remote> {
    return new Remote(await connect(url), options);
  }

  private warnOnce(message: string): void {
    if (!this.warned.has(message)) this.options.warn(message);
    this.warned.add(message);
  }

  private giveUp(cause: string): JudgeError {
    const resume = "\nfinished runs are cached, so grading again resumes from here";
    return new JudgeError(this.options.isCached && this.state.is === "grading" ? cause + resume : cause);
  }

  private end(error: unknown): void {
    if (this.state.is !== "ended") this.state = { is: "ended", error };
    for (const fail of this.waiting) fail(error);
  }

  /** Not `Promise.race`, which would keep something of every call for as long as the contest lasts. */
  private unlessEnded<Value>(work: () => Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      if (this.state.is === "ended") return reject(this.state.error);
      this.waiting.add(reject);
      work()
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** Writes all that Redis should hold, so that one that has restarted is mended too. */
  private async exchange(): Promise<void> {
    const { redis } = this.connection;
    const vacancies = [...this.vacancies.values()];
    const languages = vacancies.map(({ language, conditions }) => ({ language, conditions }));
    const notice = JSON.stringify({ version: judgeVersion(), sandbox: this.options.sandbox, languages });
    await Promise.all([redis.set(this.keys.notice, notice, "PX", NOTICE_LIFE_MS), redis.sadd(CONTESTS, this.id)]);
    this.crew.update(await redis.hgetall(this.keys.offers));
    for (const vacancy of vacancies) await vacancy.tend();
  }

  private checkRedis(trouble: string | undefined, patience: Patience): void {
    const { redis, address } = this.connection;
    const wait = patience.note(trouble !== undefined);
    if (wait === "too-long")
      throw this.giveUp(`${redis.status === "ready" ? "cannot use" : "lost"} Redis at ${address}: ${trouble}`);
    if (wait === "worth-a-warning")
      this.warnOnce(`trouble with Redis at ${address}: ${trouble}; trying for up to ${this.options.waitSeconds} s`);
  }

  private checkWorkers(canTell: boolean, patience: Patience): void {
    for (const refusal of this.crew.refusals()) this.warnOnce(refusal);
    const lacking = [...this.vacancies.values()].flatMap(({ isLacking, language }) => (isLacking ? language.name : []));
    const lack = this.crew.describeLack(lacking, this.connection.address);
    const wait = patience.note(canTell && lacking.length > 0 && !this.crew.isTesting);
    const cause = [lack, ...this.crew.refusals()].join("\n");
    // Before grading has begun, it is the set-up that needs mending.
    if (wait === "too-long") throw this.state.is === "calling" ? new UserError(cause) : this.giveUp(cause);
    if (wait === "worth-a-warning") this.warnOnce(`${lack} (waiting up to ${this.options.waitSeconds} s)`);
  }

  private async watch(): Promise<void> {
    const withRedis = new Patience(this.options.waitSeconds);
    const withWorkers = new Patience(this.options.waitSeconds);
    for await (const trouble of rounds(this.connection, POLL_MS, () => this.exchange())) {
      if (this.state.is === "ended") return;
      this.checkRedis(trouble ?? this.desk.mailbox.trouble ?? this.crew.trouble, withRedis);
      this.checkWorkers(trouble === undefined, withWorkers);
    }
  }

  survey(languages: readonly Language[], conditions: Conditions): Promise<Map<Language, readonly ToolchainInfo[]>> {
    const surveyOne = async (language: Language) => {
      const key = this.keyOf(language);
      const place = { redis: this.connection.redis, keys: this.keys, crew: this.crew, position: this.vacancies.size };
      const vacancy = this.vacancies.get(key) ?? new Vacancy(language, conditions, place);
      this.vacancies.set(key, vacancy);
      return [language, await vacancy.toolchains()] as const;
    };
    return this.unlessEnded(async () => new Map(await Promise.all(languages.map(surveyOne))));
  }

  /** Workers pass their self-tests before they offer a toolchain, so a survey leaves nothing to do. */
  async prepare(languages: readonly Language[], conditions: Conditions): Promise<void> {
    await this.survey(languages, conditions);
  }

  execute(job: Job): Promise<void> {
    return this.unlessEnded(async () => {
      const vacancy = this.vacancies.get(this.keyOf(job.program.language));
      if (!vacancy) throw new Error(`${job.program.language.name} was not surveyed`);
      this.state = { is: "grading" };
      await vacancy.execute(job);
    });
  }

  private async withdraw(): Promise<void> {
    const { redis } = this.connection;
    await this.watching;
    await redis.del(this.keys.notice);
    // A worker that is still attached would write keys again after the sweep.
    for (let waited = 0; !this.crew.isEmpty && waited < FAREWELL_MS; waited += POLL_MS) {
      await sleep(POLL_MS);
      this.crew.update(await redis.hgetall(this.keys.offers));
    }
    await Promise.all(Array.from(this.vacancies.values(), ({ board }) => board.close()));
    // The others are left by graders that were killed. Open ones are spared.
    for (const id of new Set([this.id, ...(await listContests(redis))])) await sweep(redis, id);
  }

  async close(): Promise<void> {
    this.end(new Error("the queue is closed"));
    this.desk.close();
    const { redis } = this.connection;
    if (redis.status === "ready") await settlesWithin(3 * FAREWELL_MS, this.withdraw());
    redis.disconnect();
  }
}
