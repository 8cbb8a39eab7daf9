import type { Redis } from "ioredis";
import type { LimitFunction } from "p-limit";
import type { Sandbox } from "../../run/executor.js";
import type { Machine } from "../../run/machine.js";
import type { Keys } from "../keys.js";
import type { GraderClient } from "./grader-client.js";

/** What a worker shares between contests. */
export interface WorkerContext {
  readonly name: string;
  readonly redis: Redis;
  readonly machine: Machine;
  readonly sandbox: Sandbox;
  /** Bounds the jobs under way, over all contests and languages. */
  readonly jobs: LimitFunction;
  readonly log: (message: string) => void;
}

/** What it shares between the queues of one contest. */
export interface SessionContext extends WorkerContext {
  /** Of this worker in this contest. Names need not differ. */
  readonly id: string;
  readonly keys: Keys;
  readonly grader: GraderClient;
}
