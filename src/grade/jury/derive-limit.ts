import { LIMIT_RANGES } from "../../contest/settings.js";
import { type JurySolutions, mustBeAccepted } from "../../contest/solutions/solution.js";
import { UserError } from "../../errors.js";
import { listSome } from "../../text.js";
import type { Opening, OpenTask } from "../opened-task.js";
import type { Runner } from "../runner.js";
import type { NotRun } from "./jury-programs.js";
import { LONGEST_SECONDS, limitAbove, type Timed, type TimingPlan, timeSolutions } from "./time-solutions.js";

export const FROM_SOLUTIONS = "the accepted solutions";

/** A solution that loses some cases still did the work, and its times can only loosen the limit. */
function findFlaw({ solution, wasStopped, results }: Timed): string | undefined {
  if (wasStopped) return `it takes over ${LONGEST_SECONDS} s`;
  if (results.some(({ verdict }) => verdict === "CE")) return "it does not compile";
  const passesAny = results.some(({ verdict }) => verdict === "AC" || verdict === "JE");
  return mustBeAccepted(solution) && !passesAny ? "it passes no case" : undefined;
}

/** The solutions that the limit must let through, slowest first, and why others of them do not count. */
export async function timeAccepted(
  jury: JurySolutions,
  task: OpenTask,
  runner: Runner,
  plan: Pick<TimingPlan, "isFresh" | "known">,
) {
  const timing = { ...plan, bound: "lower", seconds: LONGEST_SECONDS } as const;
  const { values, notRun } = await timeSolutions(jury.solutions, task, runner, timing);
  const flawed = values.flatMap((timed): NotRun | [] => {
    const reason = findFlaw(timed);
    return reason ? { solution: timed.solution, reason } : [];
  });
  const sound = values.filter((timed) => !findFlaw(timed)).sort((left, right) => right.seconds - left.seconds);
  // A wrong solution may be quick only because it is wrong.
  const counted = sound.some(({ solution }) => mustBeAccepted(solution)) ? sound : [];
  return { counted, leftOut: [...flawed, ...notRun] };
}

/** Juries mostly time Python under PyPy, so ours can give a limit that lets slow programs through. */
function warnOfPython(counted: readonly Timed[], { margins }: JurySolutions, seconds: number): string | undefined {
  const [other] = counted.filter(({ program }) => program.language.id !== "python");
  const without = other && limitAbove(other.seconds, margins);
  if (!without || 2 * without >= seconds) return undefined;
  return `its time limit is ${seconds} s because of ${counted[0]?.solution.file}, and would be ${without} s without Python; "languages" in suite.yaml can choose pypy, or give python a timeFactor`;
}

/** The limit in seconds that the package's specification gives. The runs are cached, so it stays the same. */
export async function deriveTimeLimit(task: OpenTask, runner: Runner, opening: Opening): Promise<number | undefined> {
  const warn = (message: string) => opening.warn(`task ${task.id}: ${message}`);
  const { findSolutions } = await import("../../contest/solutions/find-solutions.js");
  const jury = await findSolutions(task);
  if (jury?.solutions.length) opening.onNote?.(`Timing the jury's solutions of ${task.id}, which states no time limit`);
  const { counted = [], leftOut = [] } = jury
    ? await timeAccepted(jury, task, runner, { isFresh: opening.isFresh })
    : {};
  const lack = leftOut.find(({ byMachine }) => byMachine);
  // Our default may be far too tight, and a missing tool must not cost anyone points.
  if (lack && counted.length === 0)
    throw new UserError(
      `task ${task.id}: its time limit comes from the accepted solutions, unless --time-limit sets it, and they cannot be run: ${lack.reason}`,
    );
  const reasons = leftOut.map(({ solution, reason }) => `${solution.file} (${reason})`);
  if (reasons.length > 0) warn(`left out of the time limit: ${listSome(reasons)}`);
  const [slowest] = counted;
  if (!jury || !slowest) {
    const kept = `so it is ${task.limits.timeSeconds} s; --time-limit sets it`;
    warn(`no time limit is stated and there is no accepted solution to take it from, ${kept}`);
    return undefined;
  }
  const [least, most] = LIMIT_RANGES.timeLimit;
  const seconds = Math.min(most, Math.max(least, limitAbove(slowest.seconds, jury.margins)));
  const python = warnOfPython(counted, jury, seconds);
  if (python) warn(python);
  return seconds;
}
