export const IO_RULES = ["either", "standard", "files"] as const;
export type IoRule = (typeof IO_RULES)[number];

export const PROTOCOL_NAMES = ["testlib", "kattis", "cms", "lemon"] as const;
export type ProtocolName = (typeof PROTOCOL_NAMES)[number];

/** The last three differ from the first two only in other judges' packages, or where a checker gives partial scores. */
export const SCORINGS = ["by-case", "all-or-nothing", "worst-case", "best-case", "product"] as const;
export type Scoring = (typeof SCORINGS)[number];

export const RULES_NAMES = ["noi", "icpc"] as const;
export type RulesName = (typeof RULES_NAMES)[number];

export const FILE_NAME_RULES = ["lenient", "exact"] as const;
export type FileNameRule = (typeof FILE_NAME_RULES)[number];

export const MEMORY_RULES = ["resident", "declared"] as const;
export type MemoryRule = (typeof MEMORY_RULES)[number];

export interface LimitSettings {
  /** Seconds of CPU time. */
  readonly timeLimit?: number;
  /** MiB. */
  readonly memoryLimit?: number;
}

/** The flags that change how a contest is read. */
export interface ContestFlags extends LimitSettings {
  /** A row of defaults for how the contest is held. */
  readonly rules?: RulesName;
  /** The ids of the only tasks to read. */
  readonly tasks?: readonly string[];
  /** The path of a program to use as the reference solver. */
  readonly solver?: string;
}

/** What suite.yaml can say. */
export interface Settings extends LimitSettings {
  readonly title?: string;
  readonly name?: string;
  readonly rules?: RulesName;
  readonly io?: IoRule;
  readonly fileNames?: FileNameRule;
  /** KiB. */
  readonly sourceLimit?: number;
  readonly memory?: MemoryRule;
  /** How a task that states no points is scored. */
  readonly scoring?: "by-case" | "all-or-nothing";
  /** Where the time limit comes from if none is stated. */
  readonly timeLimitFrom?: "default" | "solutions";
  /** The path of a source file. */
  readonly solver?: string;
  /** The path of a source file. */
  readonly generator?: string;
  readonly ignoreCase?: boolean;
  /** A built-in checker, or the path of a source file. */
  readonly checker?: string;
  /** The path of a source file. */
  readonly interactor?: string;
  /** The paths of files, or of folders of them. */
  readonly grader?: readonly string[];
  readonly tolerance?: number;
  readonly protocol?: ProtocolName;
  readonly languages?: Readonly<Record<string, LanguageSettings>>;
  readonly groups?: readonly GroupSettings[];
}

export interface LanguageSettings {
  readonly name?: string;
  readonly extensions?: string[];
  readonly flags?: string[];
  /** Each as NAME=value. */
  readonly env?: string[];
  readonly compile?: string[];
  readonly run?: string[];
  readonly timeFactor?: number;
  readonly waitsForChildren?: boolean;
  readonly selfTest?: string;
}

export interface GroupSettings extends LimitSettings {
  readonly name: string;
  readonly points: number;
  readonly scoring: Scoring;
  /** Ids, folders or glob patterns. */
  readonly cases: readonly string[];
  readonly needs?: readonly string[];
}

/** What contest.yaml can say. */
export interface ContestSettings {
  readonly title?: string;
  readonly rules?: RulesName;
  /** It is CMS's file of that name. */
  readonly isForeign?: boolean;
  /** Folders beside the file. */
  readonly tasks: readonly string[];
}

export const LIMIT_RANGES = { timeLimit: [0.01, 600], memoryLimit: [8, 65_536], jobs: [1, 1024] } as const;

/** A name for a file in a program's own folder. */
export const PLAIN_FILE_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.+-]{0,59}$/u;

export const HOW_TO_INTERACT = 'an interactive task names its interactor\'s source under "interactor"';
