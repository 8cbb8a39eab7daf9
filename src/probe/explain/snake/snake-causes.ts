import { describeCause } from "../../../causes/causes.js";
import { describeEnding } from "../../../causes/english/snake-example.js";
import { SnakeCaseChecker } from "../../../check/snake/case-checker.js";
import { decodeText } from "../../../files/decode.js";
import type { Counterexample, Diagnosis } from "../../../grade/report.js";
import { roundPoints } from "../../../grade/score.js";
import type { Program } from "../../../run/executor.js";
import { isBuildProduct } from "../../../run/languages/toolchain.js";
import { diagnose } from "../../../snake/diagnose/diagnose.js";
import {
  type Conclusion,
  type Evidence,
  isEvidence,
  isFailure,
  movesOf,
  toEvidence,
} from "../../../snake/diagnose/evidence.js";
import { illustrate } from "../../../snake/diagnose/known-boards.js";
import type { VerdictId } from "../../../verdict.js";
import { conditionsOfProbes } from "../../generated/generated-cases.js";
import { scorerOf } from "../rank-causes.js";
import type { FoundCause, Subject } from "../subject.js";
import { type BoardRun, BoardRunner } from "./board-runner.js";
import { diagnosticBoards, smallBoards } from "./boards.js";
import { chooseSimplest, gatherEvidence } from "./find-counterexample.js";
import { showFailure, toCounterexample } from "./snake-example.js";

/** In runs. An interpreter, a virtual machine or a large table to clear makes each run many times slower. */
export const BUDGETS = { light: 400, heavy: 140 };
const LIGHT_MEMORY_KIB = 32 * 1024;
const MOST_STOPPED_RUNS = 10;
/** A small board says nothing of these. */
const OVER_A_LIMIT: readonly VerdictId[] = ["TLE", "MLE"];
const ENDINGS: Partial<Record<VerdictId, string>> = {
  RTE: "crashes",
  TLE: "too-slow",
  MLE: "too-much-memory",
  OLE: "too-much-output",
  NO: "missing-outputs",
};

/** In case order, and empty on any other task. A long output is known only by the part that its result keeps. */
function observeSuite({ task, results, outputs }: Subject): Evidence[] {
  return results.flatMap((result, index) => {
    const checker = task.checkers[index];
    if (!(checker instanceof SnakeCaseChecker)) return [];
    const kept = outputs[index];
    const output = kept ? decodeText(kept) : result.output;
    return toEvidence({ board: checker.board, optimalTime: checker.optimalTime, caseId: checker.id, result, output });
  });
}

function scoreInRightFormat({ task }: Subject, suite: readonly Evidence[]): number | undefined {
  if (suite.some(({ result }) => result.verdict === "SK")) return undefined;
  return roundPoints(scorerOf(task)(suite.map(({ lenientResult }) => lenientResult)));
}

/** Goes by language and memory, never by time, which would differ from one grading to the next. */
function budgetFor({ language }: Program, { results }: Subject): number {
  const usesLittleMemory = results.some(({ memoryKib = LIGHT_MEMORY_KIB }) => memoryKib < LIGHT_MEMORY_KIB);
  return usesLittleMemory && isBuildProduct(language.run[0] ?? "") ? BUDGETS.light : BUDGETS.heavy;
}

async function observeProgram(subject: Subject, suite: readonly Evidence[]): Promise<Evidence[]> {
  const { task, program, runner, isFresh } = subject;
  const lost = suite.filter((each) => isFailure(each) && !OVER_A_LIMIT.includes(each.result.verdict));
  if (!program || !suite.some(isEvidence) || (lost.length === 0 && suite.some(isFailure))) return [];
  const conditions = conditionsOfProbes(task, program);
  const budget = budgetFor(program, subject);
  const stoppedRunCost = budget / MOST_STOPPED_RUNS;
  const boardRunner = new BoardRunner({ runner, program, name: "the program", conditions, isFresh, stoppedRunCost });
  await gatherEvidence(boardRunner, lost, budget);
  return boardRunner.observations.map(toEvidence);
}

/** The causes and the example share one budget of runs. */
const observed = new WeakMap<Subject, { suite: Evidence[]; probes: Evidence[] }>();

async function observe(subject: Subject) {
  const known = observed.get(subject);
  if (known) return known;
  const suite = observeSuite(subject);
  const seen = { suite, probes: await observeProgram(subject, suite) };
  observed.set(subject, seen);
  return seen;
}

function show(failure: Evidence | undefined, { results }: Subject): Counterexample | undefined {
  const hasPassed = results.every(({ verdict }) => verdict === "AC" || verdict === "JE");
  return failure && { ...showFailure(failure), ...(hasPassed && { missedBySuite: true }) };
}

/** Two plans side by side show more than a plan that is missing on either side. */
function isTelling(failure: Evidence): boolean {
  return failure.optimalTime !== null && movesOf(failure) !== "";
}

function showConclusion({ explains, variant }: Conclusion, subject: Subject): Counterexample | undefined {
  if (variant && !subject.program) return toCounterexample(illustrate(variant), "model");
  return show(chooseSimplest(explains, isTelling), subject);
}

export async function findSnakeCauses(subject: Subject): Promise<FoundCause[]> {
  const { suite, probes } = await observe(subject);
  return diagnose([...suite, ...probes], scoreInRightFormat(subject, suite)).flatMap((conclusion) => {
    const { facts, explains, alsoExplains = [], isNamed } = conclusion;
    const caseIndexes = suite.flatMap((each, index) =>
      explains.includes(each) || alsoExplains.includes(each) ? index : [],
    );
    // A guess about other boards would only distract from what cost points.
    if (caseIndexes.length === 0 && !isNamed && suite.some(isFailure)) return [];
    return {
      facts,
      caseIndexes,
      certainty: isNamed ? "named" : "guess",
      wouldScore: facts.id === "format-only" ? facts.wouldScore : undefined,
      example: async () => showConclusion(conclusion, subject),
    };
  });
}

/** A tiny board for a cause that any task can have, such as a crash. With no cause, any board that a program fails. */
export async function findSnakeExample(subject: Subject, cause?: FoundCause): Promise<Counterexample | undefined> {
  const { suite, probes } = await observe(subject);
  const verdicts = cause?.caseIndexes.map((index) => suite[index]?.result.verdict);
  const alike = probes.filter((each) => isFailure(each) && (verdicts?.includes(each.result.verdict) ?? true));
  return show(chooseSimplest(alike), subject);
}

/** Names the mistake behind a board that `stress` has shrunk, with more runs until `budget` is spent. */
export async function explainStressFailure(
  boardRunner: BoardRunner,
  shrunk: BoardRun,
  budget: number,
): Promise<{ diagnosis?: Diagnosis; explanation: string }> {
  await boardRunner.search(diagnosticBoards(), { budget });
  await boardRunner.search(smallBoards(), { budget });
  const conclusions = diagnose(boardRunner.observations.map(toEvidence));
  const found = conclusions.find(({ explains }) => explains.some(({ board }) => board === shrunk.board));
  const { explanation = "" } = showFailure(toEvidence(shrunk));
  if (found) {
    const { advice, ...diagnosis } = describeCause(found.facts);
    return { diagnosis, explanation: advice ? `${explanation} ${advice}` : explanation };
  }
  const id = ENDINGS[shrunk.result.verdict];
  return { ...(id && { diagnosis: { id, message: describeEnding(shrunk.result.verdict) } }), explanation };
}
