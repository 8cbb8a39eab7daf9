import type { Entry } from "../../files/entry.js";
import type { TaskNaming } from "./naming.js";

/** A file, folder or archive of one person's. */
export interface SubmittedFile {
  readonly entry: Entry;
  /** What its owner called it, which in a dump is only a part of its name. */
  readonly name: string;
  /** For messages, and from the contestant's folder. It is empty for that folder itself. */
  readonly path: string;
  /** Set where the layout tells which task it is for. */
  readonly task?: TaskNaming;
}

export interface Contestant {
  readonly name: string;
  readonly displayName?: string;
  readonly roots: readonly SubmittedFile[];
  /** Their folder began as a copy of the teacher's, which may hold answers. */
  readonly isRepository?: boolean;
  /** Their files came one by one, as through a web form, so no rule can ask for a folder. */
  readonly isUploaded?: boolean;
}

export type Warn = (message: string) => void;
