import type { CaseChecker } from "../check/checker.js";
import type { ReadyTask } from "../check/load-contest.js";
import type { Content } from "../files/content.js";
import type { Result } from "./report.js";
import type { Judgement } from "./results.js";
import type { CheckedTrial } from "./run-request.js";

/** A task whose checker is open. */
export interface OpenTask extends ReadyTask {
  /** What stands before its cases' ids in the report. */
  readonly prefix: string;
  readonly checkers: readonly CaseChecker[];
  readonly trials: () => readonly CheckedTrial[];
  /** For each case, files a judgement under its id. One that is shared stays shared. */
  readonly toResults: readonly ((judgement: Judgement) => Result)[];
  /** The answer that the case came with, or that the solver made for it. */
  readonly answerOf: (caseIndex: number) => Content | undefined;
}

export interface Opening {
  readonly prefix: string;
  /** Runs the jury's programs again, and replaces what the cache held. */
  readonly isFresh?: boolean;
  /** For the report. */
  readonly warn: (message: string) => void;
  /** Told of work that takes a while. */
  readonly onNote?: (message: string) => void;
}
