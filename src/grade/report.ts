import type { CaseFacts, Finding } from "../check/checker.js";
import type { Group } from "../contest/groups.js";
import type { CheckerSpec, LimitOrigins, Limits } from "../contest/model.js";
import type { Sandbox } from "../run/executor.js";
import type { Reason, VerdictId } from "../verdict.js";

// The shape of report.json. docs/formats.md describes each field.

export const FORMAT_VERSION = 1;

export interface ReportCase extends CaseFacts {
  readonly id: string;
  readonly points: number;
  /** Why every result on this case is a judge error. */
  readonly judgeError?: string;
  /** Where programs ran, and these differ from the task's. */
  readonly limits?: Limits;
  /** Of its input, answer and checker. A Snake case has its `input` instead. */
  readonly digest?: string;
}

export interface Result extends Finding {
  readonly case: string;
  readonly cpuMs?: number;
  readonly wallMs?: number;
  readonly memoryKib?: number;
  readonly worker?: string;
  /** Of a lost interactive case: its first and last lines, from a second run that got the same verdict. */
  readonly conversation?: string;
}

export interface Diagnosis {
  /** Left out where the evidence fits more than one mistake. */
  readonly id?: string;
  readonly message: string;
}

/** One reason for lost points. */
export interface Cause extends Diagnosis {
  /** What it cost. Causes that lose one group together share its points. */
  readonly points: number;
  /** Ids within the task. Empty where it shows only outside the suite. */
  readonly cases: readonly string[];
  /** In the source, where a tool named one. */
  readonly line?: number;
  /** The task's score with this slip mended, where that was really graded. */
  readonly wouldScore?: number;
  /** Where to look. */
  readonly advice?: string;
  /** Of the costliest cause that has one, where the first has none. */
  readonly counterexample?: Counterexample;
}

/** A small input on which a program fails. It shows the first of its causes. */
export interface Counterexample {
  readonly input: string;
  readonly output: string;
  /** A right output, on any task but Snake. */
  readonly expected?: string;
  /** Its id within the task, where it is a case of the suite. */
  readonly case?: string;
  readonly verdict: VerdictId;
  readonly reason?: Reason;
  readonly move?: number;
  readonly message?: string;
  readonly optimalTime?: number | null;
  readonly plan?: string;
  /** Two or three sentences on what the board shows. */
  readonly explanation?: string;
  /** The output is what the named mistake would give, not the contestant's own. */
  readonly isIllustration?: boolean;
  /** The program passed every case of the suite. */
  readonly missedBySuite?: boolean;
  readonly hasFoodUnderSnake?: boolean;
  /** The case folder that it was saved as, below the reports' folder. */
  readonly saved?: string;
}

/** What one contestant handed in for one task, and what it earned. */
export interface TaskEntry {
  readonly score: number;
  readonly language?: string;
  readonly source?: string;
  /** Its path among the contestant's files. */
  readonly sourceFile?: string;
  /** The SHA-256 of `source`. */
  readonly sourceDigest?: string;
  /** The warnings of a compile that succeeded. Errors are in the results. */
  readonly compilerMessages?: string;
  /** Costliest first. */
  readonly causes?: readonly Cause[];
  /** The first of the causes. */
  readonly diagnosis?: Diagnosis;
  readonly counterexample?: Counterexample;
}

/** For a lone task, this is its entry too. For several, `score` is the total and `tasks` has the entries. */
export interface ReportSubmission extends TaskEntry {
  readonly name: string;
  readonly rank: number;
  readonly displayName?: string;
  /** The id under which the roster lists them. */
  readonly rosterId?: string;
  /** The `displayName` that came with the submissions, where a roster has replaced it. */
  readonly accountName?: string;
  /** The class or school, from the roster. */
  readonly group?: string;
  /** On the roster, but handed in nothing. */
  readonly absent?: boolean;
  readonly tasks?: Readonly<Record<string, TaskEntry>>;
  /** In case order. Equal results may be one shared object. */
  readonly results: readonly Result[];
}

export interface Compiler {
  readonly language: string;
  /** Several where workers differ. */
  readonly version: string;
  readonly flags: readonly string[];
  readonly timeFactor: number;
}

/** What the results of one task depended on. */
export interface TaskFacts {
  /** Left out for a lone Snake folder. */
  readonly checker?: CheckerSpec["kind"];
  /** The row of defaults that it was graded under. */
  readonly rules?: string;
  /** These three are there when programs were run. */
  readonly limits?: Limits;
  readonly limitsFrom?: LimitOrigins;
  readonly compilers?: readonly Compiler[];
}

export interface ReportTask extends TaskFacts {
  /** Its cases' ids and its groups' names start with this and a slash. */
  readonly id: string;
  readonly title?: string;
  readonly points: number;
}

export interface SimilarPair {
  readonly names: readonly [string, string];
  /** From 0 to 1. */
  readonly similarity: number;
  readonly task?: string;
  /** For each of the two sources, the first and last line of each shared part, from 1. */
  readonly shared?: readonly [readonly (readonly [number, number])[], readonly (readonly [number, number])[]];
}

/** For a lone task, it holds that task's facts too. For several, `tasks` does. */
export interface Report extends TaskFacts {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly title?: string;
  readonly judgeVersion?: string;
  /** Of the cases, answers, checkers and groups. */
  readonly suiteDigest?: string;
  /** There when programs were run. */
  readonly sandbox?: Sandbox;
  readonly tasks?: readonly ReportTask[];
  readonly cases: readonly ReportCase[];
  readonly groups?: readonly Group[];
  /** By rank, then by name. */
  readonly submissions: readonly ReportSubmission[];
  /** There when `--quick` left runs out. Those results are `SK` with the reason `likely-timeout`. */
  readonly provisional?: { readonly runsLeft: number };
  readonly similar?: readonly SimilarPair[];
  readonly warnings?: readonly string[];
  /** Those of the warnings that the roster gave, and that another roster replaces. Set wherever a roster was applied. */
  readonly rosterWarnings?: readonly string[];
}

/** Each distinct judge error, in words. */
export function listJudgeErrors({ cases, submissions }: Report): string[] {
  const errors = new Set(cases.flatMap(({ id, judgeError }) => (judgeError ? [`case ${id}: ${judgeError}`] : [])));
  for (const { name, results } of submissions) {
    results.forEach(({ verdict, message }, index) => {
      if (verdict === "JE" && !cases[index]?.judgeError) errors.add(`${name}: ${message}`);
    });
  }
  return [...errors];
}
