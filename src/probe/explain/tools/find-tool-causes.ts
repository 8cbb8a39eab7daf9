import type { Fault } from "../../../causes/english/faults.js";
import { groupBy } from "../../../collections.js";
import { trialsFor } from "../../../grade/task-files.js";
import type { FoundCause, Subject } from "../subject.js";
import { type GradedCase, listGradedCases } from "./graded-cases.js";
import { inspectCases, isWorthInspecting, type ProgramSubject } from "./inspect-cases.js";
import { findSameOutput } from "./same-output.js";
import { canSanitize, readCrashes } from "./sanitize.js";
import { siteOf } from "./traces.js";
import { explainVerdict } from "./verdict-causes.js";
import { findWrapped } from "./wrong-answers.js";

/** Each takes one sanitized run, and a second on a passed case if that finds something. */
const MOST_INSPECTED = 3;

async function traceCrashes(lost: readonly GradedCase[], subject: ProgramSubject) {
  const { task, program } = subject;
  const crashed = lost.filter(({ result }) => result.verdict === "RTE");
  if (crashed.length === 0) return undefined;
  const trials = crashed.flatMap(({ index }) => task.trials()[index] ?? []);
  const faults = await readCrashes(subject, trialsFor(task, program, trials));
  return new Map(crashed.map((each, position) => [each, faults[position]]));
}

/** Cases with one key are taken to be lost for one reason. */
function wayOfLosing(lost: GradedCase, fault: Fault | undefined): string {
  const { verdict, reason, message = "" } = lost.result;
  if (fault) return siteOf(fault);
  if (verdict === "RTE") return /^(exit code|killed by signal) \w+/.exec(message)?.[0] ?? verdict;
  if (findWrapped(lost)) return "wrapped";
  return reason === "missing-output" ? reason : verdict;
}

/** Someone who left a task alone made no mistake in it. */
function hasNoWork({ attempt }: Subject, all: readonly GradedCase[]): boolean {
  return !attempt.misplaced && all.every(({ result }) => result.reason === "missing-output");
}

/** Gives a cause to each lost case that none of `earlier` is sure of. */
export async function findToolCauses(subject: Subject, earlier: readonly FoundCause[] = []): Promise<FoundCause[]> {
  const all = listGradedCases(subject);
  const sure = earlier.filter(({ certainty }) => certainty === "proved" || certainty === "named");
  const explained = new Set(sure.flatMap(({ caseIndexes }) => caseIndexes));
  const lost = all.filter(({ isLost, index }) => isLost && !explained.has(index));
  if (lost.length === 0 || hasNoWork(subject, all)) return [];
  const runnable = subject.program && { ...subject, program: subject.program };
  const faults = runnable && (await traceCrashes(lost, runnable));
  const groups = [...groupBy(lost, (each) => wayOfLosing(each, faults?.get(each))).values()];
  const inspected = groups
    .filter((group) => !faults?.get(group[0]) && isWorthInspecting(group, subject))
    .sort((left, right) => right.length - left.length)
    .slice(0, MOST_INSPECTED);
  const causes: FoundCause[] = [];
  for (const group of groups) {
    const fault = faults?.get(group[0]);
    causes.push(
      runnable && canSanitize(runnable.program) && inspected.includes(group)
        ? await inspectCases(group, all, runnable)
        : explainVerdict(group, all, subject, fault && { fault }),
    );
  }
  return [...causes, findSameOutput(all, subject) ?? []].flat();
}
