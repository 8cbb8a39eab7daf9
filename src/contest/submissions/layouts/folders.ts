import { groupBy } from "../../../collections.js";
import { ARCHIVE_EXTENSION, type Entry, isArchive } from "../../../files/entry.js";
import type { SubmittedFile } from "../contestant.js";
import type { Naming } from "../naming.js";
import { isSource, stemOf, TOOL_FOLDER } from "../source-names.js";
import type { Layout, LayoutResult, Listing } from "./layout.js";

/** Whose it would be, if it can be a contestant's at all. */
export function nameOf(entry: Entry, naming: Naming): string | undefined {
  if (entry.kind === "folder") return TOOL_FOLDER.test(entry.name) ? undefined : entry.name;
  if (isSource(entry, naming)) return stemOf(entry.name);
  return isArchive(entry) || entry.kind === "link" ? entry.name.replace(ARCHIVE_EXTENSION, "") : undefined;
}

export function toRoot(entry: Entry): SubmittedFile {
  return { entry, name: entry.name, path: entry.kind === "folder" || isArchive(entry) ? "" : entry.name };
}

export function readFolders({ entries, naming }: Listing): LayoutResult {
  const byName = groupBy(entries, (entry) => nameOf(entry, naming));
  const people = [...byName].flatMap(([name, roots]) => (name === undefined ? [] : { name, roots: roots.map(toRoot) }));
  const strays = byName.get(undefined) ?? [];
  return { description: "a folder or file for each contestant", people, strays, warnings: [] };
}

export const folders: Layout = { name: "folders", read: readFolders };
