import { posix } from "node:path";
import { programFor } from "../../../check/task-program.js";
import type { Subject } from "../subject.js";
import { listGains, regradeRest } from "./regrade.js";
import type { Slip } from "./slip.js";

/** Grades the source that did not count for its name or folder. */
export async function mendPlace(subject: Subject): Promise<Slip | undefined> {
  const { task, attempt, results } = subject;
  const file = attempt.misplaced;
  if (!file || file.refusal) return undefined;
  const program = programFor(task, file);
  if ("refusal" in program) return undefined;
  const mended = await regradeRest({ ...subject, file, program });
  const isNamedForTask = posix.basename(file.path).toLowerCase().includes(task.name.toLowerCase());
  // With another name and no right answer, it may be meant for something else.
  if (!isNamedForTask && listGains(results, mended.results).length === 0) return undefined;
  return { facts: { id: "wrong-file-name", kind: "misplaced", path: file.path, wanted: file.wanted }, mended };
}
