import type { Redis } from "ioredis";

/** The set of contests that are open, or whose remains are still to be swept. */
export const CONTESTS = "snake-judge:contests";

/** Everything of one contest, BullMQ's keys included, lies under one prefix. */
export function keysOf(contestId: string) {
  const prefix = `snake-judge:contest:${contestId}`;
  return {
    prefix,
    /** Expires unless the grader renews it, which is how a killed grader's contest ends. */
    notice: `${prefix}:notice`,
    offers: `${prefix}:offers`,
  };
}

export type Keys = ReturnType<typeof keysOf>;

/** The queue that the grader serves. Those that the workers serve are named in the notice. */
export const REQUESTS = "requests";

export async function listContests(redis: Redis): Promise<string[]> {
  return (await redis.smembers(CONTESTS)).filter((id) => /^[\da-f-]{36}$/.test(id));
}

/** Deletes what is left of a contest, unless it is open. */
export async function sweep(redis: Redis, contestId: string): Promise<void> {
  const { prefix, notice } = keysOf(contestId);
  if (await redis.exists(notice)) return;
  for await (const keys of redis.scanStream({ match: `${prefix}:*`, count: 1000 })) {
    if (keys.length > 0) await redis.unlink(keys);
  }
  await redis.srem(CONTESTS, contestId);
}
