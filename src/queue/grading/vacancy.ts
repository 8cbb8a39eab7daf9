import type { Redis } from "ioredis";
import type { Conditions, Job, ToolchainInfo } from "../../run/executor.js";
import type { Language } from "../../run/languages/language.js";
import { type Keys, queueName } from "../keys.js";
import type { Crew } from "./crew.js";
import { JobBoard } from "./job-board.js";
import { Ticket } from "./ticket.js";

/** Long enough for every worker to have seen the notice. */
const ROLL_CALL_MS = 600;
/** Lets several workers share a program that has many cases. */
const TRIALS_PER_TICKET = 25;

interface Place {
  readonly redis: Redis;
  readonly keys: Keys;
  readonly crew: Crew;
  /** In the notice. */
  readonly position: number;
}

/** One language that a contest wants workers for. */
export class Vacancy {
  readonly board: JobBoard;
  /** By id. One whose worker has left stays, because the cache may hold its runs. */
  private readonly offered = new Map<string, ToolchainInfo>();
  private readonly calledAt = performance.now();
  private readonly rollCall: Promise<void>;
  private endRollCall = () => {};

  constructor(
    readonly language: Language,
    /** For the workers' self-tests. */
    readonly conditions: Conditions,
    private readonly place: Place,
  ) {
    this.board = new JobBoard(queueName(place.position), place.keys.prefix, place.redis);
    this.rollCall = new Promise((resolve) => {
      this.endRollCall = resolve;
    });
  }

  /** Whether someone waits for a worker that is not there. */
  get isLacking(): boolean {
    const { crew, position } = this.place;
    return (this.offered.size === 0 || this.board.isBusy) && crew.offersFor(position).length === 0;
  }

  async tend(): Promise<void> {
    const { crew, position } = this.place;
    for (const { toolchain } of crew.offersFor(position)) this.offered.set(toolchain.id, toolchain);
    if (this.offered.size > 0 && performance.now() - this.calledAt >= ROLL_CALL_MS) this.endRollCall();
    await this.board.tend(crew.capacity);
  }

  /** Only the first calls wait. */
  async toolchains(): Promise<ToolchainInfo[]> {
    await this.rollCall;
    return [...this.offered.values()];
  }

  async execute(job: Job): Promise<void> {
    const trials = [...job.trials.entries()];
    const parts: Promise<void>[] = [];
    for (let first = 0; first < trials.length; first += TRIALS_PER_TICKET) {
      const part = this.board.run(new Ticket(job, trials.slice(first, first + TRIALS_PER_TICKET), this.place.position));
      // Whether a later trial is wanted depends on these.
      if (job.isWanted) await part;
      else parts.push(part);
    }
    await Promise.all(parts);
  }
}
