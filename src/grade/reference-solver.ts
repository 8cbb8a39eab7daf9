import type { CheckerContext } from "../check/checker.js";
import type { ReadyTask } from "../check/load-contest.js";
import { loadSolution } from "../check/task-program.js";
import type { Limits, Task } from "../contest/model.js";
import { UserError } from "../errors.js";
import { type Content, chunksOf, MAX_CONTENT_BYTES, MIB, readWhole } from "../files/content.js";
import { digest } from "../files/digest.js";
import type { Entry } from "../files/entry.js";
import type { Conditions, Outcome, Run } from "../run/executor.js";
import { OUTPUT_LIMIT_BYTES } from "../verdict.js";
import type { Store } from "./cache/store.js";
import { checkGraders } from "./check-graders.js";
import { conditionsOf } from "./run-setup.js";
import type { Runner } from "./runner.js";
import { filesFor } from "./task-files.js";

export type Solve = NonNullable<CheckerContext["solve"]>;

/** A reference may be a slow brute force. */
const TIME_FACTOR = 10;
const LEAST_MEMORY_MIB = 512;

export function conditionsOfSolver(task: Task, { timeSeconds, memoryMib }: Limits): Conditions {
  const limits = {
    timeSeconds: TIME_FACTOR * Math.max(1, timeSeconds),
    memoryMib: Math.max(LEAST_MEMORY_MIB, memoryMib),
  };
  const outputBytes = task.checker.kind === "snake" ? OUTPUT_LIMIT_BYTES : MAX_CONTENT_BYTES;
  return conditionsOf({ ...task, io: "either", memory: "resident" }, limits, outputBytes);
}

/** A run's output lasts only until it has been checked, and a cached one until the cache is pruned. */
function copyOf(output: Content, { spool }: Runner): Content {
  return output.length <= MIB ? readWhole(output) : spool.write(chunksOf(output));
}

// The runner's cache keeps only small outputs, and an answer may have any size.
function keepAnswer(key: string, { output, ...run }: Run, store: Store): void {
  const checksum = store.setFile(digest(key), output);
  if (checksum) store.set(key, { run, checksum });
}

function findAnswer(key: string, store: Store, runner: Runner): Run | undefined {
  const kept = store.get<{ run: Omit<Run, "output">; checksum: string }>(key);
  const output = kept && store.getFile(digest(key), kept.checksum);
  return output && { ...kept.run, output: copyOf(output, runner) };
}

function hasFailed(outcome: Outcome | undefined): boolean {
  return outcome !== undefined && (outcome.kind !== "ran" || outcome.ending !== "finished");
}

interface Solving {
  readonly isFresh: boolean;
  /** Keeps the answers. The default is the cache. */
  readonly store?: Store;
  /** Starts no case after one that it failed on, since each hang takes ten times the limit. */
  readonly stopsAtFailure?: boolean;
}

/** Runs the organiser's own solver. That is always on this machine: answers never leave it. */
export function solveWith(solver: Entry, task: ReadyTask, runner: Runner, solving: Solving): Solve {
  const { isFresh, store = runner.setup.store, stopsAtFailure } = solving;
  const program = loadSolution(solver, task);
  const files = filesFor(task, program.source);
  return async (cases) => {
    const trials = cases.map(({ input, limits }, index) => {
      // The limits do not change an answer, so they are no part of its key.
      const key = digest("answer", program, runner.setup.sandbox, files, input.digest);
      return { input, conditions: conditionsOfSolver({ ...task, ...files }, limits), index, key };
    });
    const outcomes: (Outcome | undefined)[] = trials.map(({ key }) =>
      isFresh ? undefined : findAnswer(key, store, runner),
    );
    const missing = trials.filter(({ index }) => !outcomes[index]);
    if (missing.length > 0) await checkGraders(task, [program], (requests) => runner.runHere(requests));
    await runner.runHere([
      {
        program,
        trials: missing,
        isFresh,
        isWanted: stopsAtFailure
          ? (position) => !outcomes.slice(0, missing[position]?.index).some(hasFailed)
          : undefined,
        onChecked(position, { outcome }) {
          const trial = missing[position];
          if (!trial) return;
          outcomes[trial.index] =
            outcome.kind === "ran" ? { ...outcome, output: copyOf(outcome.output, runner) } : outcome;
          if (outcome.kind === "ran" && outcome.ending === "finished") keepAnswer(trial.key, outcome, store);
          else store.delete(trial.key);
        },
      },
    ]);
    const refused = outcomes.find((outcome) => outcome?.kind === "compile-error");
    if (refused) throw new UserError(`${solver.path} does not compile:\n${refused.message}`);
    return outcomes.map((outcome) => outcome ?? { kind: "fault", message: "the reference solver was not run" });
  };
}
