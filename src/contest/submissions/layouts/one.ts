import { type Entry, isArchive } from "../../../files/entry.js";
import { isAttempt } from "../attempts.js";
import { findDumps } from "../dumps/dumps.js";
import { isPartName } from "../folder-names.js";
import { GENERIC_STEM, isSource, stemOf, TOOL_STEM } from "../source-names.js";
import { toRoot } from "./folders.js";
import { type Layout, peek, type Reading, type Site, type Surroundings } from "./layout.js";
import { holdsWork } from "./pieces.js";
import { survey } from "./shape.js";

function countOutputs(entries: readonly Entry[], { naming }: Surroundings, prefix = ""): number {
  return entries.filter(({ kind, name }) => kind !== "folder" && naming.matchOutput(prefix + name).length > 0).length;
}

/** Whether it is named as a program is, and not as a person. */
function isProgram(entry: Entry, { naming }: Surroundings): boolean {
  const stem = stemOf(entry.name);
  return isSource(entry, naming) && (GENERIC_STEM.test(stem) || naming.taskCalled(stem) !== undefined);
}

/** A folder that belongs inside one submission: a task's, or one named after a group of cases. */
function isPartOfSubmission(folder: Entry, site: Site): boolean {
  const name = folder.name.toLowerCase();
  const inside = peek(folder, site);
  const isTask = site.naming.taskCalled(name) !== undefined;
  if (inside.some((entry) => isSource(entry, site.naming) && stemOf(entry.name).toLowerCase() === name)) return true;
  if (isTask && !site.naming.onlyTask && inside.some((entry) => isProgram(entry, site))) return true;
  return (isTask || site.naming.groupFolders.has(name)) && countOutputs(inside, site, `${name}/`) > 0;
}

/** A repository, with the program in src/. */
function isProject(site: Site): boolean {
  const { entries } = site;
  const isOfProject = (entry: Entry) =>
    isSource(entry, site.naming)
      ? isProgram(entry, site) || TOOL_STEM.test(stemOf(entry.name))
      : isPartName(entry.name) || !holdsWork(entry, site);
  const src = entries.find(({ name }) => name === "src");
  return src !== undefined && peek(src, site).some((entry) => isProgram(entry, site)) && entries.every(isOfProject);
}

/** Nothing but one person's attempts. */
function isHistory(site: Site): boolean {
  const isOwn = (entry: Entry) =>
    isAttempt(entry) ? survey(entry, site).size <= 1 : !holdsWork(entry, site) && !isSource(entry, site.naming);
  return site.entries.some(isAttempt) && site.entries.every(isOwn);
}

/** Tells one contestant's folder from a contest. In doubt it is a contest, where nobody's work can vanish. */
export function isOneSubmission(site: Site): boolean {
  const { entries, naming } = site;
  if (isProject(site) || isHistory(site)) return true;
  const parts: Entry[] = [];
  for (const entry of entries) {
    const isPackedTask = isArchive(entry) && !naming.onlyTask && naming.taskCalled(entry.name) !== undefined;
    if (isPackedTask || isPartOfSubmission(entry, site)) parts.push(entry);
    else if (holdsWork(entry, site)) return false;
  }
  if (findDumps(site).length > 0) return false;
  const sources = entries.filter((entry) => isSource(entry, naming));
  const isTasks = (part: Entry) =>
    naming.taskCalled(part.name) || countOutputs(peek(part, site), site, `${part.name}/`);
  // With nothing of our tasks beside it, bob/bob.cpp is a contestant, not another task.
  if (parts.length > 0 && !parts.some(isTasks)) return false;
  if (countOutputs(entries, site) > sources.length) return true;
  if (sources.length === 0) return parts.length > 0;
  if (!naming.onlyTask && (parts.length > 0 || sources.some(({ name }) => naming.taskCalled(stemOf(name)))))
    return true;
  const others = sources.filter((source) => !isProgram(source, site));
  const hasWork = others.length < sources.length || countOutputs(entries, site) > 0;
  return parts.length === 0 && hasWork && others.every(({ name }) => TOOL_STEM.test(stemOf(name)));
}

export function readAlone(name: string, entry: Entry): Reading {
  const root = toRoot(entry);
  const people = [{ name, roots: [root], isUploaded: root.path !== "" }];
  return { description: "one contestant's work", people, strays: [], warnings: [] };
}

export const one: Layout = {
  name: "one",
  read: (site, isChosen) => (isChosen || isOneSubmission(site) ? readAlone(site.folder.name, site.folder) : undefined),
};
