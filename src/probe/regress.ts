import type { CaseChecker } from "../check/checker.js";
import type { ReadyTask } from "../check/load-contest.js";
import { checkByBuiltIn, readSnakeCases } from "../check/snake/snake.js";
import { loadSolution } from "../check/task-program.js";
import { pairUp } from "../collections.js";
import { JudgeError } from "../errors.js";
import { digest, digestContent } from "../files/digest.js";
import type { Entry } from "../files/entry.js";
import { checkGraders } from "../grade/check-graders.js";
import { openTask } from "../grade/open-task.js";
import { conditionsOfSolver } from "../grade/reference-solver.js";
import { finalize, type Judgement, judgeOutcome } from "../grade/results.js";
import { type RunOptions, setUpRuns, using } from "../grade/run-setup.js";
import { Runner } from "../grade/runner.js";
import { shareOf } from "../grade/score.js";
import { trialsFor } from "../grade/task-files.js";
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
  /** Of an answer that the reference solver made, which nothing else would show to have changed. */
  readonly answerDigest?: string;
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
  readonly failures: readonly {
    case: string;
    kind: "changed-optimum" | "changed-answer" | "lost" | "too-slow";
    message: string;
  }[];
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
  source: string | Entry,
  task: ReadyTask,
  options: RunOptions & { secrets: readonly string[] },
): Promise<Measurement[]> {
  const program = loadSolution(source, task);
  const isSolver = source === task.solver;
  return using(new Runner(setUpRuns(options), options), async (runner) => {
    const opened = await openTask(task, runner, { prefix: "", warn: runner.setup.onWarning });
    const trials = opened.trials().map((trial, index) => {
      return isSolver ? { ...trial, conditions: conditionsOfSolver(task, (task.cases[index] ?? task).limits) } : trial;
    });
    const judgements: Judgement[] = [];
    await checkGraders(task, [program], (requests) => runner.run(requests));
    await runner.run([
      {
        program,
        trials: trialsFor(task, program, trials),
        isFresh: true,
        onChecked(index, checked) {
          judgements[index] = judgeOutcome(checked);
        },
      },
    ]);
    return opened.checkers.map((checker, index) => {
      const judgement = judgements[index];
      // Where the reference is the thing examined, its fault is a plain failure.
      const result = judgement && (isSolver ? judgement : finalize(judgement, checker));
      if (!result || result.verdict === "JE") throw new JudgeError(`case ${checker.id}: ${result?.message}`);
      const isWhole = result.verdict === "AC" && shareOf(result) >= 1;
      const failure = isWhole ? undefined : `${showVerdict(result)}: ${result.message}`;
      const made = task.cases[index]?.answer ? undefined : opened.answerOf(index);
      const answerDigest = made && digestContent(made).slice(0, DIGEST_LENGTH);
      return { ...measurement(checker, result.cpuMs, checker.fault ?? failure), answerDigest };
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
  const hint = (old: BaselineCase, now: BaselineCase) =>
    old.inputDigest && old.inputDigest !== now.inputDigest ? "; the case itself has changed" : "";
  const answered = pairs
    .filter(([old, now]) => old.answerDigest && now.answerDigest && old.answerDigest !== now.answerDigest)
    .map(([old, now]) => {
      const message = `the reference solver's answer is not the one that was recorded${hint(old, now)}`;
      return { case: now.id, kind: "changed-answer" as const, message };
    });
  const changed = pairs
    .filter(([old, now]) => old.optimalTime !== now.optimalTime)
    .map(([old, now]) => {
      const message = `the baseline has ${showOptimum(old.optimalTime ?? null)}, now it is ${showOptimum(now.optimalTime ?? null)}${hint(old, now)}`;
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
  const failures = [...changed, ...answered, ...lost, ...tooSlow];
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
