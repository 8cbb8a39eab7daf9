import { describeCause } from "../../causes/causes.js";
import type { Cause, TaskEntry } from "../../grade/report.js";
import { auditFullMarks, findExample } from "./examples/find-example.js";
import { type RankedCause, rankCauses } from "./rank-causes.js";
import { findSlips } from "./slips/find-slips.js";
import { explainUnported, findSnakeCauses } from "./snake-causes.js";
import type { Subject } from "./subject.js";
import { findToolCauses } from "./tools/find-tool-causes.js";

export type Explanation = Pick<TaskEntry, "causes" | "diagnosis" | "counterexample">;

function toCause({ facts, points, caseIndexes, line, wouldScore }: RankedCause, { task }: Subject): Cause {
  const { id, ...words } = describeCause(facts);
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
  const found = [...slips, ...(await findSnakeCauses(subject)), ...(await findToolCauses(subject))];
  if (found.length === 0) return explainUnported(given);
  const ranked = rankCauses(found, given);
  const causes = ranked.map((cause) => toCause(cause, given));
  const [costliest] = ranked;
  const counterexample = await (costliest
    ? (costliest.example?.() ?? findExample(subject, costliest))
    : auditFullMarks(subject));
  const [first] = causes;
  return {
    ...(first && { causes, diagnosis: { ...(first.id && { id: first.id }), message: first.message } }),
    ...(counterexample && { counterexample }),
  };
}
