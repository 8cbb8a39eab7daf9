import { basename, resolve } from "node:path";
import { contestantBudget, openArchive, unzipContest } from "../../files/archives/archive.js";
import { openPath } from "../../files/disk.js";
import { type Entry, isArchive } from "../../files/entry.js";

const MOST_FILES = 200;
const MOST_ENTRIES = 20_000;
const MOST_DEPTH = 6;

/** The paths of the first files of a kind among the submissions, each as its steps. What cannot be opened is named later. */
export async function samplePaths(path: string, isWanted: (name: string) => boolean, skipped: Entry) {
  const found: string[][] = [];
  let entries = 0;
  const visit = async (entry: Entry, trail: readonly string[]): Promise<void> => {
    const isOverLimit = ++entries > MOST_ENTRIES || found.length >= MOST_FILES || trail.length > MOST_DEPTH;
    if (isOverLimit || resolve(entry.path) === resolve(skipped.path)) return;
    if (entry.kind === "file" && isWanted(entry.name)) found.push([...trail]);
    if (entry.kind !== "folder" && !isArchive(entry)) return;
    const folder =
      isArchive(entry) && trail.length > 0 ? await openArchive(entry, contestantBudget()) : await unzipContest(entry);
    for (const inner of folder.list()) await visit(inner, [...trail, inner.name]).catch(() => {});
  };
  const start = async () => visit(openPath(path, "refuse"), []);
  await start().catch(() => {});
  return found.map((steps) => (steps.length > 0 ? steps : [basename(path)]));
}
