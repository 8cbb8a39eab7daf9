import type { CaseChecker } from "../../check/checker.js";
import type { ReadyTask } from "../../check/load-contest.js";
import { scalesOf } from "../../check/program/jury-program.js";
import { loadSolution } from "../../check/task-program.js";
import type { CheckerSpec, Limits, Task } from "../../contest/model.js";
import { JudgeError, UserError } from "../../errors.js";
import { readWhole } from "../../files/content.js";
import { decodeText } from "../../files/decode.js";
import type { Entry } from "../../files/entry.js";
import type { OpenTask } from "../../grade/opened-task.js";
import { conditionsOfSolver, solveWith } from "../../grade/reference-solver.js";
import { judgeOutcome } from "../../grade/results.js";
import { conditionsOf } from "../../grade/run-setup.js";
import type { Runner } from "../../grade/runner.js";
import { madeFile, openSolved } from "../../grade/solved-cases.js";
import { filesFor } from "../../grade/task-files.js";
import type { Conditions, Program } from "../../run/executor.js";
import { OUTPUT_LIMIT_BYTES, showVerdict } from "../../verdict.js";
import { type CaseGenerator, positionsFrom } from "./case-generator.js";
import { lackOf } from "./lack.js";
import type { ProbeRun } from "./probe-runner.js";
import { type Caching, type GeneratorCall, inputsFrom, REPEATED_CALLS, showCall } from "./run-generator.js";

/** Its id is the command that prints its input. */
export interface GeneratedCase extends CaseChecker {
  readonly size: number;
  /** The solver's output, which the checker has accepted. */
  readonly expected: string;
}

export interface GeneratedRun extends Required<ProbeRun> {
  readonly probe: GeneratedCase;
}

/** Stated in the manual, so that a generator can keep within its task's limits. */
const LARGEST_SIZE = 100;
/** Keeps the calls of neighbouring seeds apart. */
const SEED_STEP = 1_000_003;
const SHRINKING_RUNS = 120;

/** Size N is tried about N times. The generator's seed fits a C int. */
function callAt(seed: number, position: number): GeneratorCall {
  const size = Math.min(LARGEST_SIZE, Math.max(1, Math.floor(Math.sqrt(2 * position))));
  return { seed: (seed * SEED_STEP + position + 1) % 2 ** 31, size };
}

/** A generated case belongs to no group, so it must not fail for a limit that only some groups have. */
function widestLimits({ cases, limits }: Task): Limits {
  const most = (limit: keyof Limits) => cases.reduce((widest, each) => Math.max(widest, each.limits[limit]), 0);
  return cases.length === 0 ? limits : { timeSeconds: most("timeSeconds"), memoryMib: most("memoryMib") };
}

export function conditionsOfProbes(task: Task, { source }: Program): Conditions {
  return conditionsOf({ ...task, ...filesFor(task, source) }, widestLimits(task), OUTPUT_LIMIT_BYTES);
}

/** A checker's points mean nothing without a scale, so each case borrows that of one of the suite's. */
function checkerFor(task: Task, ids: readonly string[]): CheckerSpec {
  const { checker } = task;
  if (checker.kind !== "program") return checker;
  const scale = [...scalesOf(task, checker).values()].find(({ maximum }) => maximum > 0) ?? { maximum: 0 };
  return { ...checker, scales: new Map(ids.map((id) => [id, scale])) };
}

async function solveAgain(solver: Entry, task: ReadyTask, cases: readonly GeneratedCase[], runner: Runner) {
  const program = loadSolution(solver, task);
  const conditions = conditionsOfSolver({ ...task, ...filesFor(task, program.source) }, widestLimits(task));
  // Its own limit of output also keeps the cache from answering with the first run.
  const trials = cases.map((checker) => ({
    checker,
    input: checker.input(),
    conditions: { ...conditions, outputBytes: checker.outputBytes },
  }));
  const results: ProbeRun["result"][] = [];
  await runner.runHere([{ program, trials, onChecked: (index, checked) => (results[index] = judgeOutcome(checked)) }]);
  const failed = results.find(({ verdict }) => verdict !== "AC");
  if (!failed) return;
  const where = `${solver.path}: on the input of "${cases[results.indexOf(failed)]?.id}"`;
  if (failed.verdict === "JE") throw new JudgeError(`${where}, ${failed.message}`);
  throw new UserError(`${where}, a second run of the reference solver gets ${showVerdict(failed)}: ${failed.message}`);
}

/** For any task but Snake. It throws a `UserError`, at once or later, where its cases could blame a right program. */
export function openGenerator(
  task: OpenTask,
  runner: Runner,
  caching: Caching,
): CaseGenerator<GeneratedCase, GeneratedRun> {
  const { generator, solver } = task;
  if (!generator || !solver) throw new UserError(`task ${task.id} needs ${lackOf(task)}`);
  const faulty = task.checkers.find(({ fault }) => fault !== undefined);
  if (faulty) throw new UserError(`${solver.path}: on case ${task.prefix}${faulty.id}, ${faulty.fault}`);
  const generate = inputsFrom(generator, task, runner, caching);
  const solve = solveWith(solver, task, runner, { ...caching, stopsAtFailure: true });
  const limits = widestLimits(task);
  // What is wrong with the checker was said when the task was opened.
  const context = { spool: runner.spool, machine: runner.machine, warn: () => {} };

  const makeFrom = async (calls: readonly GeneratorCall[]) => {
    const unsolved = (await generate(calls)).map(({ call, input }) => {
      const id = showCall(generator, call);
      return { id, limits, input: madeFile(id, `the input of "${id}"`, input) };
    });
    const checker = checkerFor(
      task,
      unsolved.map(({ id }) => id),
    );
    const { cases, checkers } = await openSolved({ ...task, checker, cases: unsolved, groups: [] }, solve, context);
    const made = checkers.map((each, index): GeneratedCase => {
      if (each.fault) throw new UserError(`${solver.path}: on the input of "${each.id}", ${each.fault}`);
      const answer = cases[index]?.answer?.content(Number.POSITIVE_INFINITY) ?? Buffer.alloc(0);
      return { ...each, size: calls[index]?.size ?? 1, expected: decodeText(readWhole(answer)) };
    });
    await solveAgain(solver, task, made.slice(-REPEATED_CALLS), runner);
    return made;
  };

  return {
    costOf: () => 1,
    observe: (probe, run) => ({ probe, ...run }),
    make: (seed, positions) => makeFrom(positions.map((position) => callAt(seed, position))),
    /** Only the generator knows what is valid, so this tries other seeds at the sizes up to the failure's. */
    async shrink(failure, probeRunner, seed) {
      const calls = positionsFrom(0, SHRINKING_RUNS).map((position) => ({
        ...callAt(seed + 1, position),
        size: Math.ceil((failure.probe.size * (position + 1)) / SHRINKING_RUNS),
      }));
      const shorter = (await makeFrom(calls)).filter((probe) => byLength(probe, failure.probe) < 0).sort(byLength);
      const until = ({ result }: ProbeRun) => result.verdict === failure.result.verdict;
      return (await probeRunner.search(shorter, { until, budget: Number.POSITIVE_INFINITY })) ?? failure;
    },
  };
}

export function byLength(left: CaseChecker, right: CaseChecker): number {
  return left.input().content.length - right.input().content.length;
}
