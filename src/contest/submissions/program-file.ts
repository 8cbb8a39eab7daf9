import { fileError, UserError } from "../../errors.js";
import { decodeSource } from "../../files/decode.js";
import type { Entry } from "../../files/entry.js";
import { describeNonText } from "../../text.js";
import { splitSourceName } from "./naming.js";

export const SOURCE_LIMIT_BYTES = 1024 * 1024;

export interface ProgramFile {
  /** Among the contestant's files. */
  readonly path: string;
  /** With its dot, in the letter case that it was written in. */
  readonly extension: string;
  readonly source: string;
  /** The names of the other files that were handed in with it. */
  readonly companions?: readonly string[];
  /** It is graded, but would not be under `fileNames: exact`, and is not named as is usual in this contest. */
  readonly isMisnamed?: boolean;
  /** Its size as it was handed in. */
  readonly bytes?: number;
  /** Why no compiler needs to see it. */
  readonly refusal?: string;
}

export function toProgramFile(name: string, bytes: Buffer | undefined): ProgramFile {
  const { stem, extension: lowered } = splitSourceName(name);
  const extension = name.slice(stem.length, stem.length + lowered.length);
  if (!bytes) return { path: name, extension, source: "", refusal: "the source file is larger than 1 MiB" };
  const source = decodeSource(bytes);
  // A stray zero byte is the compiler's to judge.
  return { path: name, extension, source, bytes: bytes.length, refusal: describeNonText(source.slice(0, 8)) };
}

/** Reads a program that the user named, where any trouble is the user's to mend. */
export function readProgramFile(entry: Entry): ProgramFile {
  try {
    const program = toProgramFile(entry.name, entry.read(SOURCE_LIMIT_BYTES));
    if (program.refusal) throw new UserError(program.refusal);
    return program;
  } catch (error) {
    throw fileError(entry.path, error);
  }
}
