import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import { messageOf } from "../errors.js";
import type { Sandbox } from "../run/executor.js";
import type { Machine } from "../run/machine.js";
import { connect, settlesWithin } from "./connection.js";
import { keysOf, listContests, sweep } from "./keys.js";
import { Shift, type Workplace } from "./shift.js";

export interface WorkerOptions {
  readonly name: string;
  readonly machine: Machine;
  readonly sandbox: Sandbox;
  readonly jobs: number;
  readonly log: (message: string) => void;
  /** Asks the worker to finish its jobs and return. */
  readonly stop: AbortSignal;
}

const POLL_MS = 250;
const SILENCE_MS = 3000;
/** The grader sweeps its own contest. This long after, it must be dead. */
const SWEEP_AFTER_MS = 5000;

/** Keeps a shift going for each open contest, and clears away the contests that have ended. */
class Attendance {
  private readonly shifts = new Map<string, Shift>();
  private readonly leaving = new Set<string>();
  private readonly endedAt = new Map<string, number>();

  constructor(private readonly place: Workplace) {}

  private leave(id: string, shift: Shift): void {
    if (this.leaving.has(id)) return;
    const finish = async () => {
      await shift.leave();
      this.shifts.delete(id);
      await shift.withdrawOffer();
    };
    this.leaving.add(id);
    finish()
      .catch((error) => this.place.log(messageOf(error)))
      .finally(() => this.leaving.delete(id));
  }

  async update(isStopping: boolean): Promise<void> {
    const { redis } = this.place;
    for (const id of new Set([...(await listContests(redis)), ...this.shifts.keys(), ...this.endedAt.keys()])) {
      const notice = await redis.get(keysOf(id).notice);
      if (notice === null) this.endedAt.set(id, this.endedAt.get(id) ?? Date.now());
      else this.endedAt.delete(id);
      const isAway = !this.shifts.has(id) && !this.leaving.has(id);
      if (notice !== null && isAway && !isStopping) this.shifts.set(id, new Shift(id, notice, this.place));
      const shift = this.shifts.get(id);
      if (shift && (notice === null || shift.isBroken)) this.leave(id, shift);
      if (notice !== null) await shift?.beat();
      if (isAway && Date.now() - (this.endedAt.get(id) ?? Date.now()) > SWEEP_AFTER_MS) {
        await sweep(redis, id);
        this.endedAt.delete(id);
      }
    }
  }

  leaveAll(): void {
    for (const [id, shift] of this.shifts) this.leave(id, shift);
  }

  get isIdle(): boolean {
    return this.shifts.size === 0 && this.leaving.size === 0;
  }
}

/** Serves every contest on a Redis until it is told to stop. */
export async function runWorker(url: string, { stop, jobs, ...rest }: WorkerOptions): Promise<void> {
  const { log, machine, name } = rest;
  await machine.start();
  const { redis, address } = await connect(url);
  const attendance = new Attendance({ ...rest, redis, jobs: pLimit(jobs) });
  stop.addEventListener("abort", () => attendance.leaveAll());
  log(`worker ${name} is ready, and waits for contests at ${address}`);

  let lastTrouble: string | undefined;
  let updating: Promise<string | undefined> | undefined;
  while (!stop.aborted || !attendance.isIdle) {
    updating ??= attendance.update(stop.aborted).then(() => undefined, messageOf);
    const hasAnswered = await settlesWithin(SILENCE_MS, updating);
    const trouble = hasAnswered ? await updating : "it does not answer";
    if (hasAnswered) updating = undefined;
    if (trouble !== lastTrouble)
      log(trouble ? `trouble with Redis at ${address}: ${trouble}; trying again` : "Redis is back");
    lastTrouble = trouble;
    if (stop.aborted) attendance.leaveAll();
    // With no Redis there is nobody to hand results to; the jobs will be redone.
    if (stop.aborted && trouble) break;
    await sleep(POLL_MS);
  }
  redis.disconnect();
}
