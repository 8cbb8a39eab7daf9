/** A number from a checker is a share from 0 to 1, per cent, the first up to 1 and else the second, or the case's own points. */
export type ScoreUnit = "share" | "percent" | "share-or-percent" | "points";

/** How one judge reads a checker's reply, where judges differ. */
export interface Dialect {
  /** The N of testlib's `points N`. */
  readonly points: ScoreUnit;
  /** The N of testlib's `partially correct (N)`. With "nothing", the judge takes it for a wrong answer. */
  readonly partiallyCorrect: ScoreUnit | "half-percent" | "nothing";
  /** How a share is made a whole per cent. */
  readonly wholePercent?: "floor" | "round";
  /** What is accepted: all that earns the whole case, only `points` that do, or any `points`. */
  readonly accepts: "full" | "full-points" | "any-points";
  /** Exit code 0 is not enough: the checker must say `ok`. */
  readonly needsOk?: boolean;
  /** `score(N)` and `status(N)` in a testlib message overrule the rest. */
  readonly hasCommands?: boolean;
  /** The outputs for which a kattis checker's score files count. */
  readonly scoreFiles: "accepted" | "rejected" | "none";
  /** What a lemon checker is told that the case is worth, where that is not its points. */
  readonly lemonFullScore?: number;
  /** A part of a case's points is rounded down to whole ones. */
  readonly roundsDown?: boolean;
}

const plain: Dialect = {
  points: "share-or-percent",
  partiallyCorrect: "percent",
  accepts: "full",
  scoreFiles: "accepted",
};

export const DIALECTS = {
  /** For a checker that suite.yaml names, and for judges that agree with it. */
  plain,
  icpcPassOrFail: { ...plain, scoreFiles: "none" },
  hydro: {
    ...plain,
    partiallyCorrect: "share-or-percent",
    accepts: "full-points",
    needsOk: true,
    hasCommands: true,
    roundsDown: true,
  },
  hydroKattis: { ...plain, scoreFiles: "rejected" },
  lemon: { ...plain, points: "share", needsOk: true, roundsDown: true },
  uoj: {
    ...plain,
    points: "share",
    partiallyCorrect: "nothing",
    wholePercent: "round",
    needsOk: true,
    roundsDown: true,
  },
  libreOj: {
    ...plain,
    points: "percent",
    partiallyCorrect: "half-percent",
    wholePercent: "floor",
    needsOk: true,
    scoreFiles: "none",
    lemonFullScore: 100,
  },
  dmoj: { ...plain, points: "points", partiallyCorrect: "nothing", accepts: "any-points" },
  polygon: { ...plain, points: "points" },
  percent: { ...plain, points: "percent" },
} as const satisfies Record<string, Dialect>;
