import { groupBy, once } from "../collections.js";
import { digest } from "../files/digest.js";
import { Spool } from "../files/spool.js";
import {
  type Conditions,
  type Executor,
  type Job,
  JURY_LIMITS,
  type Outcome,
  type ToolchainInfo,
} from "../run/executor.js";
import type { Language } from "../run/languages/language.js";
import type { Machine } from "../run/machine.js";
import { EMPTY_OUTPUT } from "../verdict.js";
import { type Checked, findRun, keepRun, type RunEntry, runKey } from "./cache/runs.js";
import { Store } from "./cache/store.js";
import { type Progress, ProgressTracker } from "./progress.js";
import { checkSafely, failedToCheck } from "./results.js";
import type { CheckedTrial, RunRequest } from "./run-request.js";
import { openMachine, type RunSetup } from "./run-setup.js";
import { retryInUtf8 } from "./utf8-retry.js";

export interface RunnerOptions {
  /** Paths that no program may read. */
  readonly secrets?: readonly string[];
  /** false caches builds alone, for inputs that will never come again. */
  readonly cachesRuns?: boolean;
  /** Runs programs somewhere other than on this machine. */
  readonly openRemote?: (setup: RunSetup) => Promise<Executor>;
}

/** A language that cannot start within the least memory of any of its cases cannot be judged fairly. */
function groupByLeastMemory(requests: readonly Pick<Job, "program" | "trials">[]): [Language[], Conditions][] {
  const least = new Map<Language, Conditions>();
  const add = (language: Language, conditions: Conditions) => {
    const known = least.get(language);
    if (!known || conditions.memoryKib < known.memoryKib) least.set(language, conditions);
  };
  for (const { program, trials } of requests)
    for (const { conditions, interactor } of trials) {
      add(program.language, conditions);
      if (interactor) add(interactor.program.language, { ...conditions, memoryKib: JURY_LIMITS.memoryKib });
    }
  const alike = groupBy(least, ([, { memoryKib }]) => memoryKib);
  return Array.from(alike.values(), (same) => [same.map(([language]) => language), same[0][1]]);
}

async function check(outcome: Outcome, { checker, conditions }: CheckedTrial): Promise<Checked> {
  if (!checker || outcome.kind !== "ran") return { outcome };
  const { interaction } = outcome;
  if (interaction)
    return { outcome, finding: await checker.checkInteraction?.({ ...outcome, interaction }).catch(failedToCheck) };
  if (outcome.lacksOutputFile && outcome.ending === "finished")
    return { outcome, finding: { ...EMPTY_OUTPUT, message: `${conditions.outputFile} was never created` } };
  const hasOutput = outcome.ending === "finished" || (outcome.exitCode !== undefined && outcome.output.length > 0);
  return hasOutput ? { outcome, finding: await checkSafely(checker, outcome.output) } : { outcome };
}

/** Runs programs and has their outputs checked, except where the cache knows the outcome. It starts nothing until it must. */
export class Runner {
  readonly spool = new Spool();
  private readonly opened: Promise<Executor>[] = [];
  private readonly runs: Store;
  readonly machine: () => Promise<Machine>;
  private readonly executor: () => Promise<Executor>;

  constructor(
    readonly setup: RunSetup,
    { secrets, cachesRuns = true, openRemote }: RunnerOptions = {},
  ) {
    this.runs = cachesRuns ? setup.store : new Store(undefined, setup.onWarning);
    const track = <Opened extends Executor>(opening: Promise<Opened>) => {
      this.opened.push(opening);
      return opening;
    };
    this.machine = once(() => track(openMachine(setup, secrets)));
    this.executor = openRemote ? once(() => track(openRemote(setup))) : this.machine;
  }

