import { basename } from "node:path";
import { inspectContest, type ReadyContest, type ReadyTask } from "../check/load-contest.js";
import { isInteractive } from "../contest/cases/choose-checker.js";
import { BUNDLED_CASES, defaultCasesPath } from "../contest/read-contest.js";
import type { ContestFlags, LimitSettings } from "../contest/settings.js";
import { isAmong } from "../contest/tasks/choose-tasks.js";
import { UserError } from "../errors.js";
import { splitName } from "../files/entry.js";
import { lackOf } from "../probe/generated/lack.js";
import { listSome } from "../text.js";
import { QUEUE_VARIABLE } from "./options.js";
import { note } from "./terminal/print.js";

/** Settles which cases are meant, and says so. */
export async function chooseCases(given: string | undefined, submissions?: string): Promise<string> {
  const path = given ?? (await defaultCasesPath(submissions));
  note(path === BUNDLED_CASES && given === undefined ? `Cases: the bundled suite (${path})` : `Cases: ${path}`);
  return path;
}

/** A contest's Snake task, or else its first. */
function findSettings({ tasks, problems, unreadable }: ReadyContest): ReadyTask {
  const task = tasks.find(({ checker }) => checker.kind === "snake") ?? tasks[0];
  // The cases themselves may be missing or broken; only trouble with the settings matters here.
  const problem = problems.find(
    (each) =>
      !task || unreadable.some(({ id }) => id === "snake") || (task.settingsPath && each.startsWith(task.settingsPath)),
  );
  if (problem || !task) throw new UserError(problem);
  return task;
}

/** For commands that use no cases, but should run programs as the suite says. */
export async function chooseSettings(flags: LimitSettings & { cases?: string }): Promise<ReadyTask> {
  return findSettings(await inspectContest(flags.cases ?? (await defaultCasesPath()), flags));
}

/** The task that --tasks names, or that the program is named after, or Snake, or the only one. */
function findStressed(program: string, contest: ReadyContest): ReadyTask {
  const { tasks, unreadable, problems, isLone } = contest;
  const { stem } = splitName(basename(program));
  if (unreadable.some(({ id }) => isAmong(stem, [id]))) throw new UserError(problems.join("\n"));
  const named = tasks.find(({ id, name }) => isAmong(stem, [id, name]));
  const task = findSettings(named ? { ...contest, tasks: [named], unreadable: [] } : contest);
  // A folder with no cases is there for its settings alone.
  if (isLone && task.cases.length === 0 && !task.generator) return { ...task, checker: { kind: "snake" } };
  const ids = [...tasks, ...unreadable].map(({ id }) => id);
  if (named || task.checker.kind === "snake" || ids.length === 1) return task;
  throw new UserError(`${contest.path}: choose one task with --tasks, from ${listSome(ids, 30)}`);
}

/** Throws unless cases can be generated for the task. */
export async function chooseStressed(program: string, flags: ContestFlags & { cases?: string }) {
  if (flags.tasks && flags.tasks.length > 1) throw new UserError("stress takes one task; name only one in --tasks");
  const contest = await inspectContest(flags.cases ?? (await defaultCasesPath()), flags);
  const task = findStressed(program, contest);
  if (contest.tasks.length > 1) note(`Task: ${task.id}; --tasks chooses another`);
  if (task.checker.kind === "snake") return { contest, task };
  if (isInteractive(task.checker)) throw new UserError(`${task.folder.path}: stress cannot try an interactive task`);
  const lack = lackOf(task);
  if (lack) throw new UserError(`${task.folder.path}: the task is not Snake, so stress needs ${lack}`);
  if (task.problems.length > 0) throw new UserError(task.problems.join("\n"));
  return { contest, task };
}

export function chooseQueue(given: string | true | undefined): string {
  const url = typeof given === "string" ? given : process.env[QUEUE_VARIABLE];
  if (url) return url;
  throw new UserError(`no queue was named; pass --queue redis://HOST, or set ${QUEUE_VARIABLE}`);
}
