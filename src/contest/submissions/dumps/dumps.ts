import type { Entry } from "../../../files/entry.js";
import { readFolders } from "../layouts/folders.js";
import type { Layout, Reading, Site } from "../layouts/layout.js";
import { canvas } from "./canvas.js";
import { domjudge, warnOfUnlisted } from "./domjudge.js";
import type { Dump, Upload } from "./dump.js";
import { githubClassroom } from "./github-classroom.js";
import { googleClassroom } from "./google-classroom.js";
import { hydro } from "./hydro.js";
import { moodle } from "./moodle.js";
import { nameAndTask } from "./name-and-task.js";
import { isWork, readUploads } from "./read-uploads.js";
import { vpl } from "./vpl.js";

/** An entry belongs to the first that claims it, so one folder may hold the downloads of several platforms. */
const DUMPS: readonly Dump[] = [moodle, vpl, hydro, domjudge, canvas, githubClassroom, googleClassroom, nameAndTask];

export function findDumps(site: Site, chosen?: Dump): { dump: Dump; uploads: Upload[]; taken: Entry[] }[] {
  let { entries } = site;
  return (chosen ? [chosen] : DUMPS).flatMap((dump) => {
    const uploads = dump.read({ ...site, entries }, dump === chosen);
    if (!uploads.some((upload) => upload.isText || isWork(upload, site.naming))) return [];
    const taken = new Set([
      ...uploads.map(({ entry }) => entry),
      ...entries.filter(({ name }) => dump.ownFiles?.test(name)),
    ]);
    entries = entries.filter((entry) => !taken.has(entry));
    return { dump, uploads, taken: [...taken] };
  });
}

/** Whether it is a platform's download for several people. */
export function holdsDownload(site: Site): boolean {
  try {
    return findDumps(site).some(
      ({ dump, uploads }) => dump.isUnmistakable && new Set(uploads.map(({ id }) => id)).size > 1,
    );
  } catch {
    // A broken one stops the run once it is read as a room, and not where it lies among someone's work.
    return true;
  }
}

/** Reads a folder that holds people and no rooms. What no platform named was put there by hand. */
export function readPeople(site: Site, found = findDumps(site)): Reading {
  const taken = new Set(found.flatMap(({ taken }) => taken));
  const entries = site.entries.filter((entry) => !taken.has(entry));
  const rest = readFolders({ ...site, entries });
  const dumped = found.map(({ dump, uploads }) => readUploads(dump, uploads, site));
  const readings = rest.people.length > 0 || found.length === 0 ? [...dumped, rest] : dumped;
  return {
    description: readings.map(({ description }) => description).join(", and "),
    people: readings.flatMap(({ people }) => people),
    strays: rest.strays,
    warnings: [...readings.flatMap(({ warnings }) => warnings), ...warnOfUnlisted({ ...site, entries })],
  };
}

export const DUMP_LAYOUTS = DUMPS.map(
  (dump): Layout => ({
    name: dump.name,
    read(site) {
      const found = findDumps(site, dump);
      return found.length > 0 ? readPeople(site, found) : undefined;
    },
  }),
);
