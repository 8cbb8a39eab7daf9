import { existsSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../errors.js";
import { unzipContest } from "../files/archives/archive.js";
import { openPath } from "../files/disk.js";
import { type Entry, isArchive } from "../files/entry.js";
import { packageRoot } from "../package-info.js";
import { listSome, quote } from "../text.js";
import { findCases, unwrapSuite } from "./cases/find-cases.js";
import { type Surroundings, settleTask } from "./cases/settle-task.js";
import { findBelow, listFolder, readSettingsText } from "./cases/small-files.js";
import { findOwnCases, readPackage } from "./judges/formats.js";
import type { Contest, ContestDraft, Task } from "./model.js";

export const BUNDLED_CASES = join(packageRoot, "cases");

const CONTEST_SETTINGS = /^contest\.ya?ml(\.txt)?$/i;

export async function defaultCasesPath(submissions?: string): Promise<string> {
  const own = submissions === undefined ? undefined : await findOwnCases(submissions);
  return own ?? (existsSync("cases") ? "cases" : BUNDLED_CASES);
}

async function openFolder(given: Entry): Promise<Entry> {
  if (isArchive(given)) return unwrapSuite(await unzipContest(given));
  if (given.kind === "folder") return given;
  throw new UserError(`${given.path}: expected a folder of cases, or an archive of one`);
}

async function readFolder(folder: Entry, path: string, id: string): Promise<ContestDraft> {
  const packaged = await readPackage(folder, path);
  if (packaged) return packaged;
  const { cases, settings, strays, problems, warnings } = findCases(folder, id);
  return {
    isLone: true,
    tasks: [{ id, cases, strays, settings: settings && { file: settings, folder } }],
    problems,
    warnings,
  };
}

async function readListedTasks(root: Entry, file: Entry): Promise<ContestDraft> {
  const warnings: string[] = [];
  const problems: string[] = [];
  const { parseContestSettings } = await import("./parse-settings.js");
  const { title, tasks: ids } = parseContestSettings(readSettingsText(file, warnings), file.path);
  const folders = listFolder(root).filter(({ kind }) => kind === "folder");
  const parts: ContestDraft[] = [];
  for (const id of ids) {
    const folder = findBelow(root, id);
    if (folder?.kind !== "folder") {
      const known = listSome(folders.map(({ name }) => name));
      problems.push(`${file.path}: the task ${quote(id)} has no folder beside this file; the folders are ${known}`);
      continue;
    }
    const part = await readFolder(folder, folder.path, id);
    if (part.tasks.length > 1)
      problems.push(`${folder.path}: it holds several tasks, and ${file.path} lists it as one`);
    parts.push({
      ...part,
      tasks: part.tasks.slice(0, 1).map((task) => ({ folder, ...task, id, name: task.name ?? id })),
    });
  }
  const isListed = (name: string) => ids.some((id) => id.toLowerCase() === name.toLowerCase());
  const unused = listFolder(root)
    .filter(({ kind, name }) => (kind === "folder" ? !isListed(name) : /^suite\.ya?ml|\.in$/i.test(name)))
    .map(({ path }) => path);
  if (unused.length > 0) warnings.push(`not one of the tasks in ${file.name}, so not used: ${listSome(unused)}`);
  const formats = [...new Set(parts.flatMap(({ format }) => format ?? []))];
  return {
    title,
    format: formats.join(", ") || undefined,
    isLone: false,
    tasks: parts.flatMap(({ tasks }) => tasks),
    warnings: [...warnings, ...parts.flatMap((part) => part.warnings)],
    problems: [...problems, ...parts.flatMap((part) => part.problems)],
  };
}

function findNameClashes(tasks: readonly Task[]): string[] {
  return tasks.flatMap(({ id, name }, index) => {
    const twin = tasks.slice(0, index).find((other) => other.name.toLowerCase() === name.toLowerCase());
    return twin ? `the tasks ${twin.id} and ${id} both take sources called ${name}; set another "name" for one` : [];
  });
}

/** Reads as much as it can, and lists the rest under `problems`. */
export async function readContest(
  path: string,
  options: Pick<Surroundings, "flags" | "isSnakeBoard">,
): Promise<Contest> {
  const root = await openFolder(openPath(path, "follow"));
  const list = listFolder(root).find(({ name }) => CONTEST_SETTINGS.test(name));
  const draft = await (list ? readListedTasks(root, list) : readFolder(root, path, "snake"));
  const surroundings = { ...options, warnings: [...draft.warnings], problems: [...draft.problems] };
  const tasks: Task[] = [];
  for (const task of draft.tasks) tasks.push(await settleTask({ folder: root, ...task }, surroundings));
  return {
    ...draft,
    path,
    title: (draft.isLone ? tasks[0]?.title : undefined) ?? draft.title,
    tasks,
    warnings: surroundings.warnings,
    problems: [...surroundings.problems, ...findNameClashes(tasks)],
  };
}
