import type { Scale } from "../../contest/checker-spec.js";
import type { Dialect } from "../../contest/dialects.js";
import { EPSILON, type Verdict } from "../../verdict.js";

/** All that a checker leaves behind. */
export interface Reply {
  readonly exitCode: number;
  readonly stdout?: string;
  readonly stderr?: string;
  /** By path. */
  readonly files?: ReadonlyMap<string, string>;
}

/** Whether an output is accepted, and apart from that the share of the case that it earns. */
export interface Score {
  readonly isAccepted: boolean;
  readonly share: number;
  readonly message?: string;
  readonly isMalformed?: boolean;
}

/** What a checker's reply means: a score, or that the jury is at fault. */
export type Ruling = Score | { readonly fault: string };

export const ACCEPTED: Score = { isAccepted: true, share: 1 };
export const REJECTED: Score = { isAccepted: false, share: 0 };

/** One question to a checker. */
export interface Call extends Scale {
  readonly dialect: Dialect;
  /** Whether the output holds these words, in any letter case. If so, the checker may only be quoting them. */
  readonly outputHolds: (words: string) => boolean;
}

/** Where a checker finds its files when we call it. It writes its own into `feedback`. */
export const CALL_PATHS = { input: "input", output: "output", answer: "answer", feedback: "feedback" } as const;

/** How we call a checker. */
export interface Calling {
  readonly args: (call: Call) => readonly string[];
  /** Where it expects the output, if not at `CALL_PATHS.output`. */
  readonly outputPath?: string;
  /** Files that it may open, and that we leave empty. */
  readonly emptyFiles?: readonly string[];
  readonly readsStandardInput?: boolean;
  readonly interpret: (reply: Reply, call: Call) => Ruling;
}

/** One way for a judge and a checker to talk, from both sides. */
export interface Protocol {
  /** For when another judge calls us. */
  readonly asChecker: {
    readonly usage: string;
    readonly argumentCount: readonly [least: number, most: number];
    readonly paths: (args: readonly string[]) => { input: string; output: string; answer?: string };
    readonly reply: (args: readonly string[], verdict: Verdict["verdict"], message: string) => Reply;
    /** Where this host looks for the message of a checker that has failed. */
    readonly messagePath?: (args: readonly string[]) => string | undefined;
  };
  readonly asJudge: Calling;
}

export function failedWith({ exitCode, stderr = "" }: Reply): Ruling {
  const lines = stderr.trim().split("\n");
  const said = lines.findLast((line) => /error|exception|panic|fail/i.test(line) && !/^\s+at /.test(line)) ?? lines[0];
  return { fault: `it ended with exit code ${exitCode}${said ? `: ${said.trim()}` : ""}` };
}

/** Reads a score out of `full`, which is accepted if it is all of that. Anything else in its place is the checker's fault. */
export function ruleByScore(text: string | undefined, full: number, message?: string, ceiling = full): Ruling {
  const [word = ""] = text?.trim().split(/\s+/) ?? [];
  const score = /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(word) ? Number(word) : Number.NaN;
  const share = Math.abs(score / full - 1) <= EPSILON ? 1 : score / full;
  if (Number.isFinite(share) && score <= ceiling * (1 + EPSILON)) return { isAccepted: share === 1, share, message };
  return { fault: `it gave ${word ? `"${word}"` : "nothing"} where a score from 0 to ${ceiling} belongs` };
}

/** Reads the case's own points, for an output whose acceptance is known. */
export function ruleByPoints(text: string, { maximum, ceiling }: Scale, known: Score): Ruling {
  if (maximum === 0) return known;
  const ruling = ruleByScore(text, maximum, known.message, ceiling);
  return "fault" in ruling ? ruling : { ...known, share: ruling.share };
}
