import pLimit, { type LimitFunction } from "p-limit";

/** Bounds the work on this machine, and lets one task have the machine to itself. */
export class Slots {
  private readonly limit: LimitFunction;

  constructor(private readonly count: number) {
    this.limit = pLimit(count);
  }

  shared<Value>(task: () => Promise<Value>): Promise<Value> {
    return this.limit(task);
  }

  /** Takes every slot. They are requested back to back in one queue, so two such tasks cannot deadlock. */
  async alone<Value>(task: () => Promise<Value>): Promise<Value> {
    let release = () => {};
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    const takeSlot = () =>
      new Promise<void>((taken) =>
        this.limit(() => {
          taken();
          return released;
        }),
      );
    await Promise.all(Array.from({ length: this.count }, takeSlot));
    try {
      return await task();
    } finally {
      release();
    }
  }
}
