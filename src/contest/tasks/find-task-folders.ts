import { sortNaturally } from "../../collections.js";
import { UserError } from "../../errors.js";
import { ARCHIVE_EXTENSION, type Entry, isArchive, splitName } from "../../files/entry.js";
import { openFolder } from "../cases/find-cases.js";
import { FOLDER_INPUT, findSuiteSettings } from "../cases/pair-files.js";
import { listFolder, peekKeys } from "../cases/small-files.js";
import { opensPackage } from "../judges/formats.js";
import type { ReadOptions } from "../read-options.js";
import { isAmong } from "./choose-tasks.js";
import { GENERIC_NAME } from "./lone-task.js";
import { holdsCases, readTaskFolder, type TaskFolder } from "./read-folder.js";

export interface FoundTasks {
  readonly parts: readonly TaskFolder[];
  /** Folders that hold cases, and are taken for no task. */
  readonly others: readonly TaskFolder[];
  readonly foundBy: string;
}

function isPackage({ folder, raw }: TaskFolder): boolean {
  return (
    raw.format !== undefined || (raw.tasks.some((task) => task.unreadable) && listFolder(folder).some(opensPackage))
  );
}

/** The folders that hold cases, and the packages in archives that have not been unpacked beside them. */
export async function readFoldersOfCases(entries: readonly Entry[], path: string): Promise<TaskFolder[]> {
  const top = sortNaturally(entries, ({ name }) => name);
  const parts: TaskFolder[] = [];
  for (const entry of top) {
    const id = isArchive(entry) ? entry.name.replace(ARCHIVE_EXTENSION, "") : entry.name;
    if (entry.kind !== "folder" && (!isArchive(entry) || top.some(({ name }) => name === id))) continue;
    const folder = await openFolder(entry).catch((error) =>
      error instanceof UserError ? undefined : Promise.reject(error),
    );
    const part = folder && (await readTaskFolder(folder, id, path));
    if (part && holdsCases(part) && (entry.kind === "folder" || isPackage(part))) parts.push(part);
  }
  return parts;
}

/** A number names a task only as the stem of a source in someone's folder: people and rooms have numbers too. */
function isNamedAfter(steps: readonly string[], id: string): boolean {
  const stem = splitName(steps.at(-1) ?? "").stem.toLowerCase();
  if (/^\d+$/.test(id)) return steps.length > 1 && stem === id;
  const folders = steps.slice(0, -1).map((step) => step.replace(ARCHIVE_EXTENSION, "").toLowerCase());
  return [stem, stem.replace(/\d+$/, ""), ...stem.split(/[^\p{L}\p{N}]+/u), ...folders].includes(id.toLowerCase());
}

/** The folders that --tasks names, or that most of the sources are named after, or else most of the outputs. */
async function findNamed(parts: readonly TaskFolder[], root: Entry, options: ReadOptions, hasSettings: boolean) {
  const { flags, submissions, isSourceName } = options;
  const { samplePaths } = await import("./sample-paths.js");
  const namedBy = async (isWanted: (name: string) => boolean) => {
    const files = submissions === undefined ? [] : await samplePaths(submissions, isWanted, root);
    const named = files.filter((steps) => parts.some(({ id }) => isNamedAfter(steps, id)));
    const counted = 2 * named.length >= files.length ? named : [];
    return parts.filter(({ id }) => isAmong(id, flags.tasks ?? []) || counted.some((steps) => isNamedAfter(steps, id)));
  };
  const bySources = await namedBy(isSourceName);
  // The outputs for one task's groups lie in such folders too.
  const mayBeGroups = hasSettings || parts.some(({ id }) => GENERIC_NAME.test(id));
  return bySources.length > 0 || mayBeGroups ? bySources : namedBy((name) => /\.(out|ans)$/i.test(name));
}

/** Tells a folder of tasks from one task whose cases lie in folders, for which it gives nothing. */
export async function findTaskFolders(
  root: Entry,
  path: string,
  options: ReadOptions,
): Promise<FoundTasks | undefined> {
  const top = listFolder(root);
  const isCase = (entry: Entry) =>
    entry.kind === "folder" && listFolder(entry).some(({ kind, name }) => kind === "file" && FOLDER_INPUT.test(name));
  const folders = top.filter((entry) => entry.kind === "folder" || isArchive(entry));
  const settings = findSuiteSettings(root, []);
  const keys = settings ? await peekKeys(settings.file) : [];
  const isOneTask = keys.includes("groups") || keys.includes("name");
  if (folders.every(isCase) || isOneTask) return undefined;

  const hasOwnCases = top.some(({ name }) => /\.in$/i.test(name));
  const all = await readFoldersOfCases(hasOwnCases ? folders.filter((entry) => !isArchive(entry)) : folders, path);
  const hasBoard = ({ raw }: TaskFolder) => raw.tasks[0]?.cases.some(({ input }) => options.isSnakeBoard(input));
  if (all.every(hasBoard)) return undefined;
  const packages = settings ? [] : all.filter(isPackage);
  if (hasOwnCases && packages.length < 2) return undefined;
  const configured = settings ? [] : all.filter(({ raw }) => raw.tasks[0]?.settings);
  const named = all.length > 1 ? await findNamed(all, root, options, settings !== undefined) : [];
  if (packages.length > 0) {
    const isTask = (part: TaskFolder) => [packages, configured, named].some((some) => some.includes(part));
    return { parts: all.filter(isTask), others: all.filter((part) => !isTask(part)), foundBy: "one for each package" };
  }
  if (configured.length === 0 && named.length === 0) return undefined;
  const why =
    configured.length > 0 ? "they have their own suite.yaml" : "they are called as the submissions or --tasks are";
  // A suite.yaml above the tasks is for those that have none.
  const parts = all.map((part) => {
    const tasks = part.raw.tasks.map((task) => ({ ...task, settings: task.settings ?? settings }));
    return { ...part, raw: { ...part.raw, tasks } };
  });
  return { parts, others: [], foundBy: `one for each folder, since ${why}` };
}
