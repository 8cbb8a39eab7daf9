import { OUR_DEFAULT } from "../../contest/cases/limits.js";
import type { JurySolutions } from "../../contest/solutions/solution.js";
import { FROM_SOLUTIONS, timeAccepted } from "../../grade/jury/derive-limit.js";
import { limitAbove, type Timed, type TimingPlan, timeSolutions } from "../../grade/jury/time-solutions.js";
import type { OpenTask } from "../../grade/opened-task.js";
import type { Runner } from "../../grade/runner.js";

export interface SolutionTime {
  readonly file: string;
  /** On its slowest case, divided by its language's time factor. */
  readonly seconds: number;
  /** It was stopped, so it takes longer than that. */
  readonly stopped: boolean;
}

export interface Timing {
  readonly task: string;
  readonly limitSeconds: number;
  readonly slowestAccepted?: SolutionTime;
  readonly fastestTooSlow?: SolutionTime;
  readonly suggestedSeconds?: number;
}

function show({ solution, seconds, wasStopped }: Timed): SolutionTime {
  return { file: solution.file, seconds: Number(seconds.toFixed(3)), stopped: wasStopped };
}

/** Times the solutions on both sides of the limit, further than the limit itself would let them run. */
export async function suggestLimit(
  jury: JurySolutions,
  task: OpenTask,
  runner: Runner,
  known: TimingPlan["known"],
  warn: (message: string) => void,
) {
  const limitSeconds = task.limits.timeSeconds;
  // A limit that was derived is shown with the very times that gave it.
  const isDerived = task.limitsFrom.time === FROM_SOLUTIONS;
  const [slowest] = (await timeAccepted(jury, task, runner, isDerived ? {} : { known })).counted;
  const suggestedSeconds = slowest && limitAbove(slowest.seconds, jury.margins);
  if (task.limitsFrom.time === OUR_DEFAULT && suggestedSeconds && suggestedSeconds > limitSeconds)
    warn(
      `task ${task.id}: no time limit is stated, so it is ${limitSeconds} s; --rules icpc would take the suggested ${suggestedSeconds} s`,
    );
  const { belowTooSlow } = jury.margins;
  // Slow Python can suggest many times the stated limit, and waiting that out would take longer than all the rest.
  const isStated = task.limitsFrom.time !== OUR_DEFAULT;
  const seconds = belowTooSlow * Math.max(limitSeconds, isStated ? 0 : (suggestedSeconds ?? 0));
  const { values } = await timeSolutions(jury.solutions, task, runner, { bound: "upper", seconds, known });
  const [fastest] = values
    .filter(({ results }) => results.every(({ verdict }) => verdict !== "CE"))
    .sort((left, right) => left.seconds - right.seconds);
  if (suggestedSeconds && fastest && !fastest.wasStopped && fastest.seconds < belowTooSlow * suggestedSeconds) {
    const need = `${slowest.solution.file} needs a limit of ${suggestedSeconds} s`;
    warn(`task ${task.id}: ${need}, and ${fastest.solution.file} does not take ${belowTooSlow} times as long`);
  }
  return {
    task: task.id,
    limitSeconds,
    slowestAccepted: slowest && show(slowest),
    fastestTooSlow: fastest && show(fastest),
    suggestedSeconds,
  } satisfies Timing;
}
