import type { Entry } from "../../../files/entry.js";
import type { Listing } from "../layouts/layout.js";

/** An entry of a platform's download, and what its name tells. */
export interface Upload {
  readonly entry: Entry;
  /** The same for all of one person's entries, and for nobody else's. */
  readonly id: string;
  readonly person: string;
  /** Their real name, where `person` is only an id. */
  readonly displayName?: string;
  /** As it was handed in. Empty for a folder of the person's files. */
  readonly name: string;
  /** The platform's number or name for the task. */
  readonly problem?: string;
  /** Of a person's attempts at one problem, or else of their files of one name, the highest counts. */
  readonly attempt?: bigint;
  /** Typed into a web form, and so no file of theirs. */
  readonly isText?: boolean;
  /** The platform does not count it. */
  readonly isLate?: boolean;
  /** The platform does not rank its author. */
  readonly isHidden?: boolean;
}

/** How one platform names what it hands out. */
export interface Dump {
  /** For `--layout`. */
  readonly name: string;
  readonly description: string;
  /** Nobody names their own files so, so that a folder of them is a room wherever it lies. */
  readonly isUnmistakable?: boolean;
  /** Each person's folder is a clone of the teacher's repository. */
  readonly holdsRepositories?: boolean;
  /** What else comes with the download, and is nobody's. */
  readonly ownFiles?: RegExp;
  /** The entries that are named its way. None, where it does not fit. */
  readonly read: (listing: Listing, isChosen: boolean) => Upload[];
  /** What the user should know about these. */
  readonly warn?: (uploads: readonly Upload[]) => string[];
}
