import type { Report, ReportCase, Result } from "../../grade/report.js";

export const DATA_ELEMENT_ID = "data";

/** The part of a result that many contestants have in common. */
export type Finding = Pick<Result, "verdict" | "reason" | "move" | "message" | "output">;
export type RunFacts = Pick<Result, "cpuMs" | "wallMs" | "memoryKib" | "worker">;

export interface Person {
  readonly name: string;
  readonly rank: number;
  readonly score: number;
  readonly language?: string;
  /** For each case, an index into the page's findings. */
  readonly findings: readonly number[];
  readonly runs?: readonly RunFacts[];
}

export interface PageData {
  readonly audience: "organiser" | "contestant";
  readonly title: string;
  readonly maximumScore: number;
  readonly contestants: number;
  readonly limits?: Report["limits"];
  readonly notices: readonly string[];
  readonly warnings: readonly string[];
  readonly cases: readonly ReportCase[];
  readonly findings: readonly Finding[];
  readonly people: readonly Person[];
}

export function findingOf(data: PageData, person: Person, caseIndex: number): Finding {
  return data.findings[person.findings[caseIndex] ?? -1] ?? { verdict: "JE", message: "the report has no such result" };
}
