import type { Content } from "../../files/content.js";
import type { ProgramFile } from "./program-file.js";

/** There is nothing to check. `byJudge` marks trouble with our machine, not with the file. */
export interface Absent {
  readonly kind: "absent";
  readonly why?: string;
  readonly byJudge?: boolean;
}

export type Output = { readonly kind: "found"; readonly content: Content } | { readonly kind: "too-large" } | Absent;

/** What one person handed in for one task. */
export type TaskSubmission =
  | { readonly kind: "program"; readonly program: ProgramFile }
  | { readonly kind: "outputs"; readonly read: (caseIndex: number, limitBytes: number) => Output };

/** The one kind of work that counts. */
export type Only = "outputs" | "programs";
