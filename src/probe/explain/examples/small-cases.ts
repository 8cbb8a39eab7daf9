import { sum } from "../../../collections.js";
import { JudgeError, UserError } from "../../../errors.js";
import type { OpenTask } from "../../../grade/opened-task.js";
import type { Runner } from "../../../grade/runner.js";
import { positionsFrom } from "../../generated/case-generator.js";
import { byLength, type GeneratedCase, type GeneratedRun, openGenerator } from "../../generated/generated-cases.js";
import { lackOf } from "../../generated/lack.js";
import type { ProbeKind } from "../../generated/probe-runner.js";
import { SHORT_BYTES } from "./to-example.js";

export interface SmallCases extends ProbeKind<GeneratedCase, GeneratedRun> {
  /** Shortest first, and no two alike. */
  readonly cases: readonly GeneratedCase[];
}

/** In runs. Each case costs every program one, and the jury's programs two, so there are few where grading is cheap. */
const BUDGET = { least: 20, most: 150, forEachRunOfGrading: 1.5 };
/** A large case counts as several runs. */
const BYTES_OF_A_RUN = 64 * 1024;

function budgetOf({ checkers }: OpenTask): number {
  const runs = sum(checkers.map((checker) => 1 + Math.floor(checker.input().content.length / BYTES_OF_A_RUN)));
  return Math.min(BUDGET.most, Math.max(BUDGET.least, Math.floor(runs * BUDGET.forEachRunOfGrading)));
}

/** What every program on the task is tried on. All are made first, so that none is used if a later one shows a fault. */
export async function makeSmallCases(task: OpenTask, runner: Runner, isFresh = false): Promise<SmallCases> {
  const generator = openGenerator(task, runner, { store: runner.setup.store, isFresh });
  const made = await generator.make(0, positionsFrom(0, budgetOf(task)));
  const short = made.filter((each) => Math.max(each.input().content.length, each.expected.length) <= SHORT_BYTES);
  if (short.length === 0)
    throw new UserError(
      `${task.generator?.source.path}: even at size 1, the generator's input or its answer is over ${SHORT_BYTES} bytes`,
    );
  const distinct = new Map(short.map((each) => [each.input().digest, each]));
  return { ...generator, cases: [...distinct.values()].sort(byLength) };
}

/** By task, once some program has needed them. */
const known = new WeakMap<OpenTask, Promise<SmallCases | { readonly problem: string }>>();

function toProblem(error: unknown) {
  if (error instanceof UserError || error instanceof JudgeError) return { problem: error.message };
  throw error;
}

/** Gives nothing where the task has no generator and solver that work. */
export async function smallCasesOf(task: OpenTask, runner: Runner, isFresh: boolean): Promise<SmallCases | undefined> {
  if (lackOf(task)) return undefined;
  if (!known.has(task)) known.set(task, makeSmallCases(task, runner, isFresh).catch(toProblem));
  const made = await known.get(task);
  return made && "cases" in made ? made : undefined;
}

/** Why `smallCasesOf` gave nothing, although the task has a generator and a solver. */
export async function problemOfSmallCases(task: OpenTask): Promise<string | undefined> {
  const made = await known.get(task)?.catch(() => undefined);
  return made && "problem" in made ? made.problem : undefined;
}
