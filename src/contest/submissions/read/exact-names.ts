import { ARCHIVE_EXTENSION, isArchive, splitName } from "../../../files/entry.js";
import { timeOf } from "../attempts.js";
import type { Contestant, SubmittedFile } from "../contestant.js";
import type { TaskNaming } from "../naming.js";
import { GENERIC_STEM, stemOf } from "../source-names.js";
import { pathsOf } from "./collect-files.js";

function hasExactName({ name }: SubmittedFile, task: TaskNaming): boolean {
  const { stem, extension } = splitName(name);
  return name === stem + extension && extension !== ".txt" && (stem === task.name || !!task.aliases?.includes(stem));
}

function hasExactFolder({ path }: SubmittedFile, task: TaskNaming, { roots }: Contestant): boolean {
  // Packing ann/ puts that folder into ann.zip.
  const wrappers = roots.flatMap(({ entry }) =>
    isArchive(entry) ? `${entry.name.replace(ARCHIVE_EXTENSION, "")}/` : [],
  );
  const folder = path
    .split("/")
    .slice(0, -1)
    .filter((name) => !timeOf(name))
    .join("/");
  if (task.takesLooseSources && ["", ...wrappers].includes(folder && `${folder}/`)) return true;
  return [task.name, task.id, ...(task.aliases ?? [])].some((name) =>
    ["", ...wrappers].some((wrapper) => folder === wrapper + name),
  );
}

/** Whether it is TASK/TASK.ext, as far as its author had a say. A layout that tells the task has named the file itself. */
export function isExact(file: SubmittedFile, task: TaskNaming, owner: Contestant): boolean {
  return !!file.task || (hasExactName(file, task) && (!!owner.isUploaded || hasExactFolder(file, task, owner)));
}

/** Where people keep no folder for each task, ann.py, main.py and a loose sort.py are all in order. */
export function isMisnamed(
  file: SubmittedFile,
  task: TaskNaming,
  owner: Contestant,
  usesTaskFolders: boolean,
): boolean {
  if (isExact(file, task, owner)) return false;
  const stem = stemOf(file.name).toLowerCase();
  const isUsual =
    hasExactName(file, task) || GENERIC_STEM.test(stem) || stem === owner.name.toLowerCase().split("/").at(-1);
  return usesTaskFolders || !isUsual;
}

export function exactPath({ name }: TaskNaming, { isUploaded }: Contestant, extension: string): string {
  return `${isUploaded ? "" : `${name}/`}${name}${extension}`;
}

export function describeInexact(found: readonly SubmittedFile[], task: TaskNaming, owner: Contestant): string {
  const wanted = exactPath(task, owner, ".cpp");
  return `only ${wanted} counts, or the same with another language's extension, in that letter case; found ${pathsOf(found)}`;
}
