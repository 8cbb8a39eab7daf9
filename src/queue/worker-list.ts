import type { Redis } from "ioredis";
import type { ToolchainInfo } from "../run/executor.js";
import type { Keys } from "./keys.js";
import { type Offer, offerSchema, readJson } from "./messages.js";
import { duration } from "./timing.js";

/**
 * The workers that have answered one contest's notice, with the results of their self-tests. BullMQ's `getWorkers`
 * will not do: it lists connections, so it keeps a worker that has frozen, and lacks one that refuses.
 */
export class WorkerList {
  offers: (Offer & { id: string; heardAt: number })[] = [];

  constructor(
    private readonly redis: Redis,
    private readonly keys: Keys,
  ) {}

  /** Removes those that have fallen silent. That goes by our own clock, so the machines' clocks need not agree. */
  async refresh(): Promise<void> {
    const stored = await this.redis.hgetall(this.keys.offers);
    const now = performance.now();
    this.offers = Object.entries(stored).flatMap(([id, json]) => {
      const offer = readJson(offerSchema, json);
      const unchanged = this.offers.find((known) => known.id === id && known.beat === offer?.beat);
      return offer ? { ...offer, id, heardAt: unchanged?.heardAt ?? now } : [];
    });
    for (const { id, heardAt } of this.offers)
      if (now - heardAt > duration("workerTimeout")) await this.redis.hdel(this.keys.offers, id);
  }

  serving(queue: string): { id: string; toolchain: ToolchainInfo }[] {
    return this.offers.flatMap(({ id, toolchains }) =>
      toolchains.filter((each) => each.queue === queue).map(({ toolchain }) => ({ id, toolchain })),
    );
  }
}
