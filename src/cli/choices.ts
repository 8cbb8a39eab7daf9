import { inspectContest, type ReadyTask } from "../check/load-contest.js";
import { BUNDLED_CASES, defaultCasesPath } from "../contest/read-contest.js";
import type { LimitSettings } from "../contest/settings.js";
import { UserError } from "../errors.js";
import { QUEUE_VARIABLE } from "./options.js";
import { note } from "./terminal/print.js";

/** Settles which cases are meant, and says so. */
export async function chooseCases(given: string | undefined, submissions?: string): Promise<string> {
  const path = given ?? (await defaultCasesPath(submissions));
  note(path === BUNDLED_CASES && given === undefined ? `Cases: the bundled suite (${path})` : `Cases: ${path}`);
  return path;
}

/** For commands that use no cases, but should run programs as the suite says: its Snake task, or else its first. */
export async function chooseSettings(flags: LimitSettings & { cases?: string }): Promise<ReadyTask> {
  const { tasks, problems, unreadable } = await inspectContest(flags.cases ?? (await defaultCasesPath()), flags);
  const task = tasks.find(({ checker }) => checker.kind === "snake") ?? tasks[0];
  // The cases themselves may be missing or broken; only trouble with the settings matters here.
  const problem = problems.find(
    (each) =>
      !task || unreadable.some(({ id }) => id === "snake") || (task.settingsPath && each.startsWith(task.settingsPath)),
  );
  if (problem || !task) throw new UserError(problem);
  return task;
}

export function chooseQueue(given: string | true | undefined): string {
  const url = typeof given === "string" ? given : process.env[QUEUE_VARIABLE];
  if (url) return url;
  throw new UserError(`no queue was named; pass --queue redis://HOST, or set ${QUEUE_VARIABLE}`);
}
