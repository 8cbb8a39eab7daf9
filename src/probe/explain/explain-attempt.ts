import { describeCause } from "../../causes/causes.js";
import type { Cause, Counterexample, TaskEntry } from "../../grade/report.js";
import { auditFullMarks, findExample } from "./examples/find-example.js";
import { type RankedCause, rankCauses } from "./rank-causes.js";
import { findSlips } from "./slips/find-slips.js";
import { findSnakeCauses } from "./snake/snake-causes.js";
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

/** By cause, up to the first that has one. Slowness needs none, and must not hide the input for a wrong answer. */
async function findFirstExample(ranked: readonly RankedCause[], subject: Subject) {
  // Any new run would fail for its stray text, and so show the wrong cause.
  const shown = subject.printsStrayText ? { ...subject, program: undefined } : subject;
  const examples: (Counterexample | undefined)[] = [];
  for (const cause of ranked) {
    examples.push(await (cause.example?.() ?? findExample(shown, cause)));
    if (examples.at(-1)) break;
  }
  return examples;
}

export async function explainAttempt(given: Subject): Promise<Explanation> {
  // What is left once the slips are mended would otherwise stay hidden behind them.
  const { causes: slips, mended: subject } = await findSlips(given);
  const ofSnake = await findSnakeCauses(subject);
  const found = [...ofSnake, ...(await findToolCauses(subject, ofSnake))];
  const ranked = rankCauses({ slips, found }, given, subject.results);
  const examples = await findFirstExample(ranked, subject);
  const causes = ranked.map((cause, index) => {
    const own = index > 0 && examples[index];
    return { ...toCause(cause, given, slips), ...(own && { counterexample: own }) };
  });
  const counterexample = ranked.length > 0 ? examples[0] : await auditFullMarks(subject);
  const [first] = causes;
  return {
    ...(first && { causes, diagnosis: { ...(first.id && { id: first.id }), message: first.message } }),
    ...(counterexample && { counterexample }),
  };
}
