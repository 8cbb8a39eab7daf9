import { sortNaturally } from "../../../collections.js";
import { causeOf, codeOf, UserError } from "../../../errors.js";
import { contestantBudget, openArchive } from "../../../files/archives/archive.js";
import { isArchive, NOT_A_FILE } from "../../../files/entry.js";
import { listSome } from "../../../text.js";
import { isAttemptLog } from "../attempts.js";
import type { Contestant, SubmittedFile, Warn } from "../contestant.js";
import { TEACHERS_DATA } from "../folder-names.js";
import { couldBeRoom } from "../layouts/folder-summary.js";
import type { ScanContext } from "../layouts/layout.js";
import { TOOL_FOLDER } from "../source-names.js";
import type { Absent } from "../task-submission.js";

/** Something that was handed in and could not be opened. */
export interface Failure extends Absent {
  readonly why: string;
  readonly file: SubmittedFile;
}

const MAX_DEPTH = 8;
const MAX_NESTED_ARCHIVES = 2;
const MAX_ENTRIES = 100_000;
const FILE_FAULTS = new Set(["EACCES", "EPERM", "ELOOP", "ENOENT", "ENOTDIR", "EISDIR", "ENXIO", "ENAMETOOLONG"]);

export function unreadable(file: SubmittedFile, error: unknown): Failure {
  const byJudge = !(error instanceof UserError) && !FILE_FAULTS.has(codeOf(error) ?? "");
  return {
    kind: "absent",
    why: `${file.path || file.entry.name} cannot be read: ${causeOf(error)}`,
    byJudge,
    file,
  };
}

export function pathsOf(files: readonly SubmittedFile[]): string {
  return listSome(sortNaturally(files, ({ path }) => path).map(({ path }) => path));
}

export async function collectFiles({ roots, isRepository }: Contestant, context: ScanContext, warn: Warn) {
  const { naming, isCasesOrReports } = context;
  const files: SubmittedFile[] = [];
  const failures: Failure[] = [];
  const budget = contestantBudget();
  const isTeachersAnswer = (path: string) =>
    isRepository && TEACHERS_DATA.test(path) && naming.matchOutput(path).length > 0;
  const pending = roots.map((item) => ({ item, depth: 0, archives: 0 }));
  for (const { item, depth, archives: outerArchives } of pending) {
    const { entry, task } = item;
    try {
      const archives = outerArchives + Number(isArchive(entry));
      if (entry.kind === "link") throw new UserError(NOT_A_FILE.link);
      if (depth > MAX_DEPTH) throw new UserError(`its folders nest more than ${MAX_DEPTH} deep`);
      if (archives > MAX_NESTED_ARCHIVES) throw new UserError("it is an archive inside two others; unpack it");
      if (files.length + pending.length > MAX_ENTRIES)
        throw new UserError(`the submission has over ${MAX_ENTRIES} files`);
      if (entry.kind !== "folder" && !isArchive(entry)) {
        files.push(item);
        continue;
      }
      const prefix = item.path && `${item.path}/`;
      const folder = isArchive(entry) ? await openArchive(entry, budget) : entry;
      if (folder !== entry && item.path === "" && couldBeRoom(folder, context))
        warn(`${entry.name} is taken for one contestant's; if it holds a room, use --layout rooms`);
      for (const child of folder.list()) {
        const found = { entry: child, name: child.name, path: prefix + child.name, task };
        const isFolder = child.kind === "folder";
        const isToolFolder = isFolder && (TOOL_FOLDER.test(child.name) || isAttemptLog(child.name));
        if (isToolFolder || isCasesOrReports(child) || isTeachersAnswer(found.path)) continue;
        // A folder where an output belongs stays among the files, so that the verdict can say so.
        const opens = naming.matchOutput(found.path).length === 0 && (isFolder || isArchive(child));
        if (opens) pending.push({ item: found, depth: depth + 1, archives });
        else files.push(found);
      }
    } catch (error) {
      failures.push(unreadable(item, error));
    }
  }
  return { files, failures };
}
