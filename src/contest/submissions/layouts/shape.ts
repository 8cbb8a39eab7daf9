import { groupBy } from "../../../collections.js";
import type { Entry } from "../../../files/entry.js";
import { isCandidateNumber, isPartName, isRoomName } from "../folder-names.js";
import { GENERIC_STEM, isHelper } from "../source-names.js";
import type { Surroundings } from "./layout.js";
import { findPieces, type Piece } from "./pieces.js";

/** What a folder is, by nothing but its own name and files. */
export interface Shape {
  /**
   * - `rivals` holds several folders with the same piece of work;
   * - `crowd` holds several things that could be different people's or one person's;
   * - `wrapper` holds one person's work in a folder, as both ann/project/ and room2/cy/ do.
   */
  readonly kind: "empty" | "person" | "room" | "rivals" | "crowd" | "wrapper";
  /** Outputs, or a program that is named as one, lie in it or in its parts, such as src/ and the tasks' folders. */
  readonly hasOwnWork: boolean;
  /** The names of its other folders with work. */
  readonly members: readonly string[];
  /** How many people it would hold if it were a room. */
  readonly size: number;
}

/** The first of the kinds that any of them holds decides. */
function compare(members: readonly { inside: Piece[] }[], kinds: readonly Piece["kind"][]) {
  for (const kind of kinds) {
    const answersOf = (inside: Piece[]) => new Set(inside.flatMap((each) => (each.kind === kind ? each.answers : [])));
    const held = members.flatMap(({ inside }) => [...answersOf(inside)]);
    if (new Set(held).size < held.length) return "rivals";
    if (held.length > 0 && kind !== "output") return "one-program";
  }
  return "apart";
}

export function survey(folder: Entry, around: Surroundings, isNamedRoom = isRoomName(folder.name)): Shape {
  const { taskCalled, groupFolders } = around.naming;
  const isSame = (left: string, right: string) => left.toLowerCase() === right.toLowerCase();
  const isOwnName = (name: string) => GENERIC_STEM.test(name) || isSame(name, folder.name) || !!taskCalled(name);
  const isPart = ({ name }: Entry) => isOwnName(name) || isPartName(name) || groupFolders.has(name.toLowerCase());
  const pieces = [...findPieces(folder, around)];
  const byHolder = groupBy(pieces, ({ folders }) => folders.find((each) => !isPart(each)));
  const own = byHolder.get(undefined) ?? [];
  const hasOwnWork = own.some(({ kind, stem }) => kind === "output" || isOwnName(stem));
  const loose = own.filter(
    ({ kind, stem }) => kind !== "output" && !isOwnName(stem) && !isHelper("", stem) && !isPartName(stem),
  );
  const held = [...byHolder].flatMap(([entry, inside]) => (entry ? { entry, inside } : []));
  // tree/tree.cpp is another task's file as likely as a person's, so it counts as a loose file.
  const members = held.filter(
    ({ entry, inside }) =>
      !inside.some(({ stem }) => isSame(stem, entry.name)) || inside.some(({ stem }) => taskCalled(stem)),
  );
  const names = members.map(({ entry }) => entry.name);
  const size = held.length + loose.length;
  const as = (kind: Shape["kind"]): Shape => ({ kind, hasOwnWork, members: names, size });

  if (pieces.length === 0) return as("empty");
  if (isNamedRoom && (hasOwnWork ? names.length > 1 : names.length > 0 || size > 1)) return as("room");
  if (hasOwnWork) return as(names.length > 2 && compare(members, ["named"]) === "rivals" ? "rivals" : "person");
  if (own.some(({ kind }) => kind === "download") || names.filter(isCandidateNumber).length > 1) return as("room");
  const overlap = compare(members, ["download", "named", "unnamed", "output"]);
  if (overlap === "rivals") return as("rivals");
  if (overlap === "apart" && size > 1) return as("crowd");
  const only = size === 1 ? members[0]?.entry : undefined;
  // Inside someone's folder, lab1 is the week's exercise.
  const inner = only && survey(only, around, isRoomName(only.name) && !/^(lab|class)/i.test(only.name));
  if (inner && ["room", "rivals", "crowd"].includes(inner.kind) && !inner.hasOwnWork) return inner;
  return as(names.length > 0 ? "wrapper" : "person");
}

/** For an archive that was taken for one person's unseen. */
export function couldBeRoom(folder: Entry, around: Surroundings): boolean {
  const { kind, members } = survey(folder, around);
  return kind === "room" || ((kind === "rivals" || kind === "crowd") && members.length > 1);
}
