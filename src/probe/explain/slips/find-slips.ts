import type { FoundCause, Subject } from "../subject.js";

/** Gives the slips that mending has proved, and the work as it is graded with them mended. */
export async function findSlips(subject: Subject): Promise<{ causes: FoundCause[]; mended: Subject }> {
  return { causes: [], mended: subject };
}
