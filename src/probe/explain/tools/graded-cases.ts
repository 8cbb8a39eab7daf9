import type { Tally } from "../../../causes/english/tally.js";
import type { InputSize } from "../../../causes/english/too-slow.js";
import type { CaseChecker } from "../../../check/checker.js";
import { SnakeCaseChecker } from "../../../check/snake/case-checker.js";
import type { Result } from "../../../grade/report.js";
import { isEvidence, isLoss } from "../../../grade/score.js";
import { countOpenCells } from "../../../snake/case.js";
import { wasChecked } from "../../../verdict.js";
import type { Subject } from "../subject.js";

export interface GradedCase {
  readonly index: number;
  readonly id: string;
  readonly result: Result;
  readonly isLost: boolean;
  readonly size: InputSize;
  /** The size as one number. */
  readonly magnitude: number;
}

export type SomeCases = readonly [GradedCase, ...GradedCase[]];

/** Inputs whose sizes are closer than this factor count as alike. */
export const CLEARLY_LARGER = 2;
/** On fewer cases than this, a pattern is often chance. */
export const ENOUGH_CASES = 3;

function measure(checker: CaseChecker): Pick<GradedCase, "size" | "magnitude"> {
  if (!(checker instanceof SnakeCaseChecker)) {
    const bytes = checker.input().content.length;
    return { size: { bytes }, magnitude: bytes };
  }
  const { size, board } = checker;
  return { size: { openCells: countOpenCells(board), foods: board.food.length }, magnitude: size };
}

/** The cases whose results say something of the work, smallest first. */
export function listGradedCases({ task, results }: Subject): GradedCase[] {
  return task.checkers
    .flatMap((checker, index) => {
      const result = results[index];
      if (!result || !isEvidence(result)) return [];
      return { index, id: checker.id, result, isLost: isLoss(result), ...measure(checker) };
    })
    .sort((left, right) => left.magnitude - right.magnitude);
}

export function hasAnswer({ result }: GradedCase): boolean {
  return wasChecked(result);
}

export function indexesOf(cases: readonly GradedCase[]): number[] {
  return cases.map(({ index }) => index).sort((left, right) => left - right);
}

export function tally(lost: SomeCases, all: readonly GradedCase[], { results }: Subject): Tally {
  const smaller = all.filter(({ magnitude }) => magnitude * CLEARLY_LARGER <= lost[0].magnitude);
  const passesSmaller = smaller.length >= ENOUGH_CASES && !smaller.some(({ isLost }) => isLost);
  return { lost: lost.length, total: results.length, ...(passesSmaller && { smallerPassed: smaller.length }) };
}
