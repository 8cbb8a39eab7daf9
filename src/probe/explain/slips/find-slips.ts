import { sum } from "../../../collections.js";
import { isEvidence, maximumScore, roundPoints } from "../../../grade/score.js";
import { type RankedCause, scorerOf, withSkippedAccepted } from "../rank-causes.js";
import type { Subject } from "../subject.js";
import { mendExtraOutput } from "./extra-output.js";
import { mendPlace } from "./misplaced-source.js";
import { mendStandard } from "./other-standard.js";
import { listGains } from "./regrade.js";
import type { Slip } from "./slip.js";
import { mendFiles } from "./wrong-files.js";

/** Each slip hides those after it. */
const MENDS = [mendPlace, mendStandard, mendFiles, mendExtraOutput];

/** What the mended work scores, if all of it was graded. A faulty case counts as it does for everyone. */
function scoreIfKnown({ task, results }: Subject): number | undefined {
  const isKnown = results.every((result, index) => isEvidence(result) || task.checkers[index]?.fault !== undefined);
  return isKnown ? roundPoints(scorerOf(task)(results)) : undefined;
}

/** What each mend wins is shared with those before it, without which it would win nothing. */
function toCauses(slips: readonly Slip[], given: Subject, mended: Subject): RankedCause[] {
  const scorer = scorerOf(given.task);
  let { results } = given;
  let score = scorer(withSkippedAccepted(results));
  const gains = slips.map((slip, position) => {
    const [before, scoreBefore] = [results, score];
    results = slip.mended.results.map((result, index) => (isEvidence(result) ? result : (before[index] ?? result)));
    score = Math.max(score, scorer(withSkippedAccepted(results)));
    return { cases: listGains(before, results), share: (score - scoreBefore) / (position + 1) };
  });
  const won = listGains(given.results, mended.results);
  const wouldScore = scoreIfKnown(mended);
  const gain = {
    slips: slips.length,
    cases: won.length,
    score: roundPoints(scorer(given.results)),
    wouldScore,
    maximum: maximumScore({ groups: given.task.groups, cases: [] }),
  };
  return slips.map(({ facts, line, example }, position) => {
    const own = gains.slice(position);
    return {
      facts: { ...facts, gain },
      certainty: "proved",
      caseIndexes: won.filter((index) => own.some(({ cases }) => cases.includes(index))),
      points: sum(own.map(({ share }) => share)),
      line,
      wouldScore,
      example: example ?? (async () => undefined),
    };
  });
}

/** Gives the slips that mending has proved, and the work as it is graded with them mended. */
export async function findSlips(given: Subject): Promise<{ causes: RankedCause[]; mended: Subject }> {
  const slips: Slip[] = [];
  let mended = given;
  for (const mend of MENDS) {
    const slip = await mend(mended);
    if (slip) slips.push(slip);
    mended = slip?.mended ?? mended;
  }
  return { causes: slips.length > 0 ? toCauses(slips, given, mended) : [], mended };
}
