import { MAY_SHOW_ANOTHER_MISTAKE } from "../../../causes/english/examples.js";
import type { Counterexample } from "../../../grade/report.js";
import type { VerdictId } from "../../../verdict.js";
import { conditionsOfProbes } from "../../generated/generated-cases.js";
import { type ProbeRun, ProbeRunner } from "../../generated/probe-runner.js";
import { findSnakeExample } from "../snake/snake-causes.js";
import type { FoundCause, Subject } from "../subject.js";
import { smallCasesOf } from "./small-cases.js";
import { findSuiteExample } from "./suite-example.js";
import { canBeShown, toExample } from "./to-example.js";

/** Each waits out a limit, so the search ends after this many. */
const MOST_STOPPED_RUNS = 3;

/** The shortest generated input on which the program fails with a wanted verdict. */
async function findGeneratedExample(subject: Subject, isWanted: (verdict: VerdictId) => boolean) {
  const { task, attempt, program, runner, isFresh } = subject;
  const small = program && (await smallCasesOf(attempt.task, runner, isFresh));
  if (!small) return undefined;
  const budget = small.cases.length;
  const options = { runner, program, name: "the program", conditions: conditionsOfProbes(task, program), isFresh };
  const probeRunner = new ProbeRunner({ ...options, stoppedRunCost: budget / MOST_STOPPED_RUNS }, small);
  const until = (run: ProbeRun) => canBeShown(run) && isWanted(run.result.verdict);
  const found = await probeRunner.search(small.cases, { until, budget });
  return found && toExample(task, found.probe, found, found.probe.expected);
}

/** A small input that fails as the cause's cases do: a generated one, or else one of those cases. */
export async function findExample(subject: Subject, cause: FoundCause): Promise<Counterexample | undefined> {
  const board = await findSnakeExample(subject, cause);
  if (board) return board;
  const { caseIndexes, certainty } = cause;
  const verdicts = new Set(caseIndexes.flatMap((index) => subject.results[index]?.verdict ?? []));
  for (const noFailure of ["AC", "CE", "JE", "SK"] as const) verdicts.delete(noFailure);
  const generated = verdicts.size > 0 && (await findGeneratedExample(subject, (verdict) => verdicts.has(verdict)));
  if (!generated) return findSuiteExample(subject, caseIndexes);
  return certainty === "verdict" ? generated : { ...generated, explanation: MAY_SHOW_ANOTHER_MISTAKE };
}

export async function auditFullMarks(subject: Subject): Promise<Counterexample | undefined> {
  if (subject.results.some(({ verdict }) => verdict !== "AC")) return undefined;
  const missed = (await findSnakeExample(subject)) ?? (await findGeneratedExample(subject, () => true));
  return missed && { ...missed, missedBySuite: true };
}
