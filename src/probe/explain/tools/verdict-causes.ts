import type { CauseFacts } from "../../../causes/causes.js";
import type { Trace } from "../../../causes/english/faults.js";
import type { Seen } from "../../../causes/english/tools.js";
import type { FoundCause, Subject } from "../subject.js";
import { explainCompileError } from "./compile-error.js";
import { type GradedCase, indexesOf, type SomeCases, tally } from "./graded-cases.js";
import { excerpt, findPlaces } from "./source-lines.js";
import { explainTimeouts } from "./too-slow.js";
import { findWrapped, findWrongPattern } from "./wrong-answers.js";

const NARROW_FORMAT = /^.*format .%[du]. expects .* has type .*\blong\b.*/m;

function toFacts(lost: SomeCases, seen: Seen, subject: Subject): CauseFacts {
  const { verdict, reason } = lost[0].result;
  switch (verdict) {
    case "RTE":
      return { id: "crashes", ...seen };
    case "MLE":
      return { id: "too-much-memory", ...seen };
    case "OLE":
      return { id: "too-much-output", ...seen };
    case "NO":
      return { id: "missing-outputs", ...seen, lacksFiles: reason === "missing-output" };
    case "PE":
      return { id: "unexplained-format", ...seen };
    default: {
      const isPartlyRight = lost.every(({ result }) => (result.fraction ?? 0) > 0);
      return { id: "unexplained-answers", ...seen, isPartlyRight, pattern: findWrongPattern(lost, subject) };
    }
  }
}

/** The cause of cases that were lost alike, from their results, and from a trace of the smallest where there is one. */
export function explainVerdict(
  lost: SomeCases,
  all: readonly GradedCase[],
  subject: Subject,
  trace?: Trace,
): FoundCause {
  const [first] = lost;
  const { verdict, reason, message = "" } = first.result;
  if (verdict === "CE") return explainCompileError(lost, subject);
  if (verdict === "TLE") return explainTimeouts(lost, all, subject);
  const seen = { ...tally(lost, all, subject), caseId: first.id };
  const caseIndexes = indexesOf(lost);
  const fault = trace?.alsoOn ? undefined : trace?.fault;
  const wrapped = findWrapped(first);
  if (wrapped) {
    const { program, compilerMessages = "" } = subject;
    const [format] = program && !fault ? findPlaces(NARROW_FORMAT.exec(compilerMessages)?.[0] ?? "", program) : [];
    const facts = { id: "integer-overflow", ...seen, wrapped, fault, format } as const;
    return { facts, caseIndexes, certainty: "named", line: (fault?.place ?? format)?.line };
  }
  return {
    facts: toFacts(lost, { ...seen, said: excerpt(message), trace }, subject),
    caseIndexes,
    certainty: fault ? "named" : "verdict",
    line: fault?.place?.line,
    ...(reason === "missing-output" && { example: async () => undefined }),
  };
}
