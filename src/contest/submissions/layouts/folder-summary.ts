import { groupBy } from "../../../collections.js";
import type { Entry } from "../../../files/entry.js";
import { isCandidateNumber, isPartName, isRoomName } from "../folder-names.js";
import { GENERIC_STEM, isHelper } from "../source-names.js";
import { findGradable, type GradableFile } from "./find-gradable.js";
import type { ScanContext } from "./layout.js";

/** What a folder is, by nothing but its own name and files. */
export interface FolderSummary {
  /**
   * - `duplicates` holds several folders with files for the same task or case;
   * - `several` holds several things that could be different people's or one person's;
   * - `wrapper` holds one person's work in a folder, as both ann/project/ and room2/cy/ do.
   */
  readonly kind: "empty" | "person" | "room" | "duplicates" | "several" | "wrapper";
  /** Outputs, or a program that is named as one, lie in it or in its parts, such as src/ and the tasks' folders. */
  readonly hasOwnFiles: boolean;
  /** The names of its other folders with work. */
  readonly members: readonly string[];
  /** How many people it would hold if it were a room. */
  readonly size: number;
}

/** Whether two folders hold files for the same task or case. The first of the kinds that any of them holds decides. */
function findOverlap(members: readonly { inside: GradableFile[] }[], kinds: readonly GradableFile["kind"][]) {
  for (const kind of kinds) {
    const targetsOf = (inside: GradableFile[]) =>
      new Set(inside.flatMap((each) => (each.kind === kind ? each.target : [])));
    const held = members.flatMap(({ inside }) => [...targetsOf(inside)]);
    if (new Set(held).size < held.length) return "duplicates";
    if (held.length > 0 && kind !== "output") return "one-program";
  }
  return "apart";
}

export function summarizeFolder(
  folder: Entry,
  context: ScanContext,
  isNamedRoom = isRoomName(folder.name),
): FolderSummary {
  const { taskCalled, groupFolders } = context.naming;
  const isSame = (left: string, right: string) => left.toLowerCase() === right.toLowerCase();
  const isOwnName = (name: string) => GENERIC_STEM.test(name) || isSame(name, folder.name) || !!taskCalled(name);
  const isPart = ({ name }: Entry) => isOwnName(name) || isPartName(name) || groupFolders.has(name.toLowerCase());
  const gradable = [...findGradable(folder, context)];
  const byHolder = groupBy(gradable, ({ folders }) => folders.find((each) => !isPart(each)));
  const own = byHolder.get(undefined) ?? [];
  const hasOwnFiles = own.some(({ kind, stem }) => kind === "output" || isOwnName(stem));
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
  const summary = (kind: FolderSummary["kind"]): FolderSummary => ({ kind, hasOwnFiles, members: names, size });

  if (gradable.length === 0) return summary("empty");
  if (isNamedRoom && (hasOwnFiles ? names.length > 1 : names.length > 0 || size > 1)) return summary("room");
  if (hasOwnFiles)
    return summary(names.length > 2 && findOverlap(members, ["named"]) === "duplicates" ? "duplicates" : "person");
  if (own.some(({ kind }) => kind === "download") || names.filter(isCandidateNumber).length > 1) return summary("room");
  const overlap = findOverlap(members, ["download", "named", "unnamed", "output"]);
  if (overlap === "duplicates") return summary("duplicates");
  if (overlap === "apart" && size > 1) return summary("several");
  const only = size === 1 ? members[0]?.entry : undefined;
  // Inside someone's folder, lab1 is the week's exercise.
  const inner = only && summarizeFolder(only, context, isRoomName(only.name) && !/^(lab|class)/i.test(only.name));
  if (inner && ["room", "duplicates", "several"].includes(inner.kind) && !inner.hasOwnFiles) return inner;
  return summary(names.length > 0 ? "wrapper" : "person");
}

/** For an archive that was taken for one person's without being opened. */
export function couldBeRoom(folder: Entry, context: ScanContext): boolean {
  const { kind, members } = summarizeFolder(folder, context);
  return kind === "room" || ((kind === "duplicates" || kind === "several") && members.length > 1);
}
