import { groupBy } from "../../../collections.js";
import type { Entry } from "../../../files/entry.js";
import { isRoomName } from "../folder-names.js";
import type { FolderSummary } from "./folder-summary.js";

/** Only `person` and `room` give no warning. `either` stops the run if it lies at the top, and is a room elsewhere. */
export type Role = "person" | "likely-person" | "either" | "likely-room" | "room";

export interface Candidate extends FolderSummary {
  /** An archive is opened here, if it was looked into. */
  readonly folder: Entry;
  /** The room that it lies in. */
  readonly parent: object;
}

/** So many folders of one person's work each are a class, and no odd folder among them changes how they are read. */
const CLASS_SIZE = 3;

/** Gives a role to each of the folders that lie at one depth. */
export function classifyFolders(all: readonly Candidate[]): Role[] {
  const isClass = all.filter(({ kind }) => kind === "person" || kind === "wrapper").length >= CLASS_SIZE;
  const parentsOfPeople = new Set(all.flatMap(({ kind, parent }) => (kind === "person" ? parent : [])));
  const byMember = groupBy(
    all.flatMap(({ members }) => members),
    (name) => name,
  );
  // Folders that everyone was told to make are not people.
  const hasCommonNames = ({ members }: Candidate) =>
    members.length > 0 && members.every((name) => byMember.get(name)?.length !== 1);

  const classifyDuplicates = (each: Candidate): Role => {
    if (each.hasOwnFiles) return "likely-person";
    if (isClass) return each.members.length > 2 ? "likely-room" : "likely-person";
    return parentsOfPeople.has(each.parent) ? "either" : "room";
  };
  const hasRooms = all.some((each) => (each.kind === "duplicates" ? classifyDuplicates(each) : each.kind) === "room");
  const isUndecided = parentsOfPeople.size === 0 && !isClass;
  const hasSeveral = all.some((each) => each.kind === "several" && !hasCommonNames(each));

  return all.map((each): Role => {
    const { kind, members } = each;
    if (kind === "duplicates") return classifyDuplicates(each);
    if (kind === "room" || (hasRooms && !each.hasOwnFiles && isRoomName(each.folder.name))) return "room";
    if (kind === "person" || kind === "empty") return "person";
    if (isUndecided && hasRooms) return "room";
    if (isUndecided && hasSeveral && (all.length > 1 || members.length > 1)) return "either";
    return (hasRooms && parentsOfPeople.size === 0) || (members.length > 1 && !hasCommonNames(each))
      ? "likely-person"
      : "person";
  });
}
