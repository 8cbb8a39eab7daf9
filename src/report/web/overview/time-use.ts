import { entryOf, type TaskView } from "../../../grade/report-tasks.js";
import { findingOf, type PageData, type Person } from "../page-data.js";

/** The shares of the limit that count as near it. Runs are stopped at the second. */
export const NEAR = { from: 0.8, to: 1.1 };

export interface TimedRun {
  readonly person: Person;
  readonly language: string;
  readonly caseIndex: number;
  readonly cpuMs: number;
  /** The case's own, times the language's factor. */
  readonly limitMs: number;
  /** Of the limit. Infinite for a run that may have been stopped, since nobody knows how long it needed. */
  readonly share: number;
}

function listRuns(data: PageData, task: TaskView, person: Person): TimedRun[] {
  const { language = "program" } = entryOf(person, task.id);
  const factor = task.compilers?.find((compiler) => compiler.language === language)?.timeFactor ?? 1;
  const runs: TimedRun[] = [];
  for (const caseIndex of task.caseIndexes) {
    const cpuMs = person.runs?.cpuMs?.[caseIndex] ?? undefined;
    const limits = data.cases[caseIndex]?.limits ?? task.limits;
    const { verdict } = findingOf(data, person, caseIndex);
    if (cpuMs === undefined || !limits || verdict === "JE") continue;
    const limitMs = Math.round(limits.timeSeconds * 1000 * factor);
    const used = cpuMs / limitMs;
    // Too slow with CPU time to spare means that the wall clock stopped it.
    const isStopped = verdict === "TLE" && (used <= 1 || used >= NEAR.to);
    runs.push({ person, language, caseIndex, cpuMs, limitMs, share: isStopped ? Number.POSITIVE_INFINITY : used });
  }
  return runs;
}

function slowestOf(runs: readonly TimedRun[]): TimedRun[] {
  return runs.length === 0 ? [] : [runs.reduce((slowest, run) => (run.share > slowest.share ? run : slowest))];
}

/** Each program's slowest run, and its slowest among those near the limit, the nearest first. */
export function measureTimes(data: PageData, task: TaskView, people: readonly Person[]) {
  const byPerson = people.map((person) => (person.runs ? listRuns(data, task, person) : []));
  const distanceOf = ({ share }: TimedRun) => Math.abs(share - 1);
  const isNear = ({ share }: TimedRun) => share >= NEAR.from && share <= NEAR.to;
  return {
    slowest: byPerson.flatMap(slowestOf),
    near: byPerson
      .flatMap((runs) => slowestOf(runs.filter(isNear)))
      .sort((left, right) => distanceOf(left) - distanceOf(right)),
  };
}

export function showUse({ cpuMs, limitMs, share }: TimedRun): string {
  if (!Number.isFinite(share)) return `${cpuMs > limitMs ? "at least" : "stopped after"} ${cpuMs} of ${limitMs} ms`;
  return `${cpuMs} of ${limitMs} ms, ${Math.round(share * 100)}%`;
}
