import type { Content } from "../../files/content.js";
import type { ProgramFile } from "./program-file.js";

/** There is nothing to check. `byJudge` marks trouble with our machine, not with the file. */
export interface Absent {
  readonly kind: "absent";
  readonly why?: string;
  readonly byJudge?: boolean;
}

export type Output = { readonly kind: "found"; readonly content: Content } | { readonly kind: "too-large" } | Absent;

export interface MisplacedFile extends ProgramFile {
  /** The path that would have counted. */
  readonly wanted: string;
}

/** What one person handed in for one task. */
export type TaskSubmission =
  | { readonly kind: "program"; readonly program: ProgramFile }
  | {
      readonly kind: "outputs";
      readonly read: (caseIndex: number, limitBytes: number) => Output;
      /** A source that does not count for its name or folder. */
      readonly misplaced?: MisplacedFile;
    };

/** The one kind of work that counts. */
export type Only = "outputs" | "programs";
