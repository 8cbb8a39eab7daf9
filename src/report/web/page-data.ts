import { isLowerBound } from "../../grade/lower-bound.js";
import type { Report, ReportSubmission, Result } from "../../grade/report.js";
import type { TaskView } from "../../grade/report-tasks.js";

/** The part of a result that many contestants have in common. */
export type Finding = Pick<
  Result,
  "verdict" | "reason" | "move" | "fraction" | "message" | "output" | "difference" | "conversation"
>;
export type RunFacts = Pick<Result, "cpuMs" | "wallMs" | "memoryKib" | "worker">;

export interface Person extends Omit<ReportSubmission, "results"> {
  /** For each case, an index into the page's findings. */
  readonly findings: readonly number[];
  /** For each of these facts, its value in each case. Columns unpack several times faster than objects. */
  readonly runs?: { readonly [Fact in keyof RunFacts]: readonly (RunFacts[Fact] | null)[] };
}

export interface PageData
  extends Pick<Report, "cases" | "groups" | "similar" | "judgeVersion" | "suiteDigest" | "sandbox" | "provisional"> {
  readonly audience: "organiser" | "contestant";
  readonly title: string;
  readonly maximumScore: number;
  readonly contestants: number;
  readonly notices: readonly string[];
  readonly warnings: readonly string[];
  readonly tasks: readonly TaskView[];
  /** Of the causes on this page, by id. The page's script carries none of their wording. */
  readonly titles: Readonly<Record<string, string>>;
  readonly findings: readonly Finding[];
  readonly people: readonly Person[];
}

export interface Source {
  readonly name: string;
  readonly task?: string;
  readonly text: string;
  readonly isCut: boolean;
  readonly digest?: string;
  readonly warnings?: string;
}

/** What a page holds, by the id of the element that it is packed in. Sources are unpacked only when one is shown. */
export interface Payloads {
  readonly data: PageData;
  readonly sources: readonly Source[];
}

export function runOf({ runs = {} }: Person, caseIndex: number): RunFacts {
  const at = <Value>(column?: readonly (Value | null)[]) => column?.[caseIndex] ?? undefined;
  return { cpuMs: at(runs.cpuMs), wallMs: at(runs.wallMs), memoryKib: at(runs.memoryKib), worker: at(runs.worker) };
}

export function findingOf(data: PageData, person: Person, caseIndex: number): Finding {
  return data.findings[person.findings[caseIndex] ?? -1] ?? { verdict: "JE", message: "the report has no such result" };
}

export function findingsIn(data: PageData, person: Person, { caseIndexes }: TaskView): Finding[] {
  return caseIndexes.map((index) => findingOf(data, person, index));
}

/** Whether a score that rests on these cases, or without them the total, is only a lower bound. */
export function isAtLeast(data: PageData, person: Person, caseIndexes?: readonly number[]): boolean {
  if (!data.provisional) return false;
  return isLowerBound((caseIndexes ?? [...data.cases.keys()]).map((index) => findingOf(data, person, index)));
}

/** One contestant's work on one task. */
export interface EntryProps {
  readonly data: PageData;
  readonly person: Person;
  readonly task: TaskView;
}
