import { existsSync } from "node:fs";
import { join } from "node:path";
import { noteProblem, UserError } from "../errors.js";
import { openPath } from "../files/disk.js";
import { packageRoot } from "../package-info.js";
import { openFolder } from "./cases/find-cases.js";
import { settleTask } from "./cases/settle-task.js";
import { findOwnCases } from "./judges/formats.js";
import type { Contest, Task } from "./model.js";
import { RULES_NAMES } from "./settings.js";
import type { Surroundings } from "./surroundings.js";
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
export async function readContest(path: string, surroundings: Surroundings): Promise<Contest> {
  const { rules: given } = surroundings.flags;
  if (given !== undefined && !RULES_NAMES.includes(given))
    throw new UserError(`the rules must be ${RULES_NAMES.join(" or ")}, found ${given}`);
  const folder = await openFolder(openPath(path, "follow"));
  const { rules, ...draft } = await readTasks(folder, path, surroundings);
  const chosen = chooseTasks(draft.tasks, surroundings.flags.tasks);
  const warnings = [...draft.warnings];
  const problems = [...draft.problems];
  const tasks: Task[] = [];
  const unread: string[] = [];
  for (const each of chosen) {
    if (each.unreadable && draft.isLone) throw new UserError(each.unreadable);
    const task = await settleTask({ folder, ...each }, rules, surroundings, warnings).catch(noteProblem(problems));
    if (task) tasks.push(task);
    else unread.push(each.id);
    problems.push(...(task?.problems ?? []));
  }
  return {
    ...draft,
    path,
    root: folder,
    title: (draft.isLone ? tasks[0]?.title : undefined) ?? draft.title,
    tasks: assignSolver(tasks, surroundings.flags.solver),
    unchosen: [
      ...new Set(draft.tasks.flatMap((task) => (chosen.includes(task) ? [] : [task.id, task.name ?? task.id]))),
    ],
    unread,
    hasRefusal: chosen.some(({ isRefused }) => isRefused),
    warnings,
    problems: [...problems, ...findNameClashes(tasks)],
  };
}
