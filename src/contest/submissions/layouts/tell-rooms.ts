import type { Entry } from "../../../files/entry.js";
import { isRoomName } from "../folder-names.js";
import type { Shape } from "./shape.js";

/** Only `person` and `room` are taken in silence. `either` stops the run if it lies at the top, and is a room elsewhere. */
export type Role = "person" | "likely-person" | "either" | "likely-room" | "room";

export interface Candidate extends Shape {
  /** An archive is opened here, if it was looked into. */
  readonly folder: Entry;
  /** The room that it lies in. */
  readonly parent: object;
}

/** So many folders of one person's work each are a class, which no odd folder among them can turn into rooms. */
const CLASS_SIZE = 3;

/** Where everyone was told to make the same folders, their names are not people's. */
export function haveDistinctMembers(folders: readonly Shape[]): boolean {
  const names = folders.flatMap(({ members }) => members);
  return new Set(names).size === names.length;
}

/** Gives a role to each of the folders that lie at one depth. */
export function tellRooms(all: readonly Candidate[]): Role[] {
  const people = all.filter(({ kind }) => kind === "person");
  const wrappers = all.filter(({ kind }) => kind === "wrapper");
  const isClass = people.length + wrappers.length >= CLASS_SIZE;
  const peopled = new Set(people.map(({ parent }) => parent));

  const judgeRivals = ({ hasOwnWork, members, parent }: Candidate): Role => {
    if (hasOwnWork || (isClass && members.length === 2)) return "likely-person";
    return peopled.has(parent) ? "either" : wrappers.length >= CLASS_SIZE ? "likely-room" : "room";
  };
  const hasRooms = all.some(
    (each) => each.kind === "room" || (each.kind === "rivals" && judgeRivals(each).endsWith("room")),
  );
  const isOpen = people.length === 0 && !isClass;
  const isCrowded = isOpen && all.some(({ kind }) => kind === "crowd") && haveDistinctMembers(all);

  return all.map((each): Role => {
    const { kind, folder, members } = each;
    if (kind === "rivals") return judgeRivals(each);
    if (kind === "room" || (hasRooms && !each.hasOwnWork && isRoomName(folder.name))) return "room";
    if (kind === "person" || kind === "empty") return "person";
    if (isOpen && hasRooms) return "room";
    if (isCrowded && (all.length > 1 || members.length > 1)) return "either";
    const isClose = (hasRooms && people.length === 0) || (members.length > 1 && haveDistinctMembers(all));
    return isClose ? "likely-person" : "person";
  });
}
