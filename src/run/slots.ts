type Start = () => void;

/** A core is also idle for a moment between two runs of one program. */
const IDLE_MS = 50;

/** Bounds the work on this machine, and lets one task have the machine to itself. */
export class Slots {
  private readonly sharing: Start[] = [];
  private readonly solitary: Start[] = [];
  private taken = 0;
  private isEmptying = false;
  private idleTimer?: NodeJS.Timeout;

  constructor(private readonly count: number) {}

  /** Emptying the machine idles its cores, so solitary tasks gather until there are enough, or a core stays idle anyway. */
  private dispatch(hasStayedIdle = false): void {
    const { sharing, solitary, count } = this;
    clearTimeout(this.idleTimer);
    this.isEmptying = solitary.length > 0 && (this.isEmptying || solitary.length >= count || hasStayedIdle);
    if (!this.isEmptying) while (this.taken < count && sharing.length > 0) sharing.shift()?.();
    if (solitary.length === 0) return;
    if (this.taken === 0) {
      this.isEmptying = true;
      solitary.shift()?.();
    } else if (!this.isEmptying && this.taken < count) this.idleTimer = setTimeout(() => this.dispatch(true), IDLE_MS);
  }

  private async take<Value>(line: Start[], slots: number, task: () => Promise<Value>): Promise<Value> {
    await new Promise<void>((resolve) => {
      line.push(() => {
        this.taken += slots;
        resolve();
      });
      this.dispatch();
    });
    try {
      return await task();
    } finally {
      this.taken -= slots;
      this.dispatch();
    }
  }

  shared<Value>(task: () => Promise<Value>): Promise<Value> {
    return this.take(this.sharing, 1, task);
  }

  alone<Value>(task: () => Promise<Value>): Promise<Value> {
    return this.take(this.solitary, this.count, task);
  }
}
