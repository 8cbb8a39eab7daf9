import { sum } from "../collections.js";
import type { Outcome } from "../run/executor.js";

export interface Progress {
  readonly total: number;
  /** Of the total, how many the cache already held. */
  readonly cached: number;
  readonly done: number;
  /** An estimate. These two are there once a program has been run. */
  readonly secondsLeft?: number;
  /** Of the time that runs have taken so far, the share that went to timeouts. */
  readonly timeoutShare?: number;
}

/** What starting and checking add to any run, roughly. */
const OVERHEAD_MS = 5;

/** Counts runs, and judges how long the rest will take from what each program's own have taken. */
export class ProgressTracker {
  private readonly counts = { total: 0, cached: 0, done: 0 };
  /** Each with the pace of its latest runs, as cases tend to grow. */
  private readonly underWay = new Set<{ runsLeft: number; paceMs: number }>();
  private startedAt = 0;
  private spentMs = 0;
  private timeoutMs = 0;

  constructor(
    private readonly onProgress?: (progress: Progress) => void,
    private readonly now = () => performance.now(),
  ) {}

  addCached(): void {
    this.counts.total++;
    this.counts.cached++;
    this.counts.done++;
  }

  /** Returns what to call as each of its runs ends, with no outcome for one that was not needed. */
  addProgram(runs: number): (outcome?: Outcome) => void {
    const program = { runsLeft: runs, paceMs: 0 };
    this.counts.total += runs;
    return (outcome) => {
      const run = outcome?.kind === "ran" ? outcome : undefined;
      const ms = run ? run.wallMs + OVERHEAD_MS : 0;
      program.paceMs = program.runsLeft === runs ? ms : (program.paceMs + ms) / 2;
      if (--program.runsLeft > 0) this.underWay.add(program);
      else this.underWay.delete(program);
      this.spentMs += ms;
      if (run?.ending === "out-of-time") this.timeoutMs += ms;
      this.counts.done++;
      this.onProgress?.({ ...this.counts, ...(this.spentMs > 0 && this.estimate()) });
    };
  }

  start(): void {
    this.startedAt = this.now();
    this.onProgress?.({ ...this.counts });
  }

  private estimate(): Pick<Progress, "secondsLeft" | "timeoutShare"> {
    const { counts, spentMs } = this;
    const underWay = [...this.underWay];
    const restMs = sum(underWay.map(({ runsLeft, paceMs }) => runsLeft * paceMs));
    const runsOfBegun = counts.done - counts.cached + sum(underWay.map(({ runsLeft }) => runsLeft));
    // Programs that have not begun are taken to be like those that have.
    const wholeMs = ((spentMs + restMs) * (counts.total - counts.cached)) / runsOfBegun;
    // The time that has passed takes in compiling, repeats, and however many cores or workers there are.
    const elapsedSeconds = (this.now() - this.startedAt) / 1000;
    return { secondsLeft: elapsedSeconds * (wholeMs / spentMs - 1), timeoutShare: this.timeoutMs / spentMs };
  }
}
