import type { Entry } from "../files/entry.js";
import type { ContestFlags } from "./settings.js";

/** What reading a contest depends on, apart from its own files. */
export interface ReadOptions {
  readonly flags: ContestFlags;
  /** Their names can tell a folder of tasks from one task's groups. */
  readonly submissions?: string;
  readonly isSourceName: (name: string) => boolean;
  readonly isSnakeBoard: (input: Entry) => boolean;
  readonly isSnakeAnswer: (answer: Entry) => boolean;
}
