import type { Margins, Requirement, Solution } from "../../contest/solutions/solution.js";
import { JudgeError } from "../../errors.js";
import type { OpenTask } from "../opened-task.js";
import type { Result } from "../report.js";
import { judgeOutcome } from "../results.js";
import type { RunRequest } from "../run-request.js";
import type { Runner } from "../runner.js";
import { trialsFor } from "../task-files.js";
import { type JuryProgram, runSolutions } from "./jury-programs.js";

type Bound = NonNullable<Requirement["bound"]>;

/** What a solution that has to pass is given, while the limit is not yet known. */
export const LONGEST_SECONDS = 60;

export interface Timed extends JuryProgram {
  /** On its slowest case, divided by its language's time factor. */
  readonly seconds: number;
  /** It ran out of time, so `seconds` is only what it was given. */
  readonly wasStopped: boolean;
  /** Of the cases that were run. */
  readonly results: readonly Result[];
}

function bounds({ requirements }: Solution, bound: Bound, id?: string): boolean {
  return requirements.some((each) => each.bound === bound && (id === undefined || (each.scope?.cases.has(id) ?? true)));
}

export interface TimingPlan {
  readonly bound: Bound;
  /** A solution is stopped at the first case that takes longer. */
  readonly seconds: number;
  readonly isFresh?: boolean;
  /** From grading, in case order. A case that ended by itself there is not run again. */
  readonly known?: ReadonlyMap<Solution, readonly Result[]>;
}

function planTiming(jury: JuryProgram, task: OpenTask, { bound, seconds, isFresh, known }: TimingPlan) {
  const cpuMs = Math.round(seconds * 1000);
  const results = (known?.get(jury.solution) ?? []).filter(
    ({ case: id, verdict }) => bounds(jury.solution, bound, id) && !["TLE", "SK", "JE"].includes(verdict),
  );
  const done = new Set(results.map((result) => result.case));
  const trials = trialsFor(task, jury.program, task.trials()).flatMap((trial, index) => {
    const id = task.cases[index]?.id ?? "";
    const isNeeded = bounds(jury.solution, bound, id) && !done.has(id);
    return isNeeded ? { ...trial, id, conditions: { ...trial.conditions, cpuMs } } : [];
  });
  // A solution that is stopped needs no more runs, and that is likeliest on a large input.
  trials.sort((left, right) => right.input.content.length - left.input.content.length);
  const faults: string[] = [];
  const wasStopped = () => results.some(({ verdict }) => verdict === "TLE");
  const request: RunRequest = {
    program: jury.program,
    trials,
    isFresh,
    isWanted: () => !wasStopped(),
    onChecked(index, checked) {
      if (checked.outcome.kind === "fault") faults.push(checked.outcome.message);
      results.push({ ...judgeOutcome(checked), case: trials[index]?.id ?? "" });
    },
  };
  const finish = (): Timed => {
    // The run that is missing may be the slowest, and without it the limit would be too tight.
    if (faults.length > 0) throw new JudgeError(`${jury.solution.source.path} could not be timed: ${faults[0]}`);
    const longest = results.reduce((most, result) => Math.max(most, result.cpuMs ?? 0), 0);
    const taken = wasStopped() ? seconds : longest / 1000 / jury.program.language.timeFactor;
    return { ...jury, seconds: taken, wasStopped: wasStopped(), results };
  };
  return { request, finish };
}

/** Times those of the solutions that bound the limit from one side. */
export function timeSolutions(solutions: readonly Solution[], task: OpenTask, runner: Runner, plan: TimingPlan) {
  const bounding = solutions.filter((solution) => bounds(solution, plan.bound));
  return runSolutions(bounding, task, runner, async (programs) => {
    const timings = programs.map((program) => planTiming(program, task, plan));
    await runner.run(timings.map(({ request }) => request));
    return timings.map(({ finish }) => finish());
  });
}

/** The least multiple of the resolution that leaves the margin above a time. */
export function limitAbove(seconds: number, { aboveAccepted, resolution }: Margins): number {
  const rounded = (value: number) => Number(value.toFixed(6));
  return rounded(resolution * Math.max(1, Math.ceil(rounded((seconds * aboveAccepted) / resolution))));
}
