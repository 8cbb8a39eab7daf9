import { ARCHIVE_EXTENSION, splitName } from "../../files/entry.js";
import type { Task } from "../model.js";
import { type CaseRef, matchAcross, matchOutputsTo, type OutputMatcher } from "./output-names.js";

export interface TaskNaming
  extends Partial<Pick<Task, "aliases" | "fileNames" | "takesLooseSources" | "sourceLimitKib">> {
  readonly index: number;
  readonly id: string;
  /** The stem of its sources. */
  readonly name: string;
  readonly caseIds: readonly string[];
  /** --tasks leaves it out, so its files are told from the others' and then passed over. */
  readonly isUnchosen?: boolean;
  /** Of its languages, in lower case. */
  readonly extensions: ReadonlySet<string>;
  /** For a file that is known to be meant for this task. */
  readonly matchOutput: OutputMatcher;
}

/** What the files of one contest are recognised by. */
export interface Naming {
  /** Those that are graded. */
  readonly tasks: readonly TaskNaming[];
  readonly hasUnchosen: boolean;
  /** The task, where the contest has only one, so that no file has to name it. */
  readonly onlyTask?: TaskNaming;
  readonly extensions: ReadonlySet<string>;
  /** Takes a stem, or the name of a folder or an archive. */
  readonly taskCalled: (name: string) => TaskNaming | undefined;
  /** The folders in the cases' ids, in lower case. */
  readonly groupFolders: ReadonlySet<string>;
  readonly matchOutput: (path: string) => readonly CaseRef[];
}

type NamedTask = Omit<TaskNaming, "index" | "extensions" | "matchOutput"> & { readonly extensions: readonly string[] };

export function createNaming(named: readonly NamedTask[], unchosen: readonly string[] = []): Naming {
  const leftOut = unchosen.map(
    (name): NamedTask => ({ id: name, name, caseIds: [], extensions: [], isUnchosen: true }),
  );
  const all = [...named, ...leftOut].map((task, index) => ({
    ...task,
    index,
    extensions: new Set(task.extensions.map((extension) => extension.toLowerCase())),
    matchOutput: matchOutputsTo(task.caseIds, [task.name, ...(task.aliases ?? [])], index),
  }));
  const tasks = all.slice(0, named.length);
  // One task's name wins over another's id.
  const byName = new Map([
    ...all
      .toReversed()
      .flatMap((task) => [task.id, ...(task.aliases ?? [])].map((name) => [toKey(name), task] as const)),
    ...all.toReversed().map((task) => [toKey(task.name), task] as const),
  ]);
  const taskCalled = (name: string) => byName.get(toKey(name.replace(ARCHIVE_EXTENSION, "")));
  const onlyTask = all.length === 1 ? tasks[0] : undefined;
  const extensions = new Set(tasks.flatMap((task) => [...task.extensions]));
  const matchOutput = onlyTask?.matchOutput ?? matchAcross(tasks, taskCalled);
  const groupFolders = new Set(
    tasks.flatMap(({ caseIds }) => caseIds.flatMap((id) => toKey(id).split("/").slice(0, -1))),
  );
  return { tasks, hasUnchosen: unchosen.length > 0, onlyTask, extensions, taskCalled, groupFolders, matchOutput };
}

function toKey(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

/** Notepad turns snake.cpp into snake.cpp.txt, and Explorer hides it. */
export function splitSourceName(name: string): { stem: string; extension: string } {
  return splitName(name.replace(/\.txt$/i, ""));
}

/** The task whose folder is the innermost one on the path. */
export function taskOfFolder(path: string, naming: Naming): TaskNaming | undefined {
  return path.split("/").slice(0, -1).map(naming.taskCalled).findLast(Boolean);
}
