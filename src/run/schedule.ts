import pLimit, { type LimitFunction } from "p-limit";
import type { Job } from "./executor.js";

/**
 * Decides which trials are under way, from their start until their outcome has been dealt with. That bounds the builds
 * in memory and the outputs on disk. Programs finish in order, so that a killed run has most to resume from.
 */
export class Schedule {
  private readonly programs: LimitFunction;

  constructor(private readonly jobs: number) {
    this.programs = pLimit(2 * jobs);
  }

  admit(work: () => Promise<void>): Promise<void> {
    return this.programs(work);
  }

  /**
   * Starts trials in order, one after another while there are enough other programs to keep the machine busy.
   * Where an outcome may make later trials needless, none is started just to have it waiting.
   */
  async runTrials({ trials, isWanted, isSerial }: Job, run: (index: number) => Promise<void>): Promise<void> {
    const width = () => (isSerial ? 1 : Math.ceil(((isWanted ? 1 : 2) * this.jobs) / this.programs.activeCount));
    const running = new Set<Promise<void>>();
    const errors: unknown[] = [];
    for (let index = 0; index < trials.length && errors.length === 0; index++) {
      const trial: Promise<void> = run(index)
        .catch((error) => void errors.push(error))
        .then(() => void running.delete(trial));
      running.add(trial);
      while (running.size >= width()) await Promise.race(running);
    }
    await Promise.all(running);
    if (errors.length > 0) throw errors[0];
  }
}
