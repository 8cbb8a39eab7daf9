import type { Entry } from "../files/entry.js";
import type { CheckerSpec, JurySource } from "./checker-spec.js";
import type { Grader } from "./grader.js";
import type { Group } from "./groups.js";
import type { FileNameRule, IoRule, LanguageSettings, MemoryRule, RulesName } from "./settings.js";

export type { CheckerProgram, CheckerSpec, JurySource } from "./checker-spec.js";

// Every layout on disk becomes these values, and nothing after that knows where they came from.

export interface Limits {
  /** Of CPU time. */
  readonly timeSeconds: number;
  readonly memoryMib: number;
}

/** Who set each limit: a flag, a file's name, or "the default". Never a path, so that reports can be compared. */
export interface LimitOrigins {
  readonly time: string;
  readonly memory: string;
}

export interface CaseFiles {
  /** Unique in its task. */
  readonly id: string;
  readonly input: Entry;
  readonly answer?: Entry;
}

export interface TaskCase extends CaseFiles {
  readonly limits: Limits;
}

export interface Task {
  readonly id: string;
  readonly title?: string;
  /** The stem of a contestant's source file. */
  readonly name: string;
  /** Further names that its files may have. No message shows them. */
  readonly aliases?: readonly string[];
  /** Its own folder, or its package's. */
  readonly folder: Entry;
  readonly rules?: RulesName;
  /** Its package knows only pass and fail, and yet each case earns a share here. */
  readonly isPassOrFailInShares?: boolean;
  readonly fileNames: FileNameRule;
  /** Its package wants TASK.ext with no folder, so `exact` takes that too. */
  readonly takesLooseSources?: boolean;
  /** A longer source is a compile error. */
  readonly sourceLimitKib?: number;
  readonly memory: MemoryRule;
  /** The reference solver's source. */
  readonly solver?: Entry;
  /** Prints one input when it is called as `gen SEED SIZE`. */
  readonly generator?: JurySource;
  readonly grader?: Grader;
  /** Symbols that its judge defines for each source in C, C++ and Pascal, such as EVAL. */
  readonly defines?: readonly string[];
  /** No time limit is stated, and the accepted solutions are to give one. Until they do, `limits` holds our default. */
  readonly derivesTimeLimit: boolean;
  readonly io: IoRule;
  readonly inputFile: string;
  readonly outputFile: string;
  readonly checker: CheckerSpec;
  readonly cases: readonly TaskCase[];
  readonly groups: readonly Group[];
  /** What holds for the cases that have no limits of their own. */
  readonly limits: Limits;
  readonly limitsFrom: LimitOrigins;
  readonly languages: Readonly<Record<string, LanguageSettings>>;
  /** Its suite.yaml, if it has one. */
  readonly settingsPath?: string;
  /** Why it cannot be graded. The contest's `problems` has these too. */
  readonly problems: readonly string[];
}

export interface UnreadableTask {
  readonly id: string;
  /** Its own folder or package was refused. That is bad input, where a slip in the settings only makes it invalid. */
  readonly isRefused?: boolean;
}

export interface Contest<OneTask extends Task = Task> {
  readonly path: string;
  /** That folder, or the archive opened. */
  readonly root: Entry;
  readonly title?: string;
  /** The other judge whose package this is. */
  readonly format?: string;
  /** How its tasks were found, in words. */
  readonly foundBy?: string;
  /** One task with no contest around it: its case ids stand alone, and its report has no `tasks`. */
  readonly isLone: boolean;
  readonly tasks: readonly OneTask[];
  /** The ids and names of the tasks that --tasks leaves out. Files that are meant for them are passed over. */
  readonly unchosen?: readonly string[];
  /** These are not among `tasks`. `problems` says why. */
  readonly unreadable: readonly UnreadableTask[];
  readonly warnings: readonly string[];
  /** Everything that is wrong, each with file and cause. The other fields hold what could be read. */
  readonly problems: readonly string[];
}

/** A suite.yaml, and the folder that holds it. */
export interface SuiteFile {
  readonly file: Entry;
  readonly folder: Entry;
}

/** A task as a folder or a package states it, before suite.yaml, flags and defaults are applied. */
export interface RawTask
  extends Partial<
    Pick<
      Task,
      | "title"
      | "name"
      | "io"
      | "inputFile"
      | "outputFile"
      | "groups"
      | "languages"
      | "aliases"
      | "problems"
      | "fileNames"
      | "takesLooseSources"
      | "grader"
      | "defines"
    >
  > {
  readonly id: string;
  /** What the package's judge does where the package says nothing. Rules win over it. */
  readonly usualIo?: IoRule;
  /** Why it cannot be read. The other fields then say nothing. */
  readonly unreadable?: { readonly problem: string; readonly isRefused?: boolean };
  /** Where it is not the folder that was read. */
  readonly folder?: Entry;
  /** The package gives no points, so `groups` holds equal shares of our own making. */
  readonly isPassOrFail?: boolean;
  /** How outputs are compared unless the task turns out to be Snake. */
  readonly checker?: CheckerSpec;
  /** Why the package's own checker cannot be used. It stops the run, unless Snake's or suite.yaml's replaces it. */
  readonly checkerProblem?: string;
  /** How `checker` differs from the package's own. It is shown only if that checker is used. */
  readonly checkerWarning?: string;
  /** Files that belong to no case. They get a warning, unless they are the checker's. */
  readonly strays?: readonly Entry[];
  readonly cases: readonly (CaseFiles & { readonly limits?: Partial<Limits> })[];
  readonly limits?: Partial<Limits>;
  /** The name of the file that holds the limits. */
  readonly limitsFrom?: Partial<LimitOrigins>;
  readonly settings?: SuiteFile;
}

export interface RawContest extends Omit<Contest, "path" | "root" | "tasks" | "unchosen" | "unreadable"> {
  readonly tasks: readonly RawTask[];
  /** For the tasks that state none. */
  readonly rules?: RulesName;
}
