import { type Content, chunksOf } from "../../files/content.js";
import type { Check, RunChecker } from "./compile-checker.js";

/** The time for a first look at an output that may hang the checker, given what the answer took. */
export function briefLimit(onAnswer: Check | undefined): number {
  return 1000 + (onAnswer && !onAnswer.isOutOfTime ? 10 * onAnswer.cpuMs : 0);
}

/** What the checker is known, or is feared, to hang on. */
export type Suspicion = "words for numbers" | "too few tokens" | "anything";

function shapeOf(content: Content): { tokens: number; hasWords: boolean } {
  const [start] = chunksOf(content);
  const tokens = start?.toString("latin1").match(/\S+/g) ?? [];
  return { tokens: tokens.length, hasWords: tokens.some((token) => Number.isNaN(Number(token))) };
}

/** A loop that reads numbers spins on a word, or at the end of the file. Only the start of each file is looked at. */
export function suspect(output: Content, answer: Content): Suspicion | undefined {
  const [given, expected] = [shapeOf(output), shapeOf(answer)];
  if (given.hasWords && expected.tokens > 0 && !expected.hasWords) return "words for numbers";
  return given.tokens < expected.tokens && output.length < answer.length ? "too few tokens" : undefined;
}

/**
 * Spares a task's checker from hanging for its full time again and again. A suspected output gets a brief run, and then
 * a full one, unless an output under the same suspicion has already used up a full one.
 */
export class Hangs {
  private readonly known = new Set<Suspicion>();
  private queue: Promise<unknown> = Promise.resolve();

  async check(
    run: RunChecker,
    output: Content,
    suspicion: Suspicion,
    briefMs: number,
  ): Promise<Check & { isCut?: true }> {
    const brief = await run(output, briefMs);
    if (!brief.isOutOfTime) return brief;
    // One at a time, or all that wait would start before the first had shown the hang.
    const turn = this.queue.then(async () => {
      if (this.known.has(suspicion)) {
        const fault = "it was stopped early, having used all its CPU time on an output like this one";
        return { ...brief, ruling: { fault }, isCut: true as const };
      }
      const full = await run(output);
      if (full.isOutOfTime) this.known.add(suspicion);
      return full;
    });
    this.queue = turn.catch(() => undefined);
    return turn;
  }
}
