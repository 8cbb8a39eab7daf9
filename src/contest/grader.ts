import type { Entry } from "../files/entry.js";

/** The jury's files that are built with each source, on a function-call task. */
export interface Grader {
  /** By the names that they get beside the source. A source goes with its own language, and any other file with all. */
  readonly files: ReadonlyMap<string, Entry>;
  /** The Pascal unit or Python module that the source is, or the stem by which a C grader includes it. Without it, the task's name. */
  readonly sourceName?: string;
  /** Stands before a source in C or C++. The source's lines keep their numbers. */
  readonly prelude?: string;
  /** The first line that the grader prints, which proves that the output is its own. It is cut off before checking. */
  readonly token?: string;
}

export function graderOf(files: readonly Entry[]): Grader {
  return { files: new Map(files.map((file) => [file.name, file])) };
}
