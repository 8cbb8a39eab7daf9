import type { Content } from "../files/content.js";
import type { Language } from "./languages/language.js";

export const SANDBOXES = ["bubblewrap", "none"] as const;
export type Sandbox = (typeof SANDBOXES)[number];

/** What a checker or an interactor gets at the least. */
export const JURY_LIMITS = { cpuMs: 10_000, memoryKib: 2048 * 1024 };

export interface Program {
  readonly language: Language;
  readonly source: string;
  /** As it was handed in. Some tools go by it, as Node does with .mjs. */
  readonly extension?: string;
  /** Files that the source may include, by name. Only checkers have them. */
  readonly headers?: Readonly<Record<string, string>>;
  /** On a function-call task, what the source is built with. */
  readonly grader?: {
    /** The jury's texts, by name. */
    readonly files: Readonly<Record<string, string>>;
    /** The name that they know the source by. */
    readonly sourceFile: string;
  };
}

/** What holds for one run. */
export interface Conditions {
  /** Before the language's time factor. */
  readonly cpuMs: number;
  readonly memoryKib: number;
  /** Whether a native program's static arrays and reservations count, touched or not. */
  readonly countsDeclared?: boolean;
  readonly outputBytes: number;
  /** Whether the program must use the standard streams, must use the two files, or may choose. */
  readonly io: "either" | "standard" | "files";
  readonly inputFile: string;
  readonly outputFile: string;
}

export interface Input {
  /** A large one lies on disk, and all runs share it. */
  readonly content: Content;
  /** The SHA-256 of the content. */
  readonly digest: string;
  /** The same text, where the content is in an older encoding. */
  readonly asUtf8?: Input;
}

/** The jury's side of an interactive run. */
export interface Interactor {
  /** One object for all of a task's cases. */
  readonly program: Program;
  readonly args: readonly string[];
  /** What its folder holds, by path. */
  readonly files: Readonly<Record<string, Input>>;
  /** One of the files. With it, the interactor opens the pipes by their paths. */
  readonly stdin?: string;
  /** With these, the contestant's program does. */
  readonly programArgs?: readonly string[];
  /** Whose standard output is sent at once, with no need to flush. */
  readonly unbuffers?: "interactor" | "both";
  /** An exit code that can only mean a wrong answer, so that the program need not run on. */
  readonly rejection?: number;
  /** A folder that starts empty, and whose files come back. */
  readonly feedback: string;
  /** A file that it writes, and that becomes the run's output. */
  readonly output?: string;
  /** Recording slows each exchange, so no verdict should rest on such a run. */
  readonly isRecorded?: boolean;
}

export interface Trial {
  /** In an interactive run, the program does not get it. */
  readonly input: Input;
  readonly conditions: Conditions;
  readonly interactor?: Interactor;
}

/** What an interactive run shows, besides the program's own ending. Long texts are cut. */
export interface Interaction {
  /** The interactor's. */
  readonly exitCode?: number;
  /** Why there is no exit code. */
  readonly failure?: string;
  readonly stdout: string;
  readonly stderr: string;
  /** Those in the feedback folder, by path. */
  readonly files: Readonly<Record<string, string>>;
  /** Each: it waited for more when the other had ended, and was told so. */
  readonly interactorMetEnd: boolean;
  readonly programMetEnd: boolean;
  /** Of a recorded run: the interactor's lines after "< ", the program's after "> ", and "…" where some are left out. */
  readonly conversation?: string;
}

export const RUN_ENDINGS = ["finished", "crashed", "out-of-time", "out-of-memory", "too-much-output"] as const;

/** What is surely the program's own doing. */
export interface Run {
  readonly kind: "ran";
  readonly ending: (typeof RUN_ENDINGS)[number];
  /** Why it did not finish. */
  readonly detail?: string;
  /** What may explain a lost case, such as a wrong file name. It is shown only if the case is lost. */
  readonly hint?: string;
  /** Of a crash that was nothing but an exit code other than 0. */
  readonly exitCode?: number;
  /** Of a crash, or of a run in which a sanitizer spoke: the telling part of standard error. */
  readonly errors?: string;
  /** The compiler's warnings, in at most 4,000 characters. */
  readonly compilerSaid?: string;
  /** What the program declares, where that is over the limit and was not counted. */
  readonly declaredKib?: number;
  /** It had to write a file and made none, not even an empty one. */
  readonly lacksOutputFile?: boolean;
  readonly interaction?: Interaction;
  readonly cpuMs: number;
  readonly wallMs: number;
  readonly memoryKib: number;
  /** Of a run that finished or has an `exitCode`. One on disk lasts only until `onOutcome` has settled. */
  readonly output: Content;
}

export type InteractiveRun = Run & { readonly interaction: Interaction };

export interface CompileError {
  readonly kind: "compile-error";
  /** The source does compile as C++14. */
  readonly compilesAsCpp14?: boolean;
  readonly message: string;
}

/** Our own failure, or the machine's. It says nothing about the program, and is never cached. */
export interface Fault {
  readonly kind: "fault";
  readonly message: string;
}

export type Outcome = (Run | CompileError | Fault) & { readonly worker?: string };

export interface ToolchainInfo {
  readonly id: string;
  readonly version: string;
}

/** One program on some inputs. */
export interface Job {
  readonly program: Program;
  readonly trials: readonly Trial[];
  /** Compiles again, and replaces the build that the cache held. */
  readonly isFresh?: boolean;
  /** Asked just before a trial would start. Trials start in order, and one that is not wanted has no outcome. */
  readonly isWanted?: (index: number) => boolean;
  /** No trial starts until the outcome of the one before it has been dealt with. */
  readonly isSerial?: boolean;
  /** Called at most once for each trial, and awaited. */
  readonly onOutcome: (index: number, outcome: Outcome, toolchain: ToolchainInfo) => void | Promise<void>;
}

/** Runs programs, on this machine or on others. Each method may be called again, with further languages. */
export interface Executor {
  /** Gives the toolchains that each language may use. Throws if one has none. `conditions` are for self-tests. */
  survey(
    languages: readonly Language[],
    conditions: Conditions,
  ): Promise<ReadonlyMap<Language, readonly ToolchainInfo[]>>;
  /** Throws unless these languages really work. Only needed when there is something to run. */
  prepare(languages: readonly Language[], conditions: Conditions): Promise<void>;
  execute(job: Job): Promise<void>;
  close(): Promise<void>;
}
