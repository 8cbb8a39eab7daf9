import type { Entry } from "../../files/entry.js";
import { listSome, quote } from "../../text.js";
import { findBelow, listFolder } from "../cases/small-files.js";
import { readPackage } from "../judges/formats.js";
import type { ContestDraft } from "../model.js";
import type { Surroundings } from "../surroundings.js";
import { isAmong } from "./choose-tasks.js";
import { type FoundTasks, findTaskFolders, readFoldersOfCases } from "./find-task-folders.js";
import { readLoneTask } from "./lone-task.js";
import { joinTasks, readTaskFolder, type TaskFolder, unreadableTask } from "./read-folder.js";
import type { TaskList } from "./task-list.js";

const LIST_FILES = [/^contest\.ya?ml(\.txt)?$/i, /^problems\.yaml$/];

function warnOfUnused(paths: readonly string[], where: string): string[] {
  return paths.length > 0 ? [`not one of the tasks${where}, so not used: ${listSome(paths)}`] : [];
}

function withTimeLimit(part: TaskFolder, timeSeconds: number | undefined, { name }: Entry): TaskFolder {
  const tasks = part.draft.tasks.map((task) =>
    timeSeconds === undefined || task.limits?.timeSeconds !== undefined
      ? task
      : { ...task, limits: { ...task.limits, timeSeconds }, limitsFrom: { ...task.limitsFrom, time: name } },
  );
  return { ...part, draft: { ...part.draft, tasks } };
}

async function readListed(root: Entry, path: string, { file, tasks, isForeign }: TaskList, { flags }: Surroundings) {
  const top = listFolder(root);
  const parts: TaskFolder[] = [];
  for (const { id, timeSeconds } of tasks) {
    const folder = findBelow(root, id);
    if (folder?.kind === "folder") {
      parts.push(withTimeLimit(await readTaskFolder(folder, id, path), timeSeconds, file));
      continue;
    }
    const known = listSome(top.flatMap(({ kind, name }) => (kind === "folder" ? name : [])));
    const unreadable = `${file.path}: the task ${quote(id)} has no folder beside this file; the folders are ${known}`;
    parts.push({ id, folder: root, draft: unreadableTask(id, unreadable) });
  }
  const ids = tasks.map(({ id }) => id);
  const unlisted = top.filter(({ kind, name }) =>
    kind === "folder" ? !isAmong(name, ids) : /^suite\.ya?ml|\.in$/i.test(name),
  );
  // Another judge's contest also has folders of statements and tools.
  const unused = isForeign ? (await readFoldersOfCases(unlisted, path)).map(({ folder }) => folder) : unlisted;
  const draft = joinTasks(parts, flags.tasks);
  const warnings = warnOfUnused(
    unused.map((entry) => entry.path),
    ` in ${file.name}`,
  );
  return { ...draft, foundBy: `as ${file.name} lists them`, warnings: [...warnings, ...draft.warnings] };
}

function joinFound({ parts, others, foundBy }: FoundTasks, { flags }: Surroundings): ContestDraft {
  const draft = joinTasks(parts, flags.tasks);
  const unused = warnOfUnused(
    others.map(({ folder }) => folder.path),
    "",
  );
  return { ...draft, foundBy, warnings: [...unused, ...draft.warnings] };
}

async function readUnlisted(root: Entry, path: string, surroundings: Surroundings): Promise<ContestDraft> {
  const packaged = await readPackage(root, { path, home: path, tasks: surroundings.flags.tasks });
  if (packaged) return packaged;
  const found = await findTaskFolders(root, path, surroundings);
  return found ? joinFound(found, surroundings) : readLoneTask(root, surroundings);
}

/** Finds out what a folder holds: a contest that lists its tasks, a package, a folder of tasks, or one task. */
export async function readTasks(root: Entry, path: string, surroundings: Surroundings): Promise<ContestDraft> {
  const [file] = LIST_FILES.flatMap((pattern) => listFolder(root).filter(({ name }) => pattern.test(name)));
  if (!file) return readUnlisted(root, path, surroundings);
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
  const draft = await (isUsable ? readListed(root, path, list, surroundings) : readUnlisted(root, path, surroundings));
  return { ...draft, title: list.title ?? draft.title, rules: list.rules, warnings: [...warnings, ...draft.warnings] };
}
