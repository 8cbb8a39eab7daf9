import { ARCHIVE_EXTENSION, type Entry, isArchive } from "../../../files/entry.js";
import { keepLatest, timeOf } from "../attempts.js";
import { holdsDownload } from "../dumps/dumps.js";
import { type Naming, taskOfFolder } from "../naming.js";
import { isHelper, isSource, stemOf, TOOL_FOLDER } from "../source-names.js";
import { listingOf, type ScanContext } from "./layout.js";

export const MAX_DEPTH = 16;

export interface GradableFile {
  /** A source is `named` if its name or folder tells its task. A `download` is a folder of a platform's files. */
  readonly kind: "download" | "named" | "unnamed" | "output" | "archive" | "helper";
  /** The task or the case, where its name tells that. */
  readonly target: string;
  readonly stem: string;
  /** The folders that lead to it, except one that is named after its case. */
  readonly folders: readonly Entry[];
}

function toGradable(file: Entry, folders: readonly Entry[], prefix: string, naming: Naming): GradableFile | undefined {
  const { name } = file;
  const path = prefix + name;
  const [answer] = naming.matchOutput(path);
  if (answer) {
    const above = naming.matchOutput(name).length > 0 ? folders : folders.slice(0, -1);
    return { kind: "output", target: `${answer.task}/${answer.index}`, stem: "", folders: above };
  }
  if (isArchive(file)) return { kind: "archive", target: "", stem: name.replace(ARCHIVE_EXTENSION, ""), folders };
  if (!isSource(file, naming)) return undefined;
  const stem = stemOf(name);
  const task = naming.taskCalled(stem) ?? taskOfFolder(path, naming);
  const kind = isHelper(path, stem) ? "helper" : task ? "named" : "unnamed";
  return { kind, target: task?.name ?? "", stem, folders };
}

export function* findGradable(
  folder: Entry,
  context: ScanContext,
  folders: readonly Entry[] = [],
): Generator<GradableFile> {
  const listing = listingOf(folder, context);
  const { entries, naming } = listing;
  const prefix = folders.map(({ name }) => `${name}/`).join("");
  const gradable = entries.flatMap(
    (entry) => (entry.kind !== "folder" && toGradable(entry, folders, prefix, naming)) || [],
  );
  yield* gradable;
  const isOwn = gradable.some(({ kind, stem }) => kind === "output" || naming.taskCalled(stem));
  if (!isOwn && entries.length > 1 && holdsDownload(listing)) yield { kind: "download", target: "", stem: "", folders };
  const inner = entries.filter(({ kind, name }) => kind === "folder" && !TOOL_FOLDER.test(name));
  if (folders.length < MAX_DEPTH)
    for (const entry of keepLatest(inner, ({ name }) => timeOf(name)))
      yield* findGradable(entry, listing, [...folders, entry]);
}

export function holdsGradable(entry: Entry, context: ScanContext): boolean {
  return isArchive(entry) || (!TOOL_FOLDER.test(entry.name) && !findGradable(entry, context).next().done);
}
