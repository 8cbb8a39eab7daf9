import type { Entry } from "../../../files/entry.js";
import { readFolders } from "../layouts/folders.js";
import type { Layout, LayoutResult, Listing } from "../layouts/layout.js";
import { canvas } from "./canvas.js";
import { domjudge, warnOfUnlisted } from "./domjudge.js";
import type { Dump, Upload } from "./dump.js";
import { githubClassroom } from "./github-classroom.js";
import { googleClassroom } from "./google-classroom.js";
import { hydro } from "./hydro.js";
import { moodle } from "./moodle.js";
import { nameAndTask } from "./name-and-task.js";
import { isGradable, readUploads } from "./read-uploads.js";
import { vpl } from "./vpl.js";

/** An entry belongs to the first that claims it, so one folder may hold the downloads of several platforms. */
const DUMPS: readonly Dump[] = [moodle, vpl, hydro, domjudge, canvas, githubClassroom, googleClassroom, nameAndTask];

export function findDumps(listing: Listing, chosen?: Dump): { dump: Dump; uploads: Upload[]; taken: Entry[] }[] {
  let { entries } = listing;
  return (chosen ? [chosen] : DUMPS).flatMap((dump) => {
    const uploads = dump.read({ ...listing, entries }, dump === chosen);
    if (!uploads.some((upload) => upload.isText || isGradable(upload, listing.naming))) return [];
    const taken = new Set([
      ...uploads.map(({ entry }) => entry),
      ...entries.filter(({ name }) => dump.ownFiles?.test(name)),
    ]);
    entries = entries.filter((entry) => !taken.has(entry));
    return { dump, uploads, taken: [...taken] };
  });
}

/** Whether it is a platform's download for several people. */
export function holdsDownload(listing: Listing): boolean {
  try {
    return findDumps(listing).some(
      ({ dump, uploads }) => dump.isUnmistakable && new Set(uploads.map(({ id }) => id)).size > 1,
    );
  } catch {
    // A broken one stops the run once it is read as a room, and not where it lies among someone's work.
    return true;
  }
}

/** Reads a folder that holds people and no rooms. Entries that no platform named are read as in a plain folder. */
export function readPeople(listing: Listing, found = findDumps(listing)): LayoutResult {
  const taken = new Set(found.flatMap(({ taken }) => taken));
  const entries = listing.entries.filter((entry) => !taken.has(entry));
  const rest = readFolders({ ...listing, entries });
  const dumped = found.map(({ dump, uploads }) => readUploads(dump, uploads, listing));
  const results = rest.people.length > 0 || found.length === 0 ? [...dumped, rest] : dumped;
  return {
    description: results.map(({ description }) => description).join(", and "),
    people: results.flatMap(({ people }) => people),
    strays: rest.strays,
    warnings: [...results.flatMap(({ warnings }) => warnings), ...warnOfUnlisted({ ...listing, entries })],
  };
}

export const DUMP_LAYOUTS = DUMPS.map(
  (dump): Layout => ({
    name: dump.name,
    read(listing) {
      const found = findDumps(listing, dump);
      return found.length > 0 ? readPeople(listing, found) : undefined;
    },
  }),
);
