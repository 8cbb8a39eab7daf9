import type { CaseChecker } from "../check/checker.js";
import type { ReadyContest, ReadyTask } from "../check/load-contest.js";
import { loadSolution } from "../check/task-program.js";
import { JudgeError } from "../errors.js";
import { Store } from "../grade/cache/store.js";
import { openTask, secretsOf } from "../grade/open-task.js";
import type { Progress } from "../grade/progress.js";
import { type RunOptions, setUpRuns, using } from "../grade/run-setup.js";
import { Runner } from "../grade/runner.js";
import { type CaseGenerator, casesOf, type NamedMistake } from "./generated/case-generator.js";
import { conditionsOfProbes, openGenerator } from "./generated/generated-cases.js";
import { type ProbeRun, ProbeRunner } from "./generated/probe-runner.js";

export interface StressOptions<Run> extends RunOptions {
  readonly seed: number;
  readonly count: number;
  readonly contest: ReadyContest;
  readonly task: ReadyTask;
  readonly onProgress?: (progress: Progress) => void;
  readonly onFound?: (failure: Run) => void;
}

export interface StressOutcome<Run> extends NamedMistake {
  /** Cases up to and including the failing one. */
  readonly tried: number;
  readonly shrunk?: Run;
}

/** Gives the task too, since opening it may derive its time limit. */
export type GeneratorOpener<Probe extends CaseChecker, Run extends ProbeRun> = (
  task: ReadyTask,
  runner: Runner,
) => Promise<{ task: ReadyTask; generator: CaseGenerator<Probe, Run> }>;

const STOPPED_RUN_COST = 300;

/** The generator and solver that a task names. Their cases will never come again, so none is cached. */
export async function openOwnGenerator(task: ReadyTask, runner: Runner) {
  const warn = runner.setup.onWarning;
  const opened = await openTask(task, runner, { prefix: "", warn });
  return {
    task: opened,
    generator: openGenerator(opened, runner, { store: new Store(undefined, warn), isFresh: false }),
  };
}

/** Runs a program on generated cases until it fails, shrinks the case that shows it, and names the mistake. */
export async function stress<Probe extends CaseChecker, Run extends ProbeRun>(
  path: string,
  open: GeneratorOpener<Probe, Run>,
  options: StressOptions<Run>,
): Promise<StressOutcome<Run>> {
  const { seed, count, contest, onProgress, onFound } = options;
  const program = loadSolution(path, options.task);
  return using(new Runner(setUpRuns(options), { cachesRuns: false, secrets: secretsOf(contest) }), async (runner) => {
    const { task, generator } = await open(options.task, runner);
    const conditions = conditionsOfProbes(task, program);
    const probeRunner = new ProbeRunner(
      { runner, program, name: path, conditions, stoppedRunCost: STOPPED_RUN_COST },
      generator,
    );
    let tried = 0;
    const found = await probeRunner.search(casesOf(generator, seed, count), {
      until: ({ result }) => result.verdict !== "AC",
      budget: Number.POSITIVE_INFINITY,
      onTried() {
        tried++;
        onProgress?.({ total: count, cached: 0, done: tried });
      },
    });
    if (!found) return { tried };
    if (found.result.verdict === "JE")
      throw new JudgeError(`on case ${tried} from seed ${seed}, ${found.result.message}`);
    onFound?.(found);
    const shrunk = await generator.shrink(found, probeRunner, seed);
    return { tried, shrunk, ...(await generator.nameMistake?.(shrunk, probeRunner)) };
  });
}
