import type { CauseFacts } from "../../causes/causes.js";
import type { ProgramFile } from "../../contest/submissions/program-file.js";
import type { Attempt } from "../../grade/attempt.js";
import type { OpenTask } from "../../grade/opened-task.js";
import type { Counterexample, Result } from "../../grade/report.js";
import type { Runner } from "../../grade/runner.js";
import type { Program } from "../../run/executor.js";

/** One contestant's graded work on one task. */
export interface Subject {
  readonly task: OpenTask;
  /** As it was graded. */
  readonly attempt: Attempt;
  readonly file?: ProgramFile;
  readonly program?: Program;
  /** These two are in case order. Only small outputs are kept. */
  readonly results: readonly Result[];
  readonly outputs: readonly (Buffer | undefined)[];
  readonly compilerMessages?: string;
  /** The outputs are cleaned of a prompt or debug text, which the program still prints when it is run. */
  readonly printsStrayText?: boolean;
  readonly runner: Runner;
  readonly isFresh: boolean;
}

export interface FoundCause {
  readonly facts: CauseFacts;
  /** The lost cases that it explains. A case counts for the surest cause that lists it. */
  readonly caseIndexes: readonly number[];
  /** Proved by mending, named by a tool or by all the answers, a guess, or only what the verdict says. */
  readonly certainty: "proved" | "named" | "guess" | "verdict";
  readonly line?: number;
  readonly wouldScore?: number;
  /** Called only if no costlier cause has an example. Without it, an input that fails as its cases do is looked for. */
  readonly example?: () => Promise<Counterexample | undefined>;
}
