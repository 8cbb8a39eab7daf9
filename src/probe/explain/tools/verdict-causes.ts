import type { CauseFacts } from "../../../causes/causes.js";
import { groupBy } from "../../../collections.js";
import type { FoundCause, Subject } from "../subject.js";
import { explainCompileError } from "./compile-error.js";
import { type GradedCase, indexesOf, type SomeCases, tally } from "./graded-cases.js";
import { excerpt } from "./source-lines.js";
import { explainTimeouts } from "./too-slow.js";
import { findWrongPattern } from "./wrong-answers.js";

const PLAIN_CAUSES = {
  RTE: "crashes",
  MLE: "too-much-memory",
  OLE: "too-much-output",
  NO: "missing-outputs",
  PE: "unexplained-format",
} as const;

function explainVerdict(lost: SomeCases, all: readonly GradedCase[], subject: Subject): FoundCause {
  const [{ id: caseId, result }] = lost;
  const { verdict, reason, message = "" } = result;
  if (verdict === "CE") return explainCompileError(lost, subject);
  if (verdict === "TLE") return explainTimeouts(lost, all, subject);
  const cause = { caseIndexes: indexesOf(lost), certainty: "verdict" } as const;
  const seen = { ...tally(lost, all, subject), caseId, said: excerpt(message) };
  if (reason === "missing-output")
    return { ...cause, facts: { id: "missing-outputs", ...seen, lacksFiles: true }, example: async () => undefined };
  const facts: CauseFacts =
    verdict in PLAIN_CAUSES
      ? { id: PLAIN_CAUSES[verdict as keyof typeof PLAIN_CAUSES], ...seen }
      : {
          id: "unexplained-answers",
          ...seen,
          isPartlyRight: lost.every(({ result }) => (result.fraction ?? 0) > 0),
          pattern: findWrongPattern(lost, subject),
        };
  return { ...cause, facts };
}

/** A cause for each way in which these cases were lost, from their results alone. */
export function findVerdictCauses(
  lost: readonly GradedCase[],
  all: readonly GradedCase[],
  subject: Subject,
): FoundCause[] {
  const alike = groupBy(lost, ({ result }) => (result.reason === "missing-output" ? result.reason : result.verdict));
  return Array.from(alike.values(), (cases) => explainVerdict(cases, all, subject));
}
