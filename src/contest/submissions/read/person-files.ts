import type { CommonFolders } from "../common-folders.js";
import type { Contestant, SubmittedFile, Warn } from "../contestant.js";
import type { Naming } from "../naming.js";
import type { Only } from "../task-submission.js";
import type { Failure } from "./collect-files.js";

/** All that one person handed in, and how it is to be read. */
export interface PersonFiles {
  readonly owner: Contestant;
  readonly files: readonly SubmittedFile[];
  readonly failures: readonly Failure[];
  readonly naming: Naming;
  readonly only?: Only;
  readonly common: CommonFolders;
  readonly warn: Warn;
}
