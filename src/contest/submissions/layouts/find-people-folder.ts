import { fileError } from "../../../errors.js";
import { type Entry, isArchive } from "../../../files/entry.js";
import { findDumps } from "../dumps/dumps.js";
import { isSource } from "../source-names.js";
import { holdsGradable } from "./find-gradable.js";
import { nameOf } from "./folders.js";
import { type Listing, listEntries, listingOf, type ScanContext } from "./layout.js";
import { findLemonSources } from "./lemon.js";
import { isOneSubmission } from "./one.js";

const CONTAINER_NAME = /^(source|sources|submissions)$/i;
const MAX_WRAPPERS = 4;

function open(folder: Entry, context: ScanContext): Listing {
  try {
    return { ...context, folder, entries: listEntries(folder, context) };
  } catch (error) {
    throw fileError(folder.path, error);
  }
}

/** The one folder that stands between this one and the contestants, if there is one. */
function findWrapped(listing: Listing, isPacked: boolean): Entry | undefined {
  const { naming } = listing;
  const [only, other] = listing.entries.filter((entry) => nameOf(entry, naming) !== undefined);
  if (only?.kind !== "folder" || other || findDumps(listing).length > 0) return undefined;
  const inside = listingOf(only, listing);
  const isTaskFolder = naming.taskCalled(only.name) !== undefined;
  const isDump = findDumps(inside).some(({ dump }) => dump.isUnmistakable || isPacked || isTaskFolder);
  if (isDump || findLemonSources(inside)) return only;
  if (isOneSubmission(listing) || isOneSubmission(inside)) return undefined;
  if (CONTAINER_NAME.test(only.name)) return only;
  // The folder's name is needed to tell the task.
  if (isTaskFolder && !naming.onlyTask) return undefined;
  const entrants = inside.entries.filter(
    (entry) => holdsGradable(entry, listing) || (isPacked && isSource(entry, naming)),
  );
  const wrapsFolder = isPacked && entrants.some((entry) => entry.kind === "folder" || isArchive(entry));
  return entrants.length > 1 || wrapsFolder ? only : undefined;
}

/** Goes down from what the user named to the folder that holds the contestants. */
export function findPeopleFolder(folder: Entry, isPacked: boolean, context: ScanContext) {
  let listing = open(folder, context);
  const strays: Entry[] = [];
  for (let depth = 0; depth < MAX_WRAPPERS; depth++) {
    const lemon = findLemonSources(listing);
    if (lemon) return { listing: open(lemon.folder, listing), strays: [...strays, ...lemon.strays], isLemon: true };
    const wrapped = findWrapped(listing, isPacked);
    if (!wrapped) break;
    strays.push(...listing.entries.filter((entry) => entry !== wrapped));
    listing = open(wrapped, listing);
  }
  return { listing, strays, isLemon: false };
}
