import type { CaseChecker } from "../../check/checker.js";
import type { Diagnosis } from "../../grade/report.js";
import type { ProbeKind, ProbeRun, ProbeRunner } from "./probe-runner.js";

export interface NamedMistake {
  readonly diagnosis?: Diagnosis;
  /** The rule at stake on the failing case. */
  readonly explanation?: string;
}

/** Makes one task's cases, each with its checker. Snake's is built in; other tasks name a generator and a solver. */
export interface CaseGenerator<Probe extends CaseChecker, Run extends ProbeRun> extends ProbeKind<Probe, Run> {
  /** A case depends on nothing but the seed and its position, and its size grows with the position. */
  make(seed: number, positions: readonly number[]): Probe[] | Promise<Probe[]>;
  /** Looks for a smaller case that fails in the same way. */
  shrink(failure: Run, probeRunner: ProbeRunner<Probe, Run>, seed: number): Promise<Run>;
  nameMistake?(failure: Run, probeRunner: ProbeRunner<Probe, Run>): Promise<NamedMistake>;
}

const MADE_AT_ONCE = 24;

export function positionsFrom(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}

/** The first cases of a seed, made as they are needed. */
export async function* casesOf<Probe extends CaseChecker>(
  { make }: Pick<CaseGenerator<Probe, ProbeRun>, "make">,
  seed: number,
  count: number,
): AsyncGenerator<Probe> {
  for (let first = 0; first < count; first += MADE_AT_ONCE)
    yield* await make(seed, positionsFrom(first, Math.min(MADE_AT_ONCE, count - first)));
}
