import type { CauseFacts } from "../../causes/causes.js";
import { collapseSpaces, printable, shorten } from "../../text.js";
import { type Verdict, type VerdictId, wasChecked } from "../../verdict.js";
import { type Case, foodUnderSnake } from "../case.js";
import { judgeAnswer } from "../check.js";
import type { ReadableAnswer } from "./games/answers.js";
import type { Variant } from "./games/variant.js";
import { listReadings, readLoosely } from "./read-loosely.js";

/** What one contestant did on one board. Neither their name nor their source is evidence. */
export interface Observation {
  readonly board: Case;
  readonly optimalTime: number | null;
  readonly result: Verdict;
  /** Left out, or ending in "…", where it was too long to keep. */
  readonly output?: string;
  /** Set where the board is a case of the suite. */
  readonly caseId?: string;
}

/** An observation with its output parsed leniently. */
export interface Evidence extends Observation {
  /** A number alone is read as a plan of no moves. */
  readonly answer?: ReadableAnswer;
  /** The verdict that the answer would have had in the right format. */
  readonly lenientResult: Verdict;
}

export interface Conclusion {
  readonly facts: CauseFacts;
  /** The failures that it accounts for. */
  readonly explains: readonly Evidence[];
  /** Failures that probably follow from it, but would not show it. */
  readonly alsoExplains?: readonly Evidence[];
  /** All the answers bear it out, so it is more than a guess or a symptom. */
  readonly isNamed?: boolean;
  /** The game that the answers are right for. */
  readonly variant?: Variant;
}

/** On fewer boards than this, unrelated slips often look alike. */
export const ENOUGH_BOARDS = 3;

/** The statement's smallest tier, and about the most that a person can think through. */
export const SMALL_BOARD_CELLS = 36;

const QUOTED_LENGTH = 60;
const SAYS_NOTHING: readonly VerdictId[] = ["JE", "SK", "CE"];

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

export function isWrong({ lenientResult }: Evidence): boolean {
  return lenientResult.verdict === "WA";
}

export function isRight({ lenientResult }: Evidence): boolean {
  return lenientResult.verdict === "AC";
}

export function isCut({ output }: Observation): boolean {
  return output?.endsWith("…") ?? true;
}

/** undefined for "No solution.", and where there is no answer. */
export function movesOf({ answer }: Evidence): string | undefined {
  return answer?.kind === "plan" ? answer.moves : undefined;
}

export function toOneLine(output = ""): string {
  return printable(shorten(collapseSpaces(output), QUOTED_LENGTH));
}

function readMalformed({ board, optimalTime, output = "" }: Observation): ReadableAnswer | undefined {
  if (/^\s*(?!-1\b)-?\d+\s*$/.test(output)) return { kind: "plan", time: Number(output), moves: "" };
  const likeliest = readLoosely(output);
  const readings = [...(likeliest ? [likeliest] : []), ...listReadings(output)];
  return readings.find((each) => judgeAnswer(board, each, optimalTime).verdict === "AC") ?? likeliest;
}

export function toEvidence(observation: Observation): Evidence {
  const { board, optimalTime, result, output } = observation;
  if (output === undefined || !wasChecked(result)) return { ...observation, lenientResult: result };
  if (result.verdict !== "PE")
    return { ...observation, answer: readLoosely(output.replace(/…$/, "")), lenientResult: result };
  const answer = isCut(observation) ? undefined : readMalformed(observation);
  return { ...observation, answer, lenientResult: answer ? judgeAnswer(board, answer, optimalTime) : result };
}

/** The most foods with which it was always right, where enough boards show that. */
export function findRightUpToFoods(evidence: readonly Evidence[]): number | undefined {
  const foods = Math.min(...evidence.filter(isWrong).map(({ board }) => board.food.length)) - 1;
  const passes = evidence.filter((each) => isRight(each) && each.board.food.length <= foods);
  return passes.length >= ENOUGH_BOARDS ? foods : undefined;
}
