import { inspectContest, type ReadyTask } from "../check/load-contest.js";
import type { CheckerSpec, LimitOrigins, Limits } from "../contest/model.js";
import { noteProblem } from "../errors.js";
import { describeContest, describeLimits } from "../grade/describe-contest.js";
import { checkSafely } from "../grade/results.js";
import { type RunOptions, setUpRuns, using } from "../grade/run-setup.js";
import { Runner } from "../grade/runner.js";
import { maximumScore, pointsOfCases } from "../grade/score.js";
import { showVerdict } from "../verdict.js";
import { type SnakeAudit, validateSnake } from "./validate-snake.js";

export interface ValidatedCase {
  readonly id: string;
  readonly points: number;
  /** Whether the checker accepts the case's own answer file. */
  readonly pinned: "agrees" | "disagrees" | "none";
  /** These four are Snake's. */
  readonly rows?: number;
  readonly columns?: number;
  readonly food?: number;
  readonly optimalTime?: number | null;
}

export interface Findings extends Partial<SnakeAudit> {
  readonly cases: readonly ValidatedCase[];
  readonly problems: readonly string[];
  readonly warnings: readonly string[];
}

export interface Validation extends Required<Findings> {
  readonly valid: boolean;
  readonly format?: string;
  readonly tasks: readonly {
    id: string;
    checker: CheckerSpec["kind"];
    points: number;
    limits: Limits;
    limitsFrom: LimitOrigins;
  }[];
}

/** Compiles the checker, and has it look at each answer as if a contestant had given it. */
async function validateOther(task: ReadyTask, prefix: string, runner: Runner | undefined): Promise<Findings> {
  const problems: string[] = [];
  const warnings: string[] = [];
  const checkers =
    runner &&
    (await task
      .open({ spool: runner.spool, machine: runner.machine, warn: (message) => warnings.push(message) })
      .catch(noteProblem(problems)));
  const pointsOf = pointsOfCases(task.groups);
  const cases: ValidatedCase[] = [];
  for (const [index, { id, answer }] of task.cases.entries()) {
    const checker = checkers?.[index];
    const content = checker && answer?.content(checker.outputBytes);
    const finding = checker && content && (await checkSafely(checker, content));
    if (finding?.verdict === "JE") problems.push(`case ${prefix}${id}: ${finding.message}`);
    // An answer file may hold a hint for the checker, and not an output.
    else if (finding && finding.verdict !== "AC")
      warnings.push(`${answer?.path}: as an output it would get ${showVerdict(finding)}: ${finding.message}`);
    const agreement = finding?.verdict === "AC" ? "agrees" : "disagrees";
    cases.push({ id: prefix + id, points: pointsOf(id), pinned: finding ? agreement : "none" });
  }
  return { cases, problems, warnings };
}

export async function validateContest(
  path: string,
  options: RunOptions & { onNote: (message: string) => void },
): Promise<Validation> {
  const contest = await inspectContest(path);
  const { format, isLone, tasks } = contest;
  // Where something is wrong, the tasks hold defaults in its place, which would mislead.
  const understood = contest.problems.length === 0 ? tasks : [];
  const limits = understood.map((task) => describeLimits(task, isLone));
  for (const line of [...describeContest({ ...contest, tasks: understood }), ...limits]) options.onNote(line);
  const parts = await using(new Runner(setUpRuns(options), { secrets: [path] }), async (runner) => {
    const found: Findings[] = [{ cases: [], problems: contest.problems, warnings: contest.warnings }];
    for (const task of tasks) {
      const prefix = isLone ? "" : `${task.id}/`;
      if (task.checker.kind === "snake") found.push(validateSnake(task, prefix));
      else found.push(await validateOther(task, prefix, contest.problems.length === 0 ? runner : undefined));
    }
    return found;
  });
  const problems = parts.flatMap((part) => part.problems);
  return {
    valid: problems.length === 0,
    format,
    tasks: tasks.map(({ id, checker, groups, limits, limitsFrom }) => {
      return { id, checker: checker.kind, points: maximumScore({ groups, cases: [] }), limits, limitsFrom };
    }),
    cases: parts.flatMap(({ cases }) => cases),
    tiers: parts.find(({ tiers }) => tiers)?.tiers ?? [],
    uncaught: parts.flatMap(({ uncaught = [] }) => uncaught),
    problems,
    warnings: parts.flatMap(({ warnings }) => warnings),
  };
}
