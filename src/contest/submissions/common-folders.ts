import { groupBy } from "../../collections.js";
import type { Entry } from "../../files/entry.js";
import { listSome } from "../../text.js";
import type { Contestant } from "./contestant.js";
import { peek, type ScanContext } from "./layouts/layout.js";
import { GENERIC_STEM, isSource, stemOf } from "./source-names.js";

/** How most people have filed their work. It decides what is said, never what is graded. */
export interface CommonFolders {
  /** As TASK/TASK.ext. */
  readonly usesTaskFolders: boolean;
  /** Folders such as tree/ with tree.cpp, where the contest has no such task. */
  readonly otherTasks: readonly string[];
}

export function findCommonFolders(people: readonly Contestant[], context: ScanContext): CommonFolders {
  const { naming } = context;
  const folders = people.map(({ roots }) =>
    roots.flatMap(({ entry }) => peek(entry, context)).filter(({ kind }) => kind === "folder"),
  );
  const holdsNamesake = (folder: Entry) =>
    peek(folder, context).some(
      (file) => isSource(file, naming) && stemOf(file.name).toLowerCase() === folder.name.toLowerCase(),
    );
  const withTaskFolders = folders.filter((own) =>
    own.some((folder) => naming.taskCalled(folder.name) && holdsNamesake(folder)),
  );
  const others = groupBy(
    folders
      .flat()
      .filter((folder) => !naming.taskCalled(folder.name) && !GENERIC_STEM.test(folder.name) && holdsNamesake(folder)),
    ({ name }) => name,
  );
  return {
    usesTaskFolders: withTaskFolders.length * 2 >= people.length,
    otherTasks: [...others]
      .flatMap(([name, { length }]) => (length > 1 && length * 2 > people.length ? name : []))
      .sort(),
  };
}

export function warnOfOtherTasks({ otherTasks }: CommonFolders, { naming }: ScanContext): string[] {
  if (otherTasks.length === 0) return [];
  const folders = otherTasks.map((name) => `${name}/`);
  const tasks = naming.tasks.map(({ name }) => name);
  return [
    `most contestants have ${listSome(folders, 20)}, but no task is called so, and that work is not graded; the tasks are ${listSome(tasks, 20)}`,
  ];
}
