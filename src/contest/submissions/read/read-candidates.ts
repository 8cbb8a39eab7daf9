import type { Content } from "../../../files/content.js";
import { digestContent } from "../../../files/digest.js";
import type { SubmittedFile } from "../contestant.js";
import type { Output } from "../task-submission.js";
import { pathsOf, unreadable } from "./collect-files.js";

/** Reads the one file meant. Copies of one file leave nothing to guess; files that differ are never chosen between. */
export function readCandidates(candidates: readonly SubmittedFile[], limit: number, what: string): Output {
  let first: Content | undefined;
  for (const file of candidates) {
    try {
      const content = file.entry.content(limit);
      if (file === candidates[0]) first = content;
      else if (!content || !first || digestContent(content) !== digestContent(first))
        return { kind: "absent", why: `${pathsOf(candidates)} could each be ${what}, so none was graded; keep one` };
    } catch (error) {
      return unreadable(file, error);
    }
  }
  return first ? { kind: "found", content: first } : { kind: "too-large" };
}
