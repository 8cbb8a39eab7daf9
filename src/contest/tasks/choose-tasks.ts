import { UserError } from "../../errors.js";
import { openPath } from "../../files/disk.js";
import { splitName } from "../../files/entry.js";
import { listSome, quote } from "../../text.js";
import { listFolder } from "../cases/small-files.js";
import type { RawTask, Task } from "../model.js";

// Which tasks the flags are about.

export function isAmong(name: string, names: readonly string[]): boolean {
  const key = (each: string) => each.normalize("NFC").toLowerCase();
  return names.some((each) => key(each) === key(name));
}

export function chooseTasks(tasks: readonly RawTask[], wanted: readonly string[] | undefined): readonly RawTask[] {
  if (!wanted) return tasks;
  const ids = tasks.map(({ id }) => id);
  const namesOf = ({ id, aliases = [] }: RawTask) => [id, ...aliases];
  const unknown = wanted.length === 0 ? "" : wanted.find((id) => !isAmong(id, tasks.flatMap(namesOf)));
  if (unknown === undefined) return tasks.filter((task) => namesOf(task).some((name) => isAmong(name, wanted)));
  throw new UserError(`--tasks names ${quote(unknown)}, which is no task; the tasks are ${listSome(ids, 30)}`);
}

/** A program goes to the only task, or to the one that it is named after, or to Snake. A folder holds one for each. */
export function assignSolver(tasks: readonly Task[], path: string | undefined): readonly Task[] {
  if (path === undefined || tasks.length === 0) return tasks;
  const given = openPath(path, "follow");
  const files = given.kind === "folder" ? listFolder(given).filter(({ kind }) => kind === "file") : [given];
  const namedAfter = ({ id, name }: Task) => {
    const found = files.filter((file) => isAmong(splitName(file.name).stem, [id, name]));
    if (found.length > 1)
      throw new UserError(`${listSome(found.map((file) => file.path))}: each could be the solver of ${id}; keep one`);
    return found[0];
  };
  const isNamed = tasks.some(namedAfter);
  const isMeant = ({ checker }: Task) => given.kind !== "folder" && (tasks.length === 1 || checker.kind === "snake");
  if (isNamed || tasks.some(isMeant))
    return tasks.map((task) => ({
      ...task,
      solver: namedAfter(task) ?? (!isNamed && isMeant(task) ? given : task.solver),
    }));
  const names = listSome(tasks.map(({ name }) => name));
  throw new UserError(`--solver ${path}: name a program after its task (${names}), or choose one task with --tasks`);
}
