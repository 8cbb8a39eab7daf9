import pLimit from "p-limit";
import { connect, rounds } from "./connection.js";
import { keysOf, listContests, sweep } from "./keys.js";
import { duration } from "./timing.js";
import { ContestSession } from "./working/contest-session.js";
import type { WorkerContext } from "./working/context.js";

export interface WorkerOptions extends Omit<WorkerContext, "redis" | "jobs"> {
  readonly jobs: number;
  /** Asks the worker to finish its jobs and return. */
  readonly stop: AbortSignal;
}

/** Serves every contest on a Redis until it is told to stop, and sweeps those that have ended. */
export async function runWorker(url: string, { stop, jobs, ...rest }: WorkerOptions): Promise<void> {
  const { log, machine, name } = rest;
  await machine.start();
  const connection = await connect(url);
  const { redis, address } = connection;
  const context = { ...rest, redis, jobs: pLimit(jobs) };
  const sessions = new Map<string, ContestSession>();
  const endedAt = new Map<string, number>();

  const visit = async (id: string) => {
    const notice = await redis.get(keysOf(id).notice);
    if (notice !== null) {
      endedAt.delete(id);
      if (!sessions.has(id) && !stop.aborted) sessions.set(id, new ContestSession(id, context));
      return sessions.get(id)?.answer(notice);
    }
    const since = endedAt.get(id) ?? performance.now();
    endedAt.set(id, since);
    sessions.get(id)?.abandon();
    if (sessions.has(id) || performance.now() - since < duration("sweepAfter")) return;
    await sweep(redis, id);
    endedAt.delete(id);
  };

  const visitAll = async () => {
    for (const [id, { hasLeft }] of sessions) if (hasLeft) sessions.delete(id);
    const visits = Array.from(new Set([...(await listContests(redis)), ...sessions.keys(), ...endedAt.keys()]), visit);
    // A full Redis refuses offers, which must not keep the remains that fill it from being swept.
    await Promise.allSettled(visits);
    await Promise.all(visits);
  };

  stop.addEventListener("abort", () => {
    for (const session of sessions.values()) session.leave();
  });
  log(`worker ${name} is ready, and waits for contests at ${address}`);
  let lastTrouble: string | undefined;
  for await (const trouble of rounds(connection, duration("workerPoll"), visitAll)) {
    if (trouble !== lastTrouble)
      log(trouble ? `trouble with Redis at ${address}: ${trouble}; trying again` : "Redis is back");
    lastTrouble = trouble;
    // With no Redis there is nobody to hand results to; the jobs will be redone.
    if (stop.aborted && (sessions.size === 0 || trouble)) break;
  }
  for (const session of sessions.values()) session.abandon();
  redis.disconnect();
}
