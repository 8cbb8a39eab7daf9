import type { CommonFolders } from "../common-folders.js";
import type { Contestant, Handed, Warn } from "../contestant.js";
import type { Naming } from "../naming.js";
import type { Only } from "../work.js";
import type { Failure } from "./collect-files.js";

/** All that one person handed in, and how it is to be read. */
export interface Handover {
  readonly owner: Contestant;
  readonly files: readonly Handed[];
  readonly failures: readonly Failure[];
  readonly naming: Naming;
  readonly only?: Only;
  readonly common: CommonFolders;
  readonly warn: Warn;
}
