import { sum } from "../collections.js";
import type { Content } from "../files/content.js";
import type { Warnings } from "./messages/diagnostics.js";
import type { Files } from "./sandbox/launch.js";

/** What compiling a program gives. */
export interface Build extends Warnings {
  readonly kind: "built";
  /** What each run starts with. */
  readonly files: Files;
  readonly source: string;
  readonly sourceFile: string;
  readonly mainClass?: string;
  /** `source` then holds the texts of the grader too, after the program's own. */
  readonly hasGrader?: boolean;
  /** The size of static arrays that were too large to link. There is then nothing to run. */
  readonly unlinkedKib?: number;
}

export function bytesOf(build: Build): number {
  return sum(Array.from(build.files.values(), ({ length }) => length));
}

/** A product too large for memory, such as a precompiled header. */
export interface LargeBuild {
  readonly content: Content;
  /** The files that it was made from, and a digest of their sizes and dates at that time. */
  readonly madeFrom: readonly string[];
  readonly stamp: string;
}

/** Where a machine leaves what it has compiled. What is kept, and for how long, is the cache's business. */
export interface BuildCache {
  find(key: string): Build | undefined;
  keep(key: string, build: Build): void;
  /** Reads it through, and gives it only if it is whole. */
  findLarge(key: string): LargeBuild | undefined;
  keepLarge(key: string, build: LargeBuild): void;
}
