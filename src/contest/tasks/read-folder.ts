import { UserError } from "../../errors.js";
import type { Entry } from "../../files/entry.js";
import { findCases } from "../cases/find-cases.js";
import { readPackage } from "../judges/formats.js";
import type { RawContest, RawTask } from "../model.js";
import { isAmong } from "./choose-tasks.js";

/** One task's folder in a contest. */
export interface TaskFolder {
  readonly id: string;
  readonly folder: Entry;
  readonly raw: RawContest;
}

async function readFolder(folder: Entry, id: string, home: string): Promise<RawContest> {
  const packaged = await readPackage(folder, { path: folder.path, home });
  if (packaged) return packaged;
  const { cases, settings, strays, problems, warnings } = findCases(folder, id);
  return { isLone: true, tasks: [{ id, cases, strays, settings }], problems, warnings };
}

export function unreadableTask(id: string, unreadable: RawTask["unreadable"]): RawContest {
  return { isLone: true, tasks: [{ id, cases: [], unreadable }], warnings: [], problems: [] };
}

/** What is wrong with one task must not keep the others from being read. */
export async function readTaskFolder(folder: Entry, id: string, home: string): Promise<TaskFolder> {
  const raw = await readFolder(folder, id, home).catch((error) => {
    if (!(error instanceof UserError)) throw error;
    return unreadableTask(id, { problem: error.message, isRefused: true });
  });
  return { id, folder, raw };
}

export function holdsCases({ raw }: TaskFolder): boolean {
  return raw.tasks.some(({ cases, unreadable }) => cases.length > 0 || unreadable);
}

/** Makes one contest of them. What is said of a task that --tasks leaves out is dropped. */
export function joinTasks(parts: readonly TaskFolder[], wanted: readonly string[] | undefined): RawContest {
  const chosen = parts.filter(({ id }) => !wanted || isAmong(id, wanted));
  const tasks = parts.flatMap(({ id, folder, raw: { tasks: inside, problems } }) => {
    const problem = `${folder.path}: it holds several tasks, where one is expected; name it alone with --cases`;
    return inside.slice(0, 1).map((task) => ({
      folder,
      ...task,
      id,
      name: task.name ?? id,
      problems,
      ...(inside.length > 1 && { unreadable: { ...task.unreadable, problem } }),
    }));
  });
  return {
    format: [...new Set(chosen.flatMap(({ raw }) => raw.format ?? []))].join(", ") || undefined,
    isLone: false,
    tasks,
    warnings: chosen.flatMap(({ raw }) => raw.warnings),
    problems: [],
  };
}
