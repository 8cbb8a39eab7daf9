import { availableParallelism } from "node:os";
import { join } from "node:path";
import { within } from "../contest/cases/limits.js";
import type { Limits, Task } from "../contest/model.js";
import { LIMIT_RANGES } from "../contest/settings.js";
import { UserError } from "../errors.js";
import { packageRoot } from "../package-info.js";
import { type Conditions, SANDBOXES, type Sandbox } from "../run/executor.js";
import type { Machine } from "../run/machine.js";
import { defaultCacheFolder, Store } from "./cache/store.js";

export interface RunOptions {
  /** Runs at a time. The default is the number of cores. */
  readonly jobs?: number;
  /** Seconds of CPU time. The default is suite.yaml's or the package's, else 1. */
  readonly timeLimit?: number;
  /** MiB. The default is suite.yaml's or the package's, else 512. */
  readonly memoryLimit?: number;
  readonly sandbox?: Sandbox;
  /** false neither reads nor writes the cache. */
  readonly cache?: boolean;
  /** Trouble with the cache or the queue, as it happens. Warnings about files are in the report. */
  readonly onWarning?: (message: string) => void;
}

export interface RunSetup {
  readonly sandbox: Sandbox;
  readonly jobs: number;
  readonly store: Store;
  readonly onWarning: (message: string) => void;
}

export function setUpRuns(options: RunOptions): RunSetup {
  const { sandbox = "bubblewrap", onWarning = () => {} } = options;
  if (!SANDBOXES.includes(sandbox))
    throw new UserError(`the sandbox must be ${SANDBOXES.join(" or ")}, found ${sandbox}`);
  return {
    sandbox,
    jobs: Math.floor(within("the number of jobs", options.jobs ?? availableParallelism(), LIMIT_RANGES.jobs)),
    store: new Store(options.cache === false ? undefined : defaultCacheFolder(), onWarning),
    onWarning,
  };
}

export function conditionsOf(task: Task, limits: Limits, outputBytes: number): Conditions {
  const { io, inputFile, outputFile } = task;
  const countsDeclared = task.memory === "declared";
  const cpuMs = Math.round(limits.timeSeconds * 1000);
  return { cpuMs, memoryKib: limits.memoryMib * 1024, countsDeclared, outputBytes, io, inputFile, outputFile };
}

/** Loads the code that runs programs only now: a contest of output files never needs it. */
export async function openMachine({ store, ...setup }: RunSetup, secrets: readonly string[] = []): Promise<Machine> {
  const [{ Machine }, { cacheBuilds }] = await Promise.all([import("../run/machine.js"), import("./cache/builds.js")]);
  const ours = [
    defaultCacheFolder(),
    ...["cases", "examples", "reports", "test"].map((name) => join(packageRoot, name)),
  ];
  return new Machine({ ...setup, builds: cacheBuilds(store), secrets: [...secrets, ...ours] });
}

/** Closes something however the work ends. */
export async function using<Opened extends { close(): Promise<void> }, Value>(
  opening: Opened | Promise<Opened>,
  work: (opened: Opened) => Promise<Value>,
): Promise<Value> {
  const opened = await opening;
  try {
    return await work(opened);
  } finally {
    await opened.close();
  }
}
