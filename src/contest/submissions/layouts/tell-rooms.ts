import { groupBy } from "../../../collections.js";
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

/** So many folders of one person's work each are a class, and no odd folder among them changes how they are read. */
const CLASS_SIZE = 3;

/** Gives a role to each of the folders that lie at one depth. */
export function tellRooms(all: readonly Candidate[]): Role[] {
  const isClass = all.filter(({ kind }) => kind === "person" || kind === "wrapper").length >= CLASS_SIZE;
  const peopled = new Set(all.flatMap(({ kind, parent }) => (kind === "person" ? parent : [])));
  const byMember = groupBy(
    all.flatMap(({ members }) => members),
    (name) => name,
  );
  // Folders that everyone was told to make are not people.
  const isPrescribed = ({ members }: Candidate) =>
    members.length > 0 && members.every((name) => byMember.get(name)?.length !== 1);

  const judgeRivals = (each: Candidate): Role => {
    if (each.hasOwnWork) return "likely-person";
    if (isClass) return each.members.length > 2 ? "likely-room" : "likely-person";
    return peopled.has(each.parent) ? "either" : "room";
  };
  const hasRooms = all.some((each) => (each.kind === "rivals" ? judgeRivals(each) : each.kind) === "room");
  const isOpen = peopled.size === 0 && !isClass;
  const hasCrowd = all.some((each) => each.kind === "crowd" && !isPrescribed(each));

  return all.map((each): Role => {
    const { kind, members } = each;
    if (kind === "rivals") return judgeRivals(each);
    if (kind === "room" || (hasRooms && !each.hasOwnWork && isRoomName(each.folder.name))) return "room";
    if (kind === "person" || kind === "empty") return "person";
    if (isOpen && hasRooms) return "room";
    if (isOpen && hasCrowd && (all.length > 1 || members.length > 1)) return "either";
    return (hasRooms && peopled.size === 0) || (members.length > 1 && !isPrescribed(each)) ? "likely-person" : "person";
  });
}
