import type { Counterexample } from "../../../grade/report.js";
import type { FoundCause, Subject } from "../subject.js";

export async function findExample(_subject: Subject, _cause: FoundCause): Promise<Counterexample | undefined> {
  return undefined;
}

export async function auditFullMarks(_subject: Subject): Promise<Counterexample | undefined> {
  return undefined;
}
