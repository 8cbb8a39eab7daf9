import { inputOf, SnakeCaseChecker } from "../../check/snake/case-checker.js";
import type { Limits } from "../../contest/model.js";
import { decodeText } from "../../files/decode.js";
import type { Attempt } from "../../grade/attempt.js";
import type { Counterexample, Diagnosis, TaskEntry } from "../../grade/report.js";
import { conditionsOf } from "../../grade/run-setup.js";
import type { Runner } from "../../grade/runner.js";
import { createScorer, roundPoints } from "../../grade/score.js";
import type { Program, Trial } from "../../run/executor.js";
import { isBuildProduct } from "../../run/languages/toolchain.js";
import { formatCase } from "../../snake/case.js";
import { diagnose } from "../../snake/diagnose/diagnose.js";
import {
  type Conclusion,
  isEvidence,
  isFailure,
  isOrdinary,
  type Observation,
  toEvidence,
} from "../../snake/diagnose/evidence.js";
import { explainFailure, illustrate } from "../../snake/diagnose/explain-failure.js";
import { solve } from "../../snake/solver/solve.js";
import { count, shorten } from "../../text.js";
import { OUTPUT_LIMIT_BYTES } from "../../verdict.js";
import { type BoardRun, BoardRunner } from "./board-runner.js";
import { findCounterexample } from "./find-counterexample.js";
import type { FoundCause, Subject } from "./subject.js";
import { canSanitize, withCrashSite } from "./tools/sanitize.js";

type Explanation = Pick<TaskEntry, "diagnosis" | "counterexample">;

interface OldSubject {
  readonly attempt: Attempt;
  readonly runner: Runner;
  readonly isFresh: boolean;
}

/** In runs. An interpreter, a virtual machine or a large table to clear makes each run many times slower. */
export const BUDGETS = { light: 400, heavy: 140 };
const LIGHT_MEMORY_KIB = 32 * 1024;
const MOST_STOPPED_RUNS = 10;
const SHOWN_OUTPUT_LENGTH = 4000;

/** The outputs are those that were graded. A long one is known only by the part that its result keeps. */
function observeSuite(attempt: Attempt): BoardRun[] {
  return attempt.results().flatMap((result, index) => {
    const checker = attempt.task.checkers[index];
    if (!(checker instanceof SnakeCaseChecker)) return [];
    const kept = attempt.outputs[index];
    const output = kept ? decodeText(kept) : result.output?.replace(/…$/, "");
    return { board: checker.board, optimalTime: checker.optimalTime, caseId: checker.id, result, output };
  });
}

function scoreInRightFormat({ task }: Attempt, suite: readonly Observation[]): number {
  const ids = task.cases.map(({ id }) => id);
  return roundPoints(createScorer(ids, task.groups)(suite.map((seen) => toEvidence(seen).lenientResult)));
}

/** Goes by language and memory, never by time, which would differ from one grading to the next. */
function budgetFor({ language }: Program, suite: readonly BoardRun[]): number {
  const usesLittleMemory = suite.some(({ result }) => (result.memoryKib ?? LIGHT_MEMORY_KIB) < LIGHT_MEMORY_KIB);
  return usesLittleMemory && isBuildProduct(language.run[0] ?? "") ? BUDGETS.light : BUDGETS.heavy;
}

/** A generated board belongs to no group, so it must not fail for a limit that only some groups have. */
function widestLimits({ task }: Attempt): Limits {
  const most = (limit: keyof Limits) => task.cases.reduce((widest, { limits }) => Math.max(widest, limits[limit]), 0);
  return { timeSeconds: most("timeSeconds"), memoryMib: most("memoryMib") };
}

export function toDiagnosis({ id, message }: Conclusion): Diagnosis {
  return { ...(id && { id }), message };
}

function toCounterexample(failure: Observation, conclusion: Conclusion | undefined): Counterexample {
  const { board, optimalTime, output = "", result } = failure;
  const { verdict, reason, move, message } = result;
  const plan = solve(board)?.moves;
  return {
    input: formatCase(board),
    output: shorten(output, SHOWN_OUTPUT_LENGTH),
    verdict,
    ...(reason && { reason }),
    ...(move && { move }),
    message,
    optimalTime,
    ...(plan && { plan }),
    explanation: explainFailure(failure, conclusion),
    ...(!isOrdinary(board) && { hasFoodUnderSnake: true }),
  };
}

function explainOutputs(attempt: Attempt, suite: readonly Observation[]): Explanation {
  const conclusion = suite.some(isFailure) ? diagnose(suite, scoreInRightFormat(attempt, suite)) : undefined;
  if (!conclusion) return {};
  const illustration = conclusion.variant && toCounterexample(illustrate(conclusion.variant), conclusion);
  return {
    diagnosis: toDiagnosis(conclusion),
    ...(illustration && { counterexample: { ...illustration, isIllustration: true } }),
  };
}

/** The smallest case on which the program crashed. */
function findCrash(attempt: Attempt): Trial | undefined {
  const results = attempt.results();
  if (!results.some(({ verdict }) => verdict === "RTE")) return undefined;
  const crashes = attempt.task.trials().filter((_, index) => results[index]?.verdict === "RTE");
  return crashes.sort((left, right) => left.input.content.length - right.input.content.length)[0];
}

async function explainProgram(program: Program, suite: readonly BoardRun[], subject: OldSubject): Promise<Explanation> {
  const { attempt, runner, isFresh } = subject;
  const conditions = conditionsOf(attempt.task, widestLimits(attempt), OUTPUT_LIMIT_BYTES);
  const budget = budgetFor(program, suite);
  const stoppedRunCost = budget / MOST_STOPPED_RUNS;
  const boardRunner = new BoardRunner({ runner, program, name: "the program", conditions, isFresh, stoppedRunCost });
  const failure = await findCounterexample(boardRunner, suite, budget);
  if (!failure) return {};
  const conclusion = diagnose([...suite, ...boardRunner.observations], scoreInRightFormat(attempt, suite));
  const counterexample = {
    ...toCounterexample(failure, conclusion),
    ...(!suite.some(isFailure) && { missedBySuite: true }),
  };
  if (!conclusion) return { counterexample };
  const crash = failure.result.verdict === "RTE" ? { input: inputOf(failure.board), conditions } : findCrash(attempt);
  return {
    diagnosis: await withCrashSite(toDiagnosis(conclusion), { runner, program, crash, isFresh }),
    counterexample,
  };
}

/** All that can be said on a task that is not Snake. */
async function explainCrash({ attempt, runner, isFresh }: OldSubject): Promise<Explanation> {
  const { program } = attempt;
  const crash = findCrash(attempt);
  if (!crash || !program || !canSanitize(program)) return {};
  const crashes = attempt.results().filter(({ verdict }) => verdict === "RTE");
  const diagnosis = { id: "crashes", message: `It crashes on ${count(crashes.length, "case")}.` };
  return { diagnosis: await withCrashSite(diagnosis, { runner, program, crash, isFresh }) };
}

export async function explainUnported(subject: OldSubject): Promise<Explanation> {
  const { attempt } = subject;
  const suite = observeSuite(attempt);
  if (suite.length === 0) return explainCrash(subject);
  if (!suite.some(isEvidence)) return {};
  return attempt.program ? explainProgram(attempt.program, suite, subject) : explainOutputs(attempt, suite);
}

export async function findSnakeCauses(_subject: Subject): Promise<FoundCause[]> {
  return [];
}
