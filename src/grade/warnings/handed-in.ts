import type { ReadyTask } from "../../check/load-contest.js";
import type { ProgramFile } from "../../contest/submissions/program-file.js";

/** The programs that were handed in for one task. */
export interface HandedIn {
  readonly task: ReadyTask;
  readonly programs: readonly { readonly name: string; readonly file: ProgramFile }[];
}

export function gatherPrograms(
  tasks: readonly ReadyTask[],
  people: readonly { name: string; attempts: readonly { file?: ProgramFile }[] }[],
): HandedIn[] {
  return tasks.map((task, index) => ({
    task,
    programs: people.flatMap(({ name, attempts }) => {
      const file = attempts[index]?.file;
      return file ? { name, file } : [];
    }),
  }));
}
