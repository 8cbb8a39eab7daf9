import { randomUUID } from "node:crypto";
import type { Job, Outcome, ToolchainInfo, Trial } from "../../run/executor.js";

/** The trials of a job that go to one worker together. */
export class Batch {
  readonly id = randomUUID();
  readonly open: Map<number, Trial>;
  private readonly deliveries = new Map<number, Promise<void>>();

  constructor(
    readonly job: Job,
    trials: Iterable<[number, Trial]>,
  ) {
    this.open = new Map(trials);
  }

  /** The trials that still need a run. The job is asked about an unwanted one only once. */
  wanted(): number[] {
    for (const index of this.open.keys()) if (this.job.isWanted?.(index) === false) this.open.delete(index);
    return [...this.open.keys()];
  }

  /** A trial that was run twice counts once. */
  async deliver(index: number, outcome: Outcome, toolchain: ToolchainInfo): Promise<void> {
    const passOn = async () => this.job.onOutcome(index, outcome, toolchain);
    if (this.open.delete(index)) this.deliveries.set(index, passOn());
    await this.delivered(index);
  }

  /** An error of the job's owner ends the batch, and `finish` throws it. */
  async delivered(index: number): Promise<void> {
    await this.deliveries.get(index)?.catch(() => this.open.clear());
  }

  /** Ends each trial that is still open with this fault. */
  async finish(message: string): Promise<void> {
    for (const index of this.wanted()) await this.deliver(index, { kind: "fault", message }, { id: "", version: "" });
    await Promise.all(this.deliveries.values());
  }
}
