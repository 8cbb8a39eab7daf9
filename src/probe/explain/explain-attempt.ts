import { describeCause } from "../../causes/causes.js";
import type { Cause, TaskEntry } from "../../grade/report.js";
import { auditFullMarks, findExample } from "./examples/find-example.js";
import { type RankedCause, rankCauses } from "./rank-causes.js";
import { findSlips } from "./slips/find-slips.js";
import { findSnakeCauses } from "./snake-causes.js";
import type { Subject } from "./subject.js";
import { findToolCauses } from "./tools/find-tool-causes.js";

export type Explanation = Pick<TaskEntry, "causes" | "diagnosis" | "counterexample">;

function toCause(
  { facts, points, caseIndexes, line, wouldScore }: RankedCause,
  { task }: Subject,
  slips: readonly RankedCause[],
): Cause {
  const { id, ...words } = describeCause(
    facts,
    slips.map((slip) => slip.facts.id),
  );
  const cases = caseIndexes.flatMap((index) => task.cases[index]?.id ?? []);
  return {
    ...(id && { id }),
    points,
    cases,
    ...(line && { line }),
    ...(wouldScore !== undefined && { wouldScore }),
    ...words,
  };
}

export async function explainAttempt(given: Subject): Promise<Explanation> {
  // What is left once the slips are mended would otherwise stay hidden behind them.
  const { causes: slips, mended: subject } = await findSlips(given);
  const ofSnake = await findSnakeCauses(subject);
  const found = [...ofSnake, ...(await findToolCauses(subject, ofSnake))];
  const ranked = rankCauses({ slips, found }, given, subject.results);
  const causes = ranked.map((cause) => toCause(cause, given, slips));
  const [costliest] = ranked;
  // Any new run would fail for its stray text, and so show the wrong cause.
  const shown = subject.printsStrayText ? { ...subject, program: undefined } : subject;
  const counterexample = await (costliest
    ? (costliest.example?.() ?? findExample(shown, costliest))
    : auditFullMarks(subject));
  const [first] = causes;
  return {
    ...(first && { causes, diagnosis: { ...(first.id && { id: first.id }), message: first.message } }),
    ...(counterexample && { counterexample }),
  };
}