  /** Passes on what the cache holds, and returns a job for the rest. */
  private async takeCached(
    request: RunRequest,
    toolchains: readonly ToolchainInfo[],
    tracker: ProgressTracker,
  ): Promise<Job> {
    const { program, trials, isFresh, isWanted, isSerial, onChecked } = request;
    const store = this.runs;
    const programKey = digest(program, this.setup.sandbox);
    const entryOf = (trial: CheckedTrial): RunEntry => ({
      key: store.folder ? runKey(programKey, trial) : "",
      checkerKey: trial.checker?.isCostly ? trial.checker.key.bind(trial.checker) : undefined,
    });
    const takeOne = async (trial: CheckedTrial, index: number) => {
      const entry = entryOf(trial);
      // What a rejudge replaces must not come back, even where the new run is skipped, cut short or not kept.
      if (isFresh) store.delete(entry.key);
      const found = isFresh ? undefined : findRun(store, entry, toolchains);
      if (!found) return false;
      const { outcome, finding, toolchain } = found;
      const checked = finding ? { outcome, finding } : await check(outcome, trial);
      if (checked.finding !== finding && entry.checkerKey) keepRun(store, entry, checked, toolchain);
      onChecked(index, checked, toolchain);
      return true;
    };
    const missing: { trial: CheckedTrial; index: number }[] = [];
    for (const [index, trial] of trials.entries()) {
      const isKnown = store.folder && (await takeOne(trial, index));
      if (isKnown) tracker.addCached();
      else if (isWanted?.(index) ?? true) missing.push({ trial, index });
    }
    const onDone = tracker.addProgram(missing.length);
    const at = (position: number) => {
      const found = missing[position];
      if (found) return found;
      throw new RangeError(`there is no trial ${position} among ${missing.length}`);
    };
    const countUnwanted = (position: number) => {
      if (isWanted?.(at(position).index)) return true;
      onDone();
      return false;
    };
    return {
      program,
      isFresh,
      isSerial,
      trials: missing.map(({ trial }) => trial),
      isWanted: isWanted && countUnwanted,
      async onOutcome(position, outcome, toolchain) {
        const { trial, index } = at(position);
        const checked = await check(outcome, trial);
        keepRun(store, entryOf(trial), checked, toolchain);
        onChecked(index, checked, toolchain);
        onDone(outcome);
      },
    };
  }

  private async runOn(executor: Executor, requests: readonly RunRequest[], onProgress?: (progress: Progress) => void) {
    const needed = groupByLeastMemory(requests);
    if (needed.length === 0) return;
    const surveys = await Promise.all(needed.map(([languages, conditions]) => executor.survey(languages, conditions)));
    const toolchains = new Map(surveys.flatMap((survey) => [...survey]));
    const tracker = new ProgressTracker(onProgress);
    const jobs: Job[] = [];
    for (const request of requests) {
      const job = await this.takeCached(request, toolchains.get(request.program.language) ?? [], tracker);
      if (job.trials.length > 0) jobs.push(job);
    }
    for (const [languages, conditions] of groupByLeastMemory(jobs)) await executor.prepare(languages, conditions);
    tracker.start();
    await Promise.all(jobs.map((job) => executor.execute(job)));
  }

  private runWithRetries(
    executor: Executor,
    requests: readonly RunRequest[],
    onProgress?: (progress: Progress) => void,
  ) {
    return retryInUtf8(
      requests,
      (first) => this.runOn(executor, first, onProgress),
      (again) => this.runOn(executor, again),
    );
  }

  /** On the workers, where there is a queue. */
  async run(requests: readonly RunRequest[], onProgress?: (progress: Progress) => void): Promise<void> {
    if (requests.length > 0) await this.runWithRetries(await this.executor(), requests, onProgress);
  }

  async runHere(requests: readonly RunRequest[]): Promise<void> {
    await this.runWithRetries(await this.machine(), requests);
  }

  async close(): Promise<void> {
    for (const opening of this.opened) await (await opening.catch(() => undefined))?.close();
    this.spool.close();
    this.setup.store.enforceLimit();
  }
}
