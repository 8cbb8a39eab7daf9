import { groupBy } from "../../../collections.js";
import { allowOneContestant, openArchive, refuseLostNames } from "../../../files/archives/archive.js";
import { ARCHIVE_EXTENSION, type Entry, isArchive } from "../../../files/entry.js";
import { listSome } from "../../../text.js";
import type { Contestant } from "../contestant.js";
import { findDumps, readPeople } from "../dumps/dumps.js";
import { isPartName, isRoomName } from "../folder-names.js";
import { nameOf } from "./folders.js";
import { enter, type Layout, type Reading, type Site } from "./layout.js";
import { MAX_DEPTH } from "./pieces.js";
import { type Shape, survey } from "./shape.js";
import { type Candidate, tellRooms } from "./tell-rooms.js";

interface Room {
  readonly site: Site;
  /** The rooms that lead to it, itself last. */
  readonly path: readonly string[];
}

const PERSON: Shape = { kind: "person", hasOwnWork: true, members: [], size: 0 };

/** Opening everyone's archive twice would be slow, so it takes a reason. A broken one is its owner's problem. */
async function openIfRoom(entry: Entry, { site, path }: Room, isChosen: boolean): Promise<Entry> {
  if (!isArchive(entry) || path.length > 0) return entry;
  const isLikely = isChosen || site.entries.length === 1 || isRoomName(entry.name.replace(ARCHIVE_EXTENSION, ""));
  return isLikely ? openArchive(entry, allowOneContestant()).then(refuseLostNames, () => entry) : entry;
}

async function listCandidates(rooms: readonly Room[], isChosen: boolean) {
  const candidates: (Candidate & { entry: Entry; parent: Room })[] = [];
  for (const parent of rooms) {
    const { site, path } = parent;
    const uploaded = new Set(findDumps(site).flatMap(({ taken }) => taken));
    for (const entry of site.entries.filter((each) => uploaded.has(each) || nameOf(each, site.naming) !== undefined)) {
      const folder = uploaded.has(entry) ? entry : await openIfRoom(entry, parent, isChosen);
      // In a room, source/ is nobody's name.
      const isNamed = isRoomName(folder.name) || (path.length > 0 && isPartName(folder.name));
      const shape = uploaded.has(entry) || folder.kind !== "folder" ? PERSON : survey(folder, site, isNamed);
      candidates.push({ ...shape, entry, folder, parent });
    }
  }
  return candidates;
}

/** Where two rooms share a name, as many rooms stand before it as tell the two apart. */
function tellApart(seated: readonly { person: Contestant; path: readonly string[] }[]): Contestant[] {
  return [...groupBy(seated, ({ person }) => person.name).values()].flatMap((namesakes) => {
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

async function readRooms(top: Site, isChosen: boolean): Promise<Reading> {
  const readings: { reading: Reading; path: readonly string[] }[] = [];
  const warnings: string[] = [];
  let isDoubtful = false;
  for (let rooms: Room[] = [{ site: top, path: [] }], depth = 0; rooms.length > 0; depth++) {
    const candidates = await listCandidates(rooms, isChosen);
    const roles = tellRooms(candidates);
    const inner = new Map<Entry, Room>();
    if (depth === 0 && !isChosen) warnings.push(...warnOfWrappers(candidates));
    for (const [index, each] of candidates.entries()) {
      const isTold = isChosen && (depth === 0 ? !each.hasOwnWork && each.size > 0 : roles[index] === "likely-person");
      const role = isTold ? "room" : roles[index];
      const isRoom = depth < MAX_DEPTH && role !== "person" && role !== "likely-person";
      if (role === "either" && depth === 0) isDoubtful = true;
      else if (role !== "person" && role !== "room") warnings.push(describeGuess(each, isRoom));
      const { entry, folder, parent } = each;
      if (isRoom) inner.set(entry, { site: enter(folder, top), path: [...parent.path, folder.name] });
    }
    for (const { site, path } of rooms) {
      const entries = site.entries.filter((entry) => !inner.has(entry));
      readings.push({ reading: readPeople({ ...site, entries }), path });
    }
    rooms = [...inner.values()];
  }
  const [outermost] = readings;
  if (outermost && readings.length === 1)
    return { ...outermost.reading, warnings: [...warnings, ...outermost.reading.warnings] };
  const seated = readings.filter(({ reading }) => reading.people.length > 0);
  return {
    description: `rooms, each with ${[...new Set(seated.map(({ reading }) => reading.description))].join(" or ")}`,
    people: tellApart(seated.flatMap(({ reading, path }) => reading.people.map((person) => ({ person, path })))),
    strays: readings.flatMap(({ reading }) => reading.strays),
    warnings: [...warnings, ...readings.flatMap(({ reading }) => reading.warnings)],
    isDoubtful,
  };
}

/** Where it finds no room, it reads the folder as it would read a room. */
export const rooms: Layout = { name: "rooms", read: readRooms };
