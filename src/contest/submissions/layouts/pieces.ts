import { ARCHIVE_EXTENSION, type Entry, isArchive } from "../../../files/entry.js";
import { keepLatest, timeOf } from "../attempts.js";
import { holdsDownload } from "../dumps/dumps.js";
import { taskOfFolder } from "../naming.js";
import { isHelper, isSource, stemOf, TOOL_FOLDER } from "../source-names.js";
import { enter, type Surroundings } from "./layout.js";

export const MAX_DEPTH = 16;

/** Something that could be graded. */
export interface Piece {
  readonly kind: "download" | "named" | "unnamed" | "output" | "archive" | "helper";
  /** The task or the case, where its name tells that. */
  readonly answers: string;
  readonly stem: string;
  /** Those that lead to it, less one that is called after its case. */
  readonly folders: readonly Entry[];
}

export function* findPieces(folder: Entry, around: Surroundings, folders: readonly Entry[] = []): Generator<Piece> {
  const site = enter(folder, around);
  const { naming } = site;
  if (holdsDownload(site)) yield { kind: "download", answers: "", stem: "", folders };
  const prefix = folders.map(({ name }) => `${name}/`).join("");
  for (const entry of keepLatest(site.entries, ({ name }) => timeOf(name))) {
    const { name } = entry;
    const stem = isArchive(entry) ? name.replace(ARCHIVE_EXTENSION, "") : stemOf(name);
    if (entry.kind === "folder") {
      if (!TOOL_FOLDER.test(name) && folders.length < MAX_DEPTH) yield* findPieces(entry, site, [...folders, entry]);
    } else if (isArchive(entry)) yield { kind: "archive", answers: "", stem, folders };
    else if (isSource(entry, naming)) {
      const task = naming.taskCalled(stem) ?? taskOfFolder(prefix + name, naming);
      const kind = isHelper(prefix + name, stem) ? "helper" : task ? "named" : "unnamed";
      yield { kind, answers: task?.name ?? "", stem, folders };
    } else {
      const [answer] = naming.matchOutput(prefix + name);
      const above = naming.matchOutput(name).length > 0 ? folders : folders.slice(0, -1);
      if (answer) yield { kind: "output", answers: `${answer.task}/${answer.index}`, stem, folders: above };
    }
  }
}

export function holdsWork(entry: Entry, around: Surroundings): boolean {
  return isArchive(entry) || (!TOOL_FOLDER.test(entry.name) && !findPieces(entry, around).next().done);
}
