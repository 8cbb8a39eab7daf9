import type { Task } from "../contest/model.js";
import type { Program, Trial } from "../run/executor.js";

/** The files that a program is given. One that names those of an alias of the task, and not its own, gets those. */
export function filesFor(task: Task, source: string): Pick<Task, "inputFile" | "outputFile"> {
  const { inputFile, outputFile, aliases = [] } = task;
  const isNamed = (stem: string) =>
    ["", ".in", ".out"].some((end) => [...`"'\``].some((mark) => source.includes(mark + stem + end + mark)));
  // With a grader, it is not the source that opens them.
  const alias = task.grader || source.includes(inputFile) ? undefined : aliases.find(isNamed);
  return alias ? { inputFile: `${alias}.in`, outputFile: `${alias}.out` } : { inputFile, outputFile };
}

export function trialsFor<Each extends Trial>(
  task: Task,
  { source }: Program,
  trials: readonly Each[],
): readonly Each[] {
  const files = filesFor(task, source);
  if (files.inputFile === task.inputFile) return trials;
  return trials.map((trial) => ({ ...trial, conditions: { ...trial.conditions, ...files } }));
}
