import { groupBy } from "../../collections.js";
import { listSome } from "../../text.js";
import type { HandedIn } from "./handed-in.js";

const LEAST_LENGTH = 120;
const READS_INPUT = /scanf|cin\b|getchar|gets|read|input|stdin\.|System\.in|Scan/i;

/** People do write the same one-liner, or the same frame that prints 0. */
function isTrivial(source: string): boolean {
  return source.length < LEAST_LENGTH || !READS_INPUT.test(source);
}

/** A folder that was collected twice means that someone's own work is missing. */
export function warnOfSameSources(handedIn: readonly HandedIn[]): string[] {
  const copies = handedIn.flatMap(({ task, programs }) => {
    const telling = programs.filter(({ file }) => !isTrivial(file.source));
    return [...groupBy(telling, ({ file }) => `${file.bytes} ${file.source}`).values()]
      .filter((same) => same.length > 1)
      .map((same) => ({ task: task.id, names: same.map(({ name }) => name) }));
  });
  return Array.from(groupBy(copies, ({ names }) => JSON.stringify(names)).values(), (shared) => {
    const tasks = handedIn.length > 1 ? ` for ${listSome(shared.map(({ task }) => task))}` : "";
    return `${listSome(shared[0].names)}: they handed in the very same source${tasks}; was one person's work collected twice, or copied?`;
  });
}
