import type { Verdict, VerdictId } from "../../verdict.js";
import { type Case, foodUnderSnake } from "../case.js";
import { judgeAnswer } from "../check.js";
import type { ReadableAnswer } from "./games/answers.js";
import type { Variant } from "./games/variant.js";
import { readLoosely } from "./read-loosely.js";
import type { DiagnosisId } from "./titles.js";

/** What one contestant did on one board. Neither their name nor their source is evidence. */
export interface Observation {
  readonly board: Case;
  readonly optimalTime: number | null;
  readonly result: Verdict;
  readonly output?: string;
  /** Set where the board is a case of the suite. */
  readonly caseId?: string;
}

/** An observation with its output parsed leniently. */
export interface Evidence extends Observation {
  readonly answer?: ReadableAnswer;
  /** The verdict that the answer would have had in the right format. */
  readonly lenientResult: Verdict;
}

export interface Conclusion {
  /** Left out where the evidence settles nothing. */
  readonly id?: DiagnosisId;
  readonly message: string;
  /** What to know, or to look for, in one or two sentences. */
  readonly rule?: string;
  /** The game that the answers are right for. */
  readonly variant?: Variant;
}

/** On fewer boards than this, unrelated slips often look alike. */
export const ENOUGH_BOARDS = 3;

/** The statement's smallest tier, and about the most that a person can think through. */
export const SMALL_BOARD_CELLS = 36;

const SAYS_NOTHING: readonly VerdictId[] = ["JE", "SK", "CE"];
const HAS_ANSWER: readonly VerdictId[] = ["AC", "WA", "PE"];

export function isSmall({ rows, columns }: Case): boolean {
  return rows * columns <= SMALL_BOARD_CELLS;
}

/** Programs treat food under the starting snake in many ways, so such boards are diagnosed apart. */
export function isOrdinary(board: Case): boolean {
  return foodUnderSnake(board).length === 0;
}

export function isEvidence({ result }: Observation): boolean {
  return !SAYS_NOTHING.includes(result.verdict);
}

export function isFailure(observation: Observation): boolean {
  return observation.result.verdict !== "AC" && isEvidence(observation);
}

export function toEvidence(observation: Observation): Evidence {
  const { board, optimalTime, result, output } = observation;
  const answer = output !== undefined && HAS_ANSWER.includes(result.verdict) ? readLoosely(output) : undefined;
  const lenientResult = answer && result.verdict === "PE" ? judgeAnswer(board, answer, optimalTime) : result;
  return { ...observation, answer, lenientResult };
}
