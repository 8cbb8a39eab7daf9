import type { CauseFacts } from "../../../causes/causes.js";
import type { FoundCause, Subject } from "../subject.js";

/** A slip that has been mended. */
export interface Slip extends Pick<FoundCause, "line" | "example"> {
  readonly facts: Extract<CauseFacts, { id: "wrong-file-name" | "extra-output" | "other-standard" }>;
  readonly mended: Subject;
}

/** The first line, from 1, that holds the text. */
export function findLine(source: string, text: string): number | undefined {
  return source.split("\n").findIndex((line) => line.includes(text)) + 1 || undefined;
}
