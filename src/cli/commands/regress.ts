import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { findUnanswered } from "../../check/answers.js";
import { inspectContest, type ReadyContest, type ReadyTask } from "../../check/load-contest.js";
import { groupBy } from "../../collections.js";
import { BUNDLED_CASES } from "../../contest/read-contest.js";
import type { ContestFlags } from "../../contest/settings.js";
import { UserError } from "../../errors.js";
import { splitName } from "../../files/entry.js";
import { foldAlike } from "../../fold-alike.js";
import { secretsOf } from "../../grade/open-task.js";
import type { RunOptions } from "../../grade/run-setup.js";
import { packageRoot } from "../../package-info.js";
import { readBaseline, writeBaseline } from "../../probe/baseline-file.js";
import {
  compareWithBaseline,
  type Measurement,
  measureBuiltIn,
  measureProgram,
  type Regression,
} from "../../probe/regress.js";
import { count, labelledList, listSome, printable, printableLines } from "../../text.js";
import { chooseCases } from "../choices.js";
import { EXIT } from "../exit-codes.js";
import { paint } from "../terminal/colour.js";
import { note, print, printJson, warn } from "../terminal/print.js";

interface Flags extends RunOptions, ContestFlags {
  readonly cases?: string;
  readonly task?: string;
  readonly baseline?: string;
  readonly update?: boolean;
  readonly maxSlowdown?: number;
  readonly json?: boolean;
}

const DEFAULT_BASELINE = join("reports", "baseline.json");

function describe({ passed, cases, failures, newCases, removedCases, slowdowns }: Regression): string[] {
  // A compile error is the same on every case, and is shown once.
  const alike = groupBy(failures, ({ kind, message }) => `${kind}: ${message}`);
  const failed = new Set(failures.map((failure) => failure.case)).size;
  return [
    ...[
      ...Array.from(
        alike,
        ([what, group]) =>
          `case ${listSome(
            group.map((failure) => failure.case),
            100,
          )} ${what}`,
      ),
      ...slowdowns.map(
        (slowdown) => `case ${slowdown.case} is slower: ${slowdown.oldMs} ms became ${slowdown.newMs} ms`,
      ),
      ...labelledList("new cases", newCases),
      ...labelledList("removed cases", removedCases),
    ].map(printableLines),
    passed
      ? paint("green", `Passed: ${count(cases, "case")}.`)
      : paint("red", `Failed: ${failed} of ${count(cases, "case")}.`),
  ];
}

function update(path: string, solver: string, measured: readonly Measurement[], json?: boolean): number {
  const cases = measured.map(({ failure: _failure, ...recorded }) => recorded);
  const baseline = { formatVersion: 1, solver, cases } as const;
  const regression = compareWithBaseline(baseline, measured);
  if (regression.passed) writeBaseline(path, baseline);
  if (json) printJson({ ...regression, updated: regression.passed });
  else if (regression.passed) print(`Recorded ${count(cases.length, "case")} in ${printable(path)}.`);
  else print(...describe(regression), "The baseline was not updated: it records only accepted answers.");
  return regression.passed ? EXIT.done : EXIT.failed;
}

function findTask(
  { tasks, unreadable, isLone }: ReadyContest,
  id: string | undefined,
  program: string | undefined,
): ReadyTask | undefined {
  const stem = program && splitName(basename(program)).stem.toLowerCase();
  const guess = tasks.find(({ name }) => name.toLowerCase() === stem);
  const snake = tasks.find(({ checker }) => checker.kind === "snake");
  const [solved, ...alsoSolved] = tasks.filter(({ solver }) => solver);
  const withReference = (alsoSolved.length === 0 ? solved : undefined) ?? snake;
  const only = isLone || tasks.length + unreadable.length === 1 ? tasks[0] : undefined;
  return id === undefined
    ? (guess ?? only ?? (program ? undefined : withReference))
    : tasks.find((each) => each.id === id || each.aliases?.includes(id));
}

function requireTask(
  { tasks, isLone, path, problems }: ReadyContest,
  task: ReadyTask | undefined,
  program: string | undefined,
): ReadyTask {
  // What is wrong with another task of the contest does not matter here.
  const stoppers = task && !isLone ? task.problems : problems;
  if (stoppers.length > 0) throw new UserError(foldAlike(stoppers).join("\n"));
  if (!task)
    throw new UserError(`${path}: choose one of its tasks with --task: ${tasks.map((each) => each.id).join(", ")}`);
  if (!program && !task.solver && task.checker.kind !== "snake")
    throw new UserError(`${path}: the task has no reference solver; name a program, as in "regress solution.cpp"`);
  if (!isLone) note(`Task: ${task.id}`);
  return task;
}

export async function run(program: string | undefined, flags: Flags): Promise<number> {
  const cases = await chooseCases(flags.cases);
  // --solver is meant for the task that was chosen, whatever the program is called.
  const tasks = flags.solver && flags.task ? [flags.task] : undefined;
  let contest = await inspectContest(cases, { ...flags, tasks });
  const chosen = findTask(contest, flags.task, program);
  // With no answers to hold a program against, its own are recorded, and it is held against those.
  const makesAnswers =
    program !== undefined && chosen !== undefined && findUnanswered({ ...chosen, problems: [] }).length > 0;
  if (makesAnswers)
    contest = await inspectContest(cases, {
      ...flags,
      tasks: contest.isLone ? undefined : [chosen.id],
      solver: program,
    });
  const task = requireTask(contest, makesAnswers ? contest.tasks[0] : chosen, program);
  const source = makesAnswers ? task.solver : (program ?? task.solver);
  const solver = program ? basename(program) : (task.solver?.name ?? "built-in");
  const options = { ...flags, secrets: secretsOf(contest), onWarning: warn };
  const measure = () => (source ? measureProgram(source, task, options) : measureBuiltIn(task));
  if (flags.update) return update(flags.baseline ?? DEFAULT_BASELINE, solver, await measure(), flags.json);

  const usesBundled = cases === BUNDLED_CASES && !existsSync(DEFAULT_BASELINE);
  const path = flags.baseline ?? (usesBundled ? join(packageRoot, DEFAULT_BASELINE) : DEFAULT_BASELINE);
  const baseline = readBaseline(path);
  note(`Baseline: ${path}${baseline.solver ? `, recorded with ${baseline.solver}` : ""}`);
  // Another solver's times say nothing about whether this one has slowed, unless a bound on them was asked for.
  const comparesTimes = flags.maxSlowdown !== undefined || (baseline.solver ?? solver) === solver;
  const untimed = { ...baseline, cases: baseline.cases.map(({ cpuMs: _cpuMs, ...rest }) => rest) };
  if (!comparesTimes)
    note(`Times are not compared, because ${solver} is another solver; --max-slowdown would compare them`);
  const regression = compareWithBaseline(comparesTimes ? baseline : untimed, await measure(), flags.maxSlowdown);
  if (flags.json) printJson(regression);
  else print(describe(regression).join("\n"));
  return regression.passed ? EXIT.done : EXIT.failed;
}
