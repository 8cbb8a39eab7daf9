import { groupBy } from "../../../collections.js";
import type { Entry } from "../../../files/entry.js";
import { holdsDownload } from "../dumps/dumps.js";
import { holdsGradable } from "./find-gradable.js";
import { summarizeFolder } from "./folder-summary.js";
import { nameOf, readFolders } from "./folders.js";
import { type Layout, type LayoutResult, type Listing, listingOf, peek } from "./layout.js";

function fits(
  listing: Listing,
  taskFolders: readonly Entry[],
  others: readonly Entry[],
  names: ReadonlySet<string>,
): boolean {
  const summaries = taskFolders.map((folder) => summarizeFolder(folder, listing));
  // The folder of a task that is not being graded holds the same people.
  const isOtherTask = (folder: Entry) =>
    peek(folder, listing).some((entry) => names.has(nameOf(entry, listing.naming) ?? ""));
  return (
    !taskFolders.some((folder) => holdsDownload(listingOf(folder, listing))) &&
    summaries.every(({ hasOwnFiles }) => !hasOwnFiles) &&
    summaries.some(({ size }) => size > 1) &&
    others.every((entry) => !holdsGradable(entry, listing) || isOtherTask(entry))
  );
}

/** As sort/ann.cpp, or sort/bob/. */
function readByTask(listing: Listing, isChosen: boolean): LayoutResult | undefined {
  const { naming, entries } = listing;
  const isTaskFolder = ({ kind, name }: Entry) => kind === "folder" && naming.taskCalled(name) !== undefined;
  const taskFolders = entries.filter(isTaskFolder);
  if (taskFolders.length === 0) return undefined;
  const results = taskFolders.map((folder) => ({
    task: naming.taskCalled(folder.name),
    ...readFolders(listingOf(folder, listing)),
  }));
  const submitted = results.flatMap(({ task, people }) =>
    people.flatMap(({ name, roots }) => roots.map((root) => ({ name, root: { ...root, task } }))),
  );
  const byName = groupBy(submitted, ({ name }) => name);
  const others = entries.filter((entry) => !isTaskFolder(entry));
  if (!isChosen && !fits(listing, taskFolders, others, new Set(byName.keys()))) return undefined;
  return {
    description: "a folder for each task, with a folder or file for each contestant",
    people: [...byName].map(([name, own]) => ({ name, roots: own.map(({ root }) => root) })),
    strays: [...others, ...results.flatMap(({ strays }) => strays)],
    warnings: [],
  };
}

export const byTask: Layout = { name: "tasks", read: readByTask };
