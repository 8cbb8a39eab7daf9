import { groupBy } from "../../../collections.js";
import { contestantBudget, openArchive, refuseLostNames } from "../../../files/archives/archive.js";
import { ARCHIVE_EXTENSION, type Entry, isArchive } from "../../../files/entry.js";
import { listSome } from "../../../text.js";
import type { Contestant } from "../contestant.js";
import { findDumps, readPeople } from "../dumps/dumps.js";
import { isPartName, isRoomName } from "../folder-names.js";
import { type Candidate, classifyFolders } from "./classify-folders.js";
import { MAX_DEPTH } from "./find-gradable.js";
import { type FolderSummary, summarizeFolder } from "./folder-summary.js";
import { nameOf } from "./folders.js";
import { type Layout, type LayoutResult, type Listing, listingOf } from "./layout.js";

interface Room {
  readonly listing: Listing;
  /** The rooms that lead to it, itself last. */
  readonly path: readonly string[];
}

const PERSON: FolderSummary = { kind: "person", hasOwnFiles: true, members: [], size: 0 };

/** Opening everyone's archive twice would be slow, so only a likely room is opened. A broken one is its owner's problem. */
async function openIfRoom(entry: Entry, { listing, path }: Room, isChosen: boolean): Promise<Entry> {
  if (!isArchive(entry) || path.length > 0) return entry;
  const isLikely = isChosen || listing.entries.length === 1 || isRoomName(entry.name.replace(ARCHIVE_EXTENSION, ""));
  return isLikely ? openArchive(entry, contestantBudget()).then(refuseLostNames, () => entry) : entry;
}

async function listCandidates(rooms: readonly Room[], isChosen: boolean) {
  const candidates: (Candidate & { entry: Entry; parent: Room })[] = [];
  for (const parent of rooms) {
    const { listing, path } = parent;
    const uploaded = new Set(findDumps(listing).flatMap(({ taken }) => taken));
    for (const entry of listing.entries) {
      if (!uploaded.has(entry) && nameOf(entry, listing.naming) === undefined) continue;
      const folder = uploaded.has(entry) ? entry : await openIfRoom(entry, parent, isChosen);
      // In a room, source/ is nobody's name.
      const isNamed = isRoomName(folder.name) || (path.length > 0 && isPartName(folder.name));
      const summary =
        uploaded.has(entry) || folder.kind !== "folder" ? PERSON : summarizeFolder(folder, listing, isNamed);
      candidates.push({ ...summary, entry, folder, parent });
    }
  }
  return candidates;
}

/** Where people share a name, puts as many of their rooms before it as tell them apart. */
function qualifyNamesakes(placed: readonly { person: Contestant; path: readonly string[] }[]): Contestant[] {
  return [...groupBy(placed, ({ person }) => person.name).values()].flatMap((namesakes) => {
    const nameAt = (depth: number) =>
      namesakes.map(({ person, path }) => [...path.slice(Math.max(0, path.length - depth)), person.name].join("/"));
    let depth = 0;
    while (depth < MAX_DEPTH && new Set(nameAt(depth)).size < namesakes.length) depth++;
    const names = nameAt(depth);
    return namesakes.map(({ person }, index) => ({ ...person, name: names[index] ?? person.name }));
  });
}

function describeGuess({ folder, members }: Candidate, isRoom: boolean): string {
  const inside = listSome(members) || "files";
  return isRoom
    ? `${folder.path} is taken for a room, and its ${inside} for different people's; if they are one person's, keep one or use --layout folders`
    : `${folder.path} is taken for one contestant, with ${inside} as their folders; if it is a room, use --layout rooms`;
}

/** Rooms of one pupil each look just like pupils who each made a folder. */
function warnOfWrappers(all: readonly Candidate[]): string[] {
  const inner = new Set(all.flatMap(({ kind, size, members }) => (kind === "wrapper" && size === 1 ? members : [])));
  if (inner.size < 2 || inner.size < all.length) return [];
  const names = listSome([...inner]);
  return [`each contestant's folder holds one other folder (${names}); if those are the people, use --layout rooms`];
}

async function readRooms(top: Listing, isChosen: boolean): Promise<LayoutResult> {
  const results: { result: LayoutResult; path: readonly string[] }[] = [];
  const warnings: string[] = [];
  let isAmbiguous = false;
  let rooms: Room[] = [{ listing: top, path: [] }];
  for (let depth = 0; rooms.length > 0; depth++) {
    const candidates = await listCandidates(rooms, isChosen);
    const roles = classifyFolders(candidates);
    const inner = new Map<Entry, Room>();
    if (depth === 0 && !isChosen) warnings.push(...warnOfWrappers(candidates));
    for (const [index, each] of candidates.entries()) {
      const isForcedRoom =
        isChosen && (depth === 0 ? !each.hasOwnFiles && each.size > 0 : roles[index] === "likely-person");
      const role = isForcedRoom ? "room" : roles[index];
      const isRoom = depth < MAX_DEPTH && role !== "person" && role !== "likely-person";
      if (role === "either" && depth === 0) isAmbiguous = true;
      else if (role !== "person" && role !== "room") warnings.push(describeGuess(each, isRoom));
      const { entry, folder, parent } = each;
      if (isRoom) inner.set(entry, { listing: listingOf(folder, top), path: [...parent.path, folder.name] });
    }
    for (const { listing, path } of rooms) {
      const entries = listing.entries.filter((entry) => !inner.has(entry));
      results.push({ result: readPeople({ ...listing, entries }), path });
    }
    rooms = [...inner.values()];
  }
  const [outermost] = results;
  if (outermost && results.length === 1)
    return { ...outermost.result, warnings: [...warnings, ...outermost.result.warnings] };
  const placed = results.filter(({ result }) => result.people.length > 0);
  return {
    description: `rooms, each with ${[...new Set(placed.map(({ result }) => result.description))].join(" or ")}`,
    people: qualifyNamesakes(placed.flatMap(({ result, path }) => result.people.map((person) => ({ person, path })))),
    strays: results.flatMap(({ result }) => result.strays),
    warnings: [...warnings, ...results.flatMap(({ result }) => result.warnings)],
    isAmbiguous,
  };
}

/** Where it finds no room, it reads the folder as it would read a room. */
export const rooms: Layout = { name: "rooms", read: readRooms };
