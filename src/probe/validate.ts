import { inspectContest, type ReadyContest, type ReadyTask } from "../check/load-contest.js";
import { groupBy } from "../collections.js";
import type { CheckerSpec, LimitOrigins, Limits, Task } from "../contest/model.js";
import type { ContestFlags } from "../contest/settings.js";
import { noteProblem } from "../errors.js";
import { openPath } from "../files/disk.js";
import { openTask, secretsOf } from "../grade/open-task.js";
import type { OpenTask } from "../grade/opened-task.js";
import { type RunOptions, setUpRuns, using } from "../grade/run-setup.js";
import { Runner, type RunnerOptions } from "../grade/runner.js";
import { maximumScore } from "../grade/score.js";
import { count, listSome } from "../text.js";
import { makeSmallCases } from "./explain/examples/small-cases.js";
import { lackOf } from "./generated/lack.js";
import type { SolutionFindings } from "./solutions/validate-solutions.js";
import { type ValidatedCase, validateAnswers } from "./validate-answers.js";
import { type SnakeAudit, validateSnake } from "./validate-snake.js";

export interface ValidateOptions extends RunOptions, ContestFlags, Pick<RunnerOptions, "openRemote"> {
  /** Runs the jury's solutions: each task's own, or those in this folder. */
  readonly solutions?: string | true;
  /** Told of work that takes a while. */
  readonly onNote?: (message: string) => void;
}

interface Findings {
  readonly cases: readonly ValidatedCase[];
  readonly problems: readonly string[];
  readonly warnings: readonly string[];
}

export interface Validation extends Findings, SnakeAudit, Partial<SolutionFindings> {
  readonly valid: boolean;
  readonly format?: string;
  readonly tasks: readonly {
    id: string;
    checker: CheckerSpec["kind"];
    points: number;
    limits: Limits;
    limitsFrom: LimitOrigins;
  }[];
  /** The ids of the tasks that cannot be graded. */
  readonly ungradable: readonly string[];
}

interface TaskFindings extends Findings, Partial<SnakeAudit>, Partial<SolutionFindings> {
  /** As it stands once it is open. Its `problems` are those that stop it from being graded. */
  readonly task: Task;
}

function listFaults({ checkers, prefix }: OpenTask): string[] {
  const faulty = checkers.filter(({ fault }) => fault !== undefined);
  return Array.from(
    groupBy(faulty, ({ fault }) => fault),
    ([fault, alike]) => `case ${listSome(alike.map(({ id }) => prefix + id))}: ${fault}`,
  );
}

async function runJury(
  task: OpenTask,
  { tasks }: ReadyContest,
  runner: Runner,
  { solutions: place, onNote }: ValidateOptions,
) {
  const { findSolutions, findSolutionsIn } = await import("../contest/solutions/find-solutions.js");
  const { validateSolutions } = await import("./solutions/validate-solutions.js");
  const jury = await (typeof place === "string"
    ? findSolutionsIn(place, task, tasks.length === 1)
    : findSolutions(task));
  if (jury) onNote?.(`Running ${count(jury.solutions.length, "solution")} of ${task.id}`);
  return jury && validateSolutions(jury, task, runner);
}

async function validateTask(task: ReadyTask, contest: ReadyContest, runner: Runner, options: ValidateOptions) {
  const { solutions, onNote } = options;
  const problems: string[] = [];
  const warnings: string[] = [];
  const prefix = contest.isLone ? "" : `${task.id}/`;
  const opening = { prefix, onNote, warn: (message: string) => warnings.push(message) };
  const isRead = task.problems.length === 0;
  const opened = isRead ? await openTask(task, runner, opening).catch(noteProblem(problems)) : undefined;
  const stoppers = [...task.problems, ...problems];
  const jury =
    opened && solutions ? await runJury(opened, contest, runner, options).catch(noteProblem(problems)) : undefined;
  const isSnake = task.checker.kind === "snake";
  const answers = isSnake
    ? validateSnake(task, prefix)
    : await validateAnswers(task, prefix, opened, jury?.passedCases);
  // The built-in solver's faults are among Snake's own findings.
  const faults = opened && (task.solver || !isSnake) ? listFaults(opened) : [];
  if (task.generator && !task.solver) warnings.push(`task ${task.id}: --explain and stress need ${lackOf(task)}`);
  else if (task.generator && opened && faults.length === 0)
    await makeSmallCases(opened, runner).catch(noteProblem(problems));
  return {
    ...jury,
    ...answers,
    task: { ...(opened ?? task), problems: stoppers },
    problems: [...problems, ...answers.problems, ...faults, ...(jury?.problems ?? [])],
    warnings: [...warnings, ...answers.warnings, ...(jury?.warnings ?? [])],
  };
}

/** Where no solution was run, nothing was tested. */
function sumUpSolutions(parts: readonly TaskFindings[], place: string) {
  const solutions = parts.flatMap((part) => part.solutions ?? []);
  const notRun = parts.flatMap((part) => part.notRun ?? []);
  const bare = parts
    .filter((part) => part.task.problems.length + part.problems.length === 0 && !part.solutions?.length)
    .map(({ task }) => task.id);
  const expected = `expected folders such as accepted/ and wrong_answer/ in ${place}`;
  const lack = `no solution was run for ${listSome(bare)}${notRun.length > 0 ? "" : `; ${expected}`}`;
  const lacks = bare.length > 0 ? [lack] : [];
  return {
    findings: { solutions, notRun, timings: parts.flatMap((part) => part.timings ?? []) },
    problems: solutions.length === 0 ? lacks : [],
    warnings: solutions.length === 0 ? [] : lacks,
  };
}

/** Also gives the contest, with all that was found wrong with it and the limits that were derived. */
export async function validateContest(path: string, options: ValidateOptions) {
  const { solutions: place, openRemote } = options;
  const contest = await inspectContest(path, options);
  const secrets = [...secretsOf(contest), ...(typeof place === "string" ? [openPath(place, "follow").path] : [])];
  const parts = await using(new Runner(setUpRuns(options), { secrets, openRemote }), async (runner) => {
    const found: TaskFindings[] = [];
    for (const task of contest.tasks) found.push(await validateTask(task, contest, runner, options));
    return found;
  });
  const named = contest.tasks.length === 1 ? place : `${place}/TASK`;
  const jury = place
    ? sumUpSolutions(parts, place === true ? "the task's submissions/ or solutions/" : `${named}`)
    : undefined;
  const all = [contest, ...parts, ...(jury ? [jury] : [])];
  const problems = [...new Set(all.flatMap((part) => part.problems))];
  const validation: Validation = {
    valid: problems.length === 0 && (jury?.findings.solutions.every(({ holds }) => holds) ?? true),
    format: contest.format,
    tasks: parts.map(({ task: { id, checker, groups, limits, limitsFrom } }) => {
      const points = maximumScore({ groups, cases: [] });
      return { id, checker: checker.kind, points, limits, limitsFrom };
    }),
    ungradable: [
      ...contest.unreadable.map(({ id }) => id),
      ...parts.flatMap(({ task }) => (task.problems.length > 0 ? task.id : [])),
    ],
    cases: parts.flatMap(({ cases }) => cases),
    tiers: parts.find(({ tiers }) => tiers)?.tiers ?? [],
    uncaught: parts.flatMap(({ uncaught = [] }) => uncaught),
    ...jury?.findings,
    problems,
    warnings: all.flatMap(({ warnings }) => warnings),
  };
  return { validation, contest: { ...contest, tasks: parts.map(({ task }) => task), problems } };
}
