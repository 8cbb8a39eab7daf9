import { groupBy } from "../../../collections.js";
import type { Entry } from "../../../files/entry.js";
import { holdsDownload } from "../dumps/dumps.js";
import { nameOf, readFolders } from "./folders.js";
import { enter, type Layout, peek, type Reading, type Site } from "./layout.js";
import { holdsWork } from "./pieces.js";
import { survey } from "./shape.js";

function fits(
  site: Site,
  taskFolders: readonly Entry[],
  others: readonly Entry[],
  names: ReadonlySet<string>,
): boolean {
  const shapes = taskFolders.map((folder) => survey(folder, site));
  // The folder of a task that is not being graded holds the same people.
  const isOtherTask = (folder: Entry) =>
    peek(folder, site).some((entry) => names.has(nameOf(entry, site.naming) ?? ""));
  return (
    !taskFolders.some((folder) => holdsDownload(enter(folder, site))) &&
    shapes.every(({ hasOwnWork }) => !hasOwnWork) &&
    shapes.some(({ size }) => size > 1) &&
    others.every((entry) => !holdsWork(entry, site) || isOtherTask(entry))
  );
}

/** As sort/ann.cpp, or sort/bob/. */
function readByTask(site: Site, isChosen: boolean): Reading | undefined {
  const { naming, entries } = site;
  const isTaskFolder = ({ kind, name }: Entry) => kind === "folder" && naming.taskCalled(name) !== undefined;
  const taskFolders = entries.filter(isTaskFolder);
  if (taskFolders.length === 0) return undefined;
  const readings = taskFolders.map((folder) => ({
    task: naming.taskCalled(folder.name),
    ...readFolders(enter(folder, site)),
  }));
  const handed = readings.flatMap(({ task, people }) =>
    people.flatMap(({ name, roots }) => roots.map((root) => ({ name, root: { ...root, task } }))),
  );
  const byName = groupBy(handed, ({ name }) => name);
  const others = entries.filter((entry) => !isTaskFolder(entry));
  if (!isChosen && !fits(site, taskFolders, others, new Set(byName.keys()))) return undefined;
  return {
    description: "a folder for each task, with a folder or file for each contestant",
    people: [...byName].map(([name, own]) => ({ name, roots: own.map(({ root }) => root) })),
    strays: [...others, ...readings.flatMap(({ strays }) => strays)],
    warnings: [],
  };
}

export const byTask: Layout = { name: "tasks", read: readByTask };
