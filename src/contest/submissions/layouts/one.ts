import { type Entry, isArchive } from "../../../files/entry.js";
import { isAttempt } from "../attempts.js";
import { findDumps } from "../dumps/dumps.js";
import { isPartName } from "../folder-names.js";
import { GENERIC_STEM, isSource, stemOf, TOOL_STEM } from "../source-names.js";
import { holdsGradable } from "./find-gradable.js";
import { summarizeFolder } from "./folder-summary.js";
import { toRoot } from "./folders.js";
import { type Layout, type LayoutResult, type Listing, peek, type ScanContext } from "./layout.js";

function countOutputs(entries: readonly Entry[], { naming }: ScanContext, prefix = ""): number {
  return entries.filter(({ kind, name }) => kind !== "folder" && naming.matchOutput(prefix + name).length > 0).length;
}

/** Whether it is named as a program is, and not as a person. */
function isProgram(entry: Entry, { naming }: ScanContext): boolean {
  const stem = stemOf(entry.name);
  return isSource(entry, naming) && (GENERIC_STEM.test(stem) || naming.taskCalled(stem) !== undefined);
}

/** A folder that belongs inside one submission: a task's, or one named after a group of cases. */
function isPartOfSubmission(folder: Entry, listing: Listing): boolean {
  const name = folder.name.toLowerCase();
  const inside = peek(folder, listing);
  const isTask = listing.naming.taskCalled(name) !== undefined;
  if (inside.some((entry) => isSource(entry, listing.naming) && stemOf(entry.name).toLowerCase() === name)) return true;
  if (isTask && !listing.naming.onlyTask && inside.some((entry) => isProgram(entry, listing))) return true;
  return (isTask || listing.naming.groupFolders.has(name)) && countOutputs(inside, listing, `${name}/`) > 0;
}

/** A repository, with the program in src/. */
function isProject(listing: Listing): boolean {
  const { entries } = listing;
  const isOfProject = (entry: Entry) =>
    isSource(entry, listing.naming)
      ? isProgram(entry, listing) || TOOL_STEM.test(stemOf(entry.name))
      : isPartName(entry.name) || !holdsGradable(entry, listing);
  const src = entries.find(({ name }) => name === "src");
  return (
    src !== undefined && peek(src, listing).some((entry) => isProgram(entry, listing)) && entries.every(isOfProject)
  );
}

/** Nothing but one person's attempts. */
function isHistory(listing: Listing): boolean {
  const isOwn = (entry: Entry) =>
    isAttempt(entry)
      ? summarizeFolder(entry, listing).size <= 1
      : !holdsGradable(entry, listing) && !isSource(entry, listing.naming);
  return listing.entries.some(isAttempt) && listing.entries.every(isOwn);
}

/** Tells one contestant's folder from a contest. In doubt it is a contest, where nobody's work can vanish. */
export function isOneSubmission(listing: Listing): boolean {
  const { entries, naming } = listing;
  if (isProject(listing) || isHistory(listing)) return true;
  const parts: Entry[] = [];
  for (const entry of entries) {
    const isPackedTask = isArchive(entry) && !naming.onlyTask && naming.taskCalled(entry.name) !== undefined;
    if (isPackedTask || isPartOfSubmission(entry, listing)) parts.push(entry);
    else if (holdsGradable(entry, listing)) return false;
  }
  if (findDumps(listing).length > 0) return false;
  const sources = entries.filter((entry) => isSource(entry, naming));
  const isTasks = (part: Entry) =>
    naming.taskCalled(part.name) || countOutputs(peek(part, listing), listing, `${part.name}/`);
  // With nothing of our tasks beside it, bob/bob.cpp is a contestant, not another task.
  if (parts.length > 0 && !parts.some(isTasks)) return false;
  if (countOutputs(entries, listing) > sources.length) return true;
  if (sources.length === 0) return parts.length > 0;
  if (!naming.onlyTask && (parts.length > 0 || sources.some(({ name }) => naming.taskCalled(stemOf(name)))))
    return true;
  const others = sources.filter((source) => !isProgram(source, listing));
  const hasWork = others.length < sources.length || countOutputs(entries, listing) > 0;
  return parts.length === 0 && hasWork && others.every(({ name }) => TOOL_STEM.test(stemOf(name)));
}

export function readAlone(name: string, entry: Entry): LayoutResult {
  const root = toRoot(entry);
  const people = [{ name, roots: [root], isUploaded: root.path !== "" }];
  return { description: "one contestant's work", people, strays: [], warnings: [] };
}

export const one: Layout = {
  name: "one",
  read: (listing, isChosen) =>
    isChosen || isOneSubmission(listing) ? readAlone(listing.folder.name, listing.folder) : undefined,
};
