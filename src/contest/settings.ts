/** What suite.yaml can say. */
export interface Settings {
  readonly title?: string;
  /** Seconds of CPU time. */
  readonly timeLimit?: number;
  /** MiB. */
  readonly memoryLimit?: number;
  readonly languages?: Readonly<Record<string, LanguageSettings>>;
  readonly groups?: readonly GroupSettings[];
}

export interface LanguageSettings {
  readonly name?: string;
  readonly extensions?: string[];
  readonly flags?: string[];
  readonly compile?: string[];
  readonly run?: string[];
  readonly timeFactor?: number;
  readonly waitsForChildren?: boolean;
  readonly selfTest?: string;
}

export const SCORINGS = ["by-case", "all-or-nothing"] as const;

export interface GroupSettings {
  readonly name: string;
  readonly points: number;
  readonly scoring: (typeof SCORINGS)[number];
  /** Ids, folders or glob patterns. */
  readonly cases: readonly string[];
}

export const LIMIT_RANGES = { timeLimit: [0.01, 600], memoryLimit: [8, 65_536], jobs: [1, 1024] } as const;
