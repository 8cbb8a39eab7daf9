import type { FoundCause, Subject } from "../subject.js";
import { CLEARLY_LARGER, type GradedCase, hasAnswer, indexesOf, type SomeCases, tally } from "./graded-cases.js";

/** An input that a person can read through. Every Snake board is shorter. */
const TINY_BYTES = 300;
const LEAST_TELLING_MS = 10;
const OVER_CPU = /^used more than (\d+) ms/;

function toTiming({ size, result }: GradedCase) {
  return { size, ms: result.cpuMs ?? 0 };
}

/** The times only illustrate. They differ a little between gradings, so the guess goes by verdicts and sizes. */
export function explainTimeouts(lost: SomeCases, all: readonly GradedCase[], subject: Subject): FoundCause {
  const [first] = lost;
  const finished = all.filter(hasAnswer);
  const smaller = finished.filter(({ magnitude }) => magnitude * CLEARLY_LARGER <= first.magnitude);
  const larger = finished.filter(({ magnitude }) => magnitude >= first.magnitude * CLEARLY_LARGER);
  const [least, most] = [smaller[0], smaller.at(-1)];
  const grows =
    least && most && (most.result.cpuMs ?? 0) >= LEAST_TELLING_MS && most.magnitude >= least.magnitude * CLEARLY_LARGER;
  const isSmallest = !all.some(({ magnitude }) => magnitude * CLEARLY_LARGER <= first.magnitude);
  const limitMs = OVER_CPU.exec(first.result.message ?? "")?.[1];
  const skipsOver = isSmallest && larger.some(({ isLost }) => !isLost);
  const neverEnds = lost.length === all.length;
  const inputBytes = subject.task.checkers[first.index]?.input().content.length ?? 0;
  const mayHang = (skipsOver || neverEnds || !limitMs) && inputBytes <= TINY_BYTES;
  return {
    facts: {
      id: "too-slow",
      ...tally(lost, all, subject),
      size: first.size,
      timings: (grows ? [least, most] : smaller.slice(-1)).map(toTiming),
      largerFinished: larger.slice(-1).map(toTiming)[0],
      ...(limitMs ? { limitMs: Number(limitMs) } : { waited: first.result.message }),
      guess: skipsOver ? "loop" : neverEnds ? "loop-or-slow" : undefined,
    },
    caseIndexes: indexesOf(lost),
    certainty: "verdict",
    ...(!mayHang && { example: async () => undefined }),
  };
}
