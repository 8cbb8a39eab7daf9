import type { Limits } from "../contest/model.js";
import type { Content } from "../files/content.js";
import type { Spool } from "../files/spool.js";
import type { Input, InteractiveRun, Interactor, Outcome } from "../run/executor.js";
import type { Machine } from "../run/machine.js";
import type { Verdict } from "../verdict.js";

/** Where a compared output first leaves the answer. The two texts are short parts of their lines. */
export interface Difference {
  /** In the output, from 1. */
  readonly line: number;
  /** null: the file has ended. */
  readonly expected: string | null;
  readonly given: string | null;
}

/** What a checker says of one output. */
export interface Finding extends Verdict {
  /**
   * The share of the case's points that it earns, whatever the verdict. Without it, AC and JE earn all, and the others
   * nothing. It passes 1 only where a package states no more than the total of its cases.
   */
  readonly fraction?: number;
  /** A judge error that this output may have brought about: the checker program ran, and failed on it. */
  readonly failedChecker?: boolean;
  /** For Snake, what was submitted. A long one is cut, and then ends in "…". */
  readonly output?: string;
  readonly difference?: Difference;
}

/** What a report can show of a Snake case. */
export interface CaseFacts {
  /** null: no solution. */
  readonly optimalTime?: number | null;
  /** The case in canonical form. */
  readonly input?: string;
  /** One optimal plan. */
  readonly plan?: string;
}

/** A checker that is ready for one case. */
export interface CaseChecker {
  readonly id: string;
  readonly outputBytes: number;
  readonly facts?: CaseFacts;
  /** How much work the case is beside the task's others, where the length of its input does not tell. */
  readonly size?: number;
  /** Set once the case itself is known to be wrong, which an output can prove at any time. */
  readonly fault?: string;
  /** Whether a verdict is worth caching: checking runs a program, or the output may be too large to keep. */
  readonly isCostly: boolean;
  /** What programs are given. */
  input(): Input;
  /** Changes whenever the same output could get another verdict. */
  key(): string;
  /** Equal findings may be one shared object. */
  check(output: Content): Finding | Promise<Finding>;
  /** These two are an interactive task's. */
  readonly interactor?: Interactor;
  /** Gives nothing where the program's own ending is the verdict. */
  checkInteraction?(run: InteractiveRun): Promise<Finding | undefined>;
}

/** What a checker may use while it is open. */
export interface CheckerContext {
  readonly spool: Spool;
  /** This machine, also when contestants' programs run elsewhere: answers never leave it. */
  machine(): Promise<Machine>;
  /** For what opening shows to be wrong with the set-up. It goes into the report. */
  readonly warn: (message: string) => void;
  /** Runs the organiser's own reference solver, where one was named. */
  readonly solve?: (cases: readonly { input: Input; limits: Limits }[]) => Promise<Outcome[]>;
}

export interface Checker {
  /** What is wrong with the task's files, each with file and cause. It may be opened only if nothing is. */
  readonly problems: readonly string[];
  readonly warnings?: readonly string[];
  /** Gives a checker for each of the task's cases, in order. */
  open(context: CheckerContext): Promise<readonly CaseChecker[]>;
}
