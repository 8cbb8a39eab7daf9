import { fileError } from "../../../errors.js";
import { type Entry, isArchive } from "../../../files/entry.js";
import { findDumps } from "../dumps/dumps.js";
import { isSource } from "../source-names.js";
import { nameOf } from "./folders.js";
import { enter, type Site, type Surroundings } from "./layout.js";
import { findLemonSources } from "./lemon.js";
import { isOneSubmission } from "./one.js";
import { holdsWork } from "./pieces.js";

const CONTAINER_NAME = /^(source|sources|submissions)$/i;
const MAX_WRAPPERS = 4;

function open(folder: Entry, surroundings: Surroundings): Site {
  try {
    const entries = (folder.peek?.() ?? folder.list()).filter((entry) => !surroundings.isJudgesOwn(entry));
    return { ...surroundings, folder, entries };
  } catch (error) {
    throw fileError(folder.path, error);
  }
}

/** The one folder that stands between this one and the contestants, if there is one. */
function findWrapped(site: Site, isPacked: boolean): Entry | undefined {
  const { naming } = site;
  const [only, other] = site.entries.filter((entry) => nameOf(entry, naming) !== undefined);
  if (only?.kind !== "folder" || other || findDumps(site).length > 0) return undefined;
  const inside = enter(only, site);
  const isOurs = naming.taskCalled(only.name) !== undefined;
  const isDump = findDumps(inside).some(({ dump }) => dump.isUnmistakable || isPacked || isOurs);
  if (isDump || findLemonSources(inside)) return only;
  if (isOneSubmission(site) || isOneSubmission(inside)) return undefined;
  if (CONTAINER_NAME.test(only.name)) return only;
  // The folder's name is needed to tell the task.
  if (isOurs && !naming.onlyTask) return undefined;
  const entrants = inside.entries.filter((entry) => holdsWork(entry, site) || (isPacked && isSource(entry, naming)));
  const wrapsFolder = isPacked && entrants.some((entry) => entry.kind === "folder" || isArchive(entry));
  return entrants.length > 1 || wrapsFolder ? only : undefined;
}

/** Goes down from what the user named to the folder that holds the contestants. */
export function findSite(folder: Entry, isPacked: boolean, surroundings: Surroundings) {
  let site = open(folder, surroundings);
  const strays: Entry[] = [];
  for (let depth = 0; depth < MAX_WRAPPERS; depth++) {
    const lemon = findLemonSources(site);
    if (lemon) return { site: open(lemon.folder, site), strays: [...strays, ...lemon.strays], isLemon: true };
    const wrapped = findWrapped(site, isPacked);
    if (!wrapped) break;
    strays.push(...site.entries.filter((entry) => entry !== wrapped));
    site = open(wrapped, site);
  }
  return { site, strays, isLemon: false };
}
