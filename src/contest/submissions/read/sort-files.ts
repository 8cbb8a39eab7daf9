import { listSome } from "../../../text.js";
import { keepLatest, timeOf } from "../attempts.js";
import type { SubmittedFile, Warn } from "../contestant.js";
import { type Naming, type TaskNaming, taskOfFolder } from "../naming.js";
import { GENERIC_STEM, isHelper, isSourceName, stemOf } from "../source-names.js";

/**
 * Why a source may be the program of the task sort, from the best reason to the worst: sort.cpp, sort/main.cpp,
 * sort/x.cpp, sort.cpp in another task's folder, main.cpp, x.cpp, and gen.cpp.
 */
export const SOURCE_MATCHES = ["named", "filed-as-main", "filed", "misfiled", "main", "unnamed", "helper"] as const;

export interface Source extends SubmittedFile {
  readonly match: (typeof SOURCE_MATCHES)[number];
}

/** One person's files for one task. */
export interface TaskFiles {
  readonly task: TaskNaming;
  readonly sources: Source[];
  /** By case. */
  readonly outputs: (SubmittedFile[] | undefined)[];
  /** Neither sources nor outputs. */
  readonly others: SubmittedFile[];
}

export function allOutputs({ outputs }: TaskFiles): SubmittedFile[] {
  return outputs.flatMap((files) => files ?? []);
}

/** The one task that stands as a word in a stem such as "sort (2)" or "ann_sort". */
function taskMentioned(stem: string, naming: Naming): TaskNaming | undefined {
  const [task, other] = new Set(stem.split(/[^\p{L}\p{N}]+/u).flatMap((word) => naming.taskCalled(word) ?? []));
  return other ? undefined : task;
}

export function taskOf({ task, name, path }: SubmittedFile, naming: Naming): TaskNaming | undefined {
  return task ?? naming.taskCalled(stemOf(name)) ?? taskOfFolder(path, naming) ?? naming.onlyTask;
}

/** Nothing, for a source that is filed as task/task.cpp under a task that the contest does not have. */
function matchOf(file: SubmittedFile, task: TaskNaming, owner: string, naming: Naming): Source["match"] | undefined {
  const stem = stemOf(file.name).toLowerCase();
  const folderTask = file.task ?? taskOfFolder(file.path, naming);
  if (naming.taskCalled(stem) === task) return (folderTask ?? task) === task ? "named" : "misfiled";
  const isMain = GENERIC_STEM.test(stem) || stem === owner.toLowerCase();
  if (!isMain && !file.task && file.path.toLowerCase().split("/").at(-2) === stem) return undefined;
  if (isHelper(file.path, isMain ? "" : stem)) return "helper";
  if (folderTask) return isMain ? "filed-as-main" : "filed";
  return isMain ? "main" : "unnamed";
}

/** Gives each file to one task at most. Those that are left over are the strays. */
export function sortFiles(files: readonly SubmittedFile[], owner: string, naming: Naming, warn: Warn) {
  const byTask = naming.tasks.map((task): TaskFiles => ({ task, sources: [], outputs: [], others: [] }));
  const strays: SubmittedFile[] = [];
  for (const file of files) {
    const answers = (file.task ?? naming).matchOutput(file.path);
    const [answer] = answers;
    if (answer && answers.length === 1) {
      const outputs = byTask[answer.task]?.outputs ?? [];
      outputs[answer.index] = outputs[answer.index]?.concat(file) ?? [file];
    } else if (answer) {
      const ids = answers.map(({ task, index }) => caseName(task, index, naming));
      warn(`${file.path} could answer ${listSome(ids)}; name it after one`);
    } else {
      const isSource = file.entry.kind !== "folder" && isSourceName(file.name, naming);
      const task = taskOf(file, naming) ?? taskMentioned(stemOf(file.name), naming);
      if ((task ?? naming.taskCalled(stemOf(file.name).replace(/[ _.-]*\d+$/, "")))?.isUnchosen) continue;
      const taskFiles = task && byTask[task.index];
      const match = task && isSource && matchOf(file, task, owner, naming);
      if (taskFiles && match) taskFiles.sources.push({ ...file, match });
      else (taskFiles?.others ?? strays).push(file);
    }
  }
  return { byTask, strays };
}

/** Of the attempts that hold work for the task, only the latest counts. */
export function dropEarlierAttempts(taskFiles: TaskFiles, warn: Warn): TaskFiles {
  const work = [...taskFiles.sources, ...allOutputs(taskFiles)];
  if (!work.some(({ path }) => path.includes("/"))) return taskFiles;
  const kept = new Set(keepLatest(work, ({ path }) => path.split("/").slice(0, -1).map(timeOf).find(Boolean)));
  if (kept.size === work.length) return taskFiles;
  warn("folders that are named by a time are taken for attempts, and the latest at each task is graded");
  const outputs: TaskFiles["outputs"] = [];
  for (const [index, files = []] of taskFiles.outputs.entries())
    if (files.some((file) => kept.has(file))) outputs[index] = files.filter((file) => kept.has(file));
  return { ...taskFiles, sources: taskFiles.sources.filter((source) => kept.has(source)), outputs };
}

/** As a path that would answer the case, less its extension. */
export function caseName(taskIndex: number, index: number, naming: Naming): string {
  const task = naming.tasks[taskIndex];
  return `${naming.onlyTask ? "" : `${task?.name}/`}${task?.caseIds[index]}`;
}
