import { existsSync } from "node:fs";
import { join } from "node:path";
import { noteProblem, UserError } from "../errors.js";
import { openPath } from "../files/disk.js";
import { packageRoot } from "../package-info.js";
import { openFolder } from "./cases/find-cases.js";
import { resolveTask } from "./cases/resolve-task.js";
import { findOwnCases } from "./judges/formats.js";
import type { Contest, Task, UnreadableTask } from "./model.js";
import type { ReadOptions } from "./read-options.js";
import { RULES_NAMES } from "./settings.js";
import { assignSolver, chooseTasks } from "./tasks/choose-tasks.js";
import { readTasks } from "./tasks/read-tasks.js";

export const BUNDLED_CASES = join(packageRoot, "cases");

export async function defaultCasesPath(submissions?: string): Promise<string> {
  const own = submissions === undefined ? undefined : await findOwnCases(submissions);
  return own ?? (existsSync("cases") ? "cases" : BUNDLED_CASES);
}

function findNameClashes(tasks: readonly Task[]): string[] {
  return tasks.flatMap(({ id, name }, index) => {
    const twin = tasks.slice(0, index).find((other) => other.name.toLowerCase() === name.toLowerCase());
    return twin ? `the tasks ${twin.id} and ${id} both take sources called ${name}; set another "name" for one` : [];
  });
}

/** Reads as much as it can, and lists the rest under `problems`. */
export async function readContest(path: string, options: ReadOptions): Promise<Contest> {
  const { rules: given } = options.flags;
  if (given !== undefined && !RULES_NAMES.includes(given))
    throw new UserError(`the rules must be ${RULES_NAMES.join(" or ")}, found ${given}`);
  const folder = await openFolder(openPath(path, "follow"));
  const { rules, ...raw } = await readTasks(folder, path, options);
  const chosen = chooseTasks(raw.tasks, options.flags.tasks);
  const warnings = [...raw.warnings];
  const problems = [...raw.problems];
  const tasks: Task[] = [];
  const unreadable: UnreadableTask[] = [];
  for (const each of chosen) {
    if (each.unreadable && raw.isLone) throw new UserError(each.unreadable.problem);
    const task = await resolveTask({ folder, ...each }, rules, options, warnings).catch(noteProblem(problems));
    if (task) tasks.push(task);
    else unreadable.push({ id: each.id, isRefused: each.unreadable?.isRefused });
    problems.push(...(task?.problems ?? []));
  }
  return {
    ...raw,
    path,
    root: folder,
    title: (raw.isLone ? tasks[0]?.title : undefined) ?? raw.title,
    tasks: assignSolver(tasks, options.flags.solver),
    unchosen: [...new Set(raw.tasks.flatMap((task) => (chosen.includes(task) ? [] : [task.id, task.name ?? task.id])))],
    unreadable,
    warnings,
    problems: [...problems, ...findNameClashes(tasks)],
  };
}
