import type { Entry } from "../../files/entry.js";
import { listSome, quote } from "../../text.js";
import { findBelow, listFolder } from "../cases/small-files.js";
import { readPackage } from "../judges/formats.js";
import type { RawContest } from "../model.js";
import type { ReadOptions } from "../read-options.js";
import { isAmong } from "./choose-tasks.js";
import { type FoundTasks, findTaskFolders, readFoldersOfCases } from "./find-task-folders.js";
import { readLoneTask } from "./lone-task.js";
import { joinTasks, readTaskFolder, type TaskFolder, unreadableTask } from "./read-folder.js";
import type { TaskList } from "./task-list.js";

const LIST_FILES = [/^contest\.ya?ml(\.txt)?$/i, /^problems\.yaml$/];

function warnOfUnused(entries: readonly Entry[], where = ""): string[] {
  const paths = entries.map(({ path }) => path);
  return paths.length > 0 ? [`not one of the tasks${where}, so not used: ${listSome(paths)}`] : [];
}

function withTimeLimit(part: TaskFolder, timeSeconds: number | undefined, { name }: Entry): TaskFolder {
  const tasks = part.raw.tasks.map((task) =>
    timeSeconds === undefined || task.limits?.timeSeconds !== undefined
      ? task
      : { ...task, limits: { ...task.limits, timeSeconds }, limitsFrom: { ...task.limitsFrom, time: name } },
  );
  return { ...part, raw: { ...part.raw, tasks } };
}

async function readListed(root: Entry, path: string, { file, tasks, isForeign }: TaskList, { flags }: ReadOptions) {
  const top = listFolder(root);
  const parts: TaskFolder[] = [];
  // Even a task that --tasks leaves out is read: its package may say what its sources are called.
  for (const { id, timeSeconds } of tasks) {
    const folder = findBelow(root, id);
    if (folder?.kind === "folder") {
      parts.push(withTimeLimit(await readTaskFolder(folder, id, path), timeSeconds, file));
      continue;
    }
    const known = listSome(top.flatMap(({ kind, name }) => (kind === "folder" ? name : [])));
    const problem = `${file.path}: the task ${quote(id)} has no folder beside this file; the folders are ${known}`;
    parts.push({ id, folder: root, raw: unreadableTask(id, { problem }) });
  }
  const ids = tasks.map(({ id }) => id);
  const unlisted = top.filter(({ kind, name }) =>
    kind === "folder" ? !isAmong(name, ids) : /^suite\.ya?ml|\.in$/i.test(name),
  );
  // Another judge's contest also has folders of statements and tools.
  const unused = isForeign ? (await readFoldersOfCases(unlisted, path)).map(({ folder }) => folder) : unlisted;
  const raw = joinTasks(parts, flags.tasks);
  const warnings = warnOfUnused(unused, ` in ${file.name}`);
  return { ...raw, foundBy: `as ${file.name} lists them`, warnings: [...warnings, ...raw.warnings] };
}

function joinFound({ parts, others, foundBy }: FoundTasks, { flags }: ReadOptions): RawContest {
  const raw = joinTasks(parts, flags.tasks);
  const unused = warnOfUnused(others.map(({ folder }) => folder));
  return { ...raw, foundBy, warnings: [...unused, ...raw.warnings] };
}

async function readUnlisted(root: Entry, path: string, options: ReadOptions): Promise<RawContest> {
  const packaged = await readPackage(root, { path, home: path, tasks: options.flags.tasks });
  if (packaged) return packaged;
  const found = await findTaskFolders(root, path, options);
  return found ? joinFound(found, options) : readLoneTask(root, options);
}

/** Finds out what a folder holds: a contest that lists its tasks, a package, a folder of tasks, or one task. */
export async function readTasks(root: Entry, path: string, options: ReadOptions): Promise<RawContest> {
  const [file] = LIST_FILES.flatMap((pattern) => listFolder(root).filter(({ name }) => pattern.test(name)));
  if (!file) return readUnlisted(root, path, options);
  const warnings: string[] = [];
  const list = await (await import("./task-list.js")).readTaskList(root, file, warnings);
  const languages = list.isForeign && findBelow(root, "languages.yaml");
  if (languages)
    warnings.push(
      `${languages.path} is not read, so our compilers and flags are used; "languages" in a task's suite.yaml can choose others, such as pypy`,
    );
  const isUsable = !list.isForeign || list.tasks.some(({ id }) => findBelow(root, id));
  if (!isUsable && list.tasks.length > 0)
    warnings.push(
      `${list.file.path}: none of the tasks that it lists has a folder, so the folders beside it are taken`,
    );
  const raw = await (isUsable ? readListed(root, path, list, options) : readUnlisted(root, path, options));
  return { ...raw, title: list.title ?? raw.title, rules: list.rules, warnings: [...warnings, ...raw.warnings] };
}
