import type { CaseChecker } from "../check/checker.js";
import type { ReadyTask } from "../check/load-contest.js";
import { loadProgram } from "../check/load-program.js";
import { checkByBuiltIn, readSnakeCases } from "../check/snake/snake.js";
import { pairUp } from "../collections.js";
import { JudgeError } from "../errors.js";
import { digest } from "../files/digest.js";
import { openTask } from "../grade/open-task.js";
import { finalize, type Judgement, judgeOutcome } from "../grade/results.js";
import { type RunOptions, setUpRuns, using } from "../grade/run-setup.js";
import { Runner } from "../grade/runner.js";
import { showOptimum } from "../snake/answer.js";
import type { Case } from "../snake/case.js";
import { solve } from "../snake/solver/solve.js";
import { showVerdict } from "../verdict.js";

export interface BaselineCase {
  readonly id: string;
  /** Only a Snake case has one. */
  readonly optimalTime?: number | null;
  /** Of the canonical input, to tell a changed case from a changed solver. */
  readonly inputDigest?: string;
  readonly cpuMs?: number;
}

export interface Baseline {
  readonly formatVersion: 1;
  /** "built-in", or the program's file name. */
  readonly solver?: string;
  readonly cases: readonly BaselineCase[];
}

export interface Measurement extends BaselineCase {
  /** Why the solver's answer is not right. */
  readonly failure?: string;
}

export interface Regression {
  readonly passed: boolean;
  readonly cases: number;
  readonly failures: readonly { case: string; kind: "changed-optimum" | "lost" | "too-slow"; message: string }[];
  readonly newCases: readonly string[];
  readonly removedCases: readonly string[];
  readonly slowdowns: readonly { case: string; oldMs: number; newMs: number }[];
}

const SHOWN_SLOWDOWN = 1.5;
/** Smaller differences are noise, whatever their ratio. */
const NOISE_MS = 20;

const DIGEST_LENGTH = 16;

function measurement(checker: CaseChecker, cpuMs: number | undefined, failure: string | undefined): Measurement {
  const { id, facts } = checker;
  const inputDigest = (facts ? digest(facts.input) : checker.input().digest).slice(0, DIGEST_LENGTH);
  return { id, optimalTime: facts?.optimalTime, inputDigest, cpuMs, failure };
}

function timeSolving(board: Case): number {
  const started = performance.now();
  solve(board);
  return Math.round(performance.now() - started);
}

export function measureBuiltIn(task: ReadyTask): Measurement[] {
  return readSnakeCases(task).cases.map((snakeCase) => {
    const checker = checkByBuiltIn(snakeCase);
    // The best of three leaves warm-up and hiccups out.
    const cpuMs = Math.min(...[1, 2, 3].map(() => timeSolving(checker.board)));
    // Here the reference is the thing examined, so its fault is a plain failure.
    return measurement(checker, cpuMs, checker.fault);
  });
}

/** Runs afresh each time: a cached run would hide a slowdown or a flaky answer. */
export function measureProgram(
  path: string,
  task: ReadyTask,
  options: RunOptions & { cases: string },
): Promise<Measurement[]> {
  const program = loadProgram(path, task.allLanguages);
  return using(new Runner(setUpRuns(options), { secrets: [options.cases] }), async (runner) => {
    const { checkers, trials } = await openTask(task, runner, { prefix: "", warn: runner.setup.onWarning });
    const judgements: Judgement[] = [];
    await runner.run([
      {
        program,
        trials: trials(),
        isFresh: true,
        onChecked(index, checked) {
          judgements[index] = judgeOutcome(checked);
        },
      },
    ]);
    return checkers.map((checker, index) => {
      const judgement = judgements[index];
      const result = judgement && finalize(judgement, checker);
      if (!result || result.verdict === "JE") throw new JudgeError(`case ${checker.id}: ${result?.message}`);
      const failure = result.verdict === "AC" ? undefined : `${showVerdict(result)}: ${result.message}`;
      return measurement(checker, result.cpuMs, failure);
    });
  });
}

export function compareWithBaseline(
  baseline: Baseline,
  measured: readonly Measurement[],
  maxSlowdown?: number,
): Regression {
  const { added, removed, pairs } = pairUp<BaselineCase, Measurement>(baseline.cases, measured, ({ id }) => id);
  const lost = measured.flatMap(({ id, failure }) =>
    failure ? [{ case: id, kind: "lost" as const, message: failure }] : [],
  );
  const changed = pairs
    .filter(([old, now]) => old.optimalTime !== now.optimalTime)
    .map(([old, now]) => {
      const hint = old.inputDigest && old.inputDigest !== now.inputDigest ? "; the case itself has changed" : "";
      const message = `the baseline has ${showOptimum(old.optimalTime ?? null)}, now it is ${showOptimum(now.optimalTime ?? null)}${hint}`;
      return { case: now.id, kind: "changed-optimum" as const, message };
    });
  const slowerBy = (ratio: number) =>
    pairs.flatMap(([{ cpuMs: oldMs }, { id, cpuMs: newMs = 0, failure }]) =>
      oldMs !== undefined && !failure && newMs > oldMs * ratio && newMs - oldMs >= NOISE_MS
        ? [{ case: id, oldMs, newMs }]
        : [],
    );
  const tooSlow = (maxSlowdown === undefined ? [] : slowerBy(maxSlowdown)).map((slowdown) => ({
    case: slowdown.case,
    kind: "too-slow" as const,
    message: `${slowdown.oldMs} ms became ${slowdown.newMs} ms, over ${maxSlowdown} times as long`,
  }));
  const failures = [...changed, ...lost, ...tooSlow];
  const slowdowns = slowerBy(Math.min(SHOWN_SLOWDOWN, maxSlowdown ?? SHOWN_SLOWDOWN));
  return {
    passed: failures.length === 0,
    cases: measured.length,
    failures,
    newCases: added,
    removedCases: removed,
    slowdowns,
  };
}
