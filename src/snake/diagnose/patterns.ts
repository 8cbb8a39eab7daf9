import { count } from "../../text.js";
import type { VerdictId } from "../../verdict.js";
import { replay } from "../replay.js";
import { type Conclusion, ENOUGH_BOARDS, type Evidence, isFailure } from "./evidence.js";
import type { DiagnosisId } from "./titles.js";

// What the evidence shows where no game fits.

interface Pattern extends Conclusion {
  readonly explains: (wrong: Evidence) => boolean;
}

function isBestPlan({ board, optimalTime, answer }: Evidence): boolean {
  if (answer?.kind !== "plan") return false;
  const { game, illegal } = replay(board, answer.moves);
  return !illegal && game.food.length === 0 && game.time === optimalTime;
}

const WRONG_ANSWERS: readonly Pattern[] = [
  {
    id: "wrong-times",
    message: "The plans are the best ones, but the times stated with them are wrong.",
    rule: "The first line is the sum of the moves' times, and a move takes the difference between the two cells' weights, plus 1.",
    explains: isBestPlan,
  },
  {
    id: "drops-states",
    message:
      "The plans are legal and truly timed, but the best one is sometimes missed, so the search drops states that it needs.",
    rule: "Two snakes with their heads on one cell can have different ways on, so a visited set must tell their bodies and their eaten food apart. A search that is greedy, or that stops at the first plan it sees, loses plans too.",
    explains: ({ lenientResult }) =>
      lenientResult.reason === "not-optimal" || lenientResult.reason === "missed-solution",
  },
];

export function findPattern(wrong: readonly Evidence[]): Conclusion | undefined {
  const pattern = WRONG_ANSWERS.find(({ explains }) => wrong.every(explains));
  if (!pattern) return undefined;
  const { id, message, rule } = pattern;
  if (wrong.length >= ENOUGH_BOARDS) return { id, message, rule };
  const seen = wrong.map(({ lenientResult }) => lenientResult.message).join("; ");
  return { message: `The cause is left open, with only ${count(wrong.length, "wrong answer")} to go by: ${seen}.` };
}

export const ALWAYS_NO_SOLUTION: Conclusion = {
  id: "always-no-solution",
  message: 'Every answer is "No solution.", also where there is a plan.',
  rule: "Check that the board is read as it is written, with no spaces between its digits, and that the search can tell when all the food is eaten.",
};

export const FOOD_UNDER_SNAKE: Conclusion = {
  id: "food-under-snake",
  message: "It fails only on boards where food lies under the starting snake.",
  rule: "Food under the starting snake is eaten only when the head enters its cell, and in that move the tail stays where it is.",
};

interface OtherFailure {
  /** Goes before "on 3 cases". */
  readonly what: string;
  readonly id: DiagnosisId;
  readonly rule?: string;
}

const FEWER_STATES =
  "A state is the snake's shape and the set of eaten foods. Visit each state once, in order of time, and keep it small.";

/** The ways to lose a case without a wrong answer. Of several, the first leads. */
export const OTHER_FAILURES: ReadonlyMap<VerdictId, OtherFailure> = new Map<VerdictId, OtherFailure>([
  ["RTE", { id: "crashes", what: "it crashes" }],
  ["TLE", { id: "too-slow", what: "it runs out of time", rule: FEWER_STATES }],
  ["MLE", { id: "too-much-memory", what: "it runs out of memory", rule: FEWER_STATES }],
  [
    "PE",
    {
      id: "format-only",
      what: "the format is wrong",
      rule: 'Print the time and then the moves as one word of L, R, U and D, or exactly "No solution.", and nothing else.',
    },
  ],
  ["NO", { id: "missing-outputs", what: "there is no output" }],
  ["OLE", { id: "too-much-output", what: "the output is too large" }],
]);

/** "it crashes on 2 cases and the format is wrong on 1 case". Boards from outside the suite are not counted. */
export function listOtherFailures(evidence: readonly Evidence[]): string {
  return [...OTHER_FAILURES]
    .flatMap(([verdict, { what }]) => {
      const others = evidence.filter(({ result }) => result.verdict === verdict);
      const cases = others.filter(({ caseId }) => caseId !== undefined).length;
      return others.length === 0 ? [] : `${what} on ${cases > 0 ? count(cases, "case") : "boards outside the suite"}`;
    })
    .join(" and ");
}

/** For a contestant none of whose readable answers is wrong. */
export function describeOtherFailures(
  evidence: readonly Evidence[],
  scoreInRightFormat?: number,
): Conclusion | undefined {
  const failures = evidence.filter(isFailure);
  const lost = failures.some(({ caseId }) => caseId) ? failures.filter(({ caseId }) => caseId) : failures;
  const [verdict, other] =
    [...OTHER_FAILURES].find(([each]) => lost.some(({ result }) => result.verdict === each)) ?? [];
  const hasJunk = failures.some(({ lenientResult }) => lenientResult.verdict === "PE");
  const isRightAtTimes = evidence.some(({ lenientResult }) => lenientResult.verdict === "AC");
  if (!other || hasJunk || !isRightAtTimes) return undefined;
  const slip = lost.find(({ result }) => result.verdict === "PE")?.result.message;
  const sentences = [`Every answer that it gives is right, but ${listOtherFailures(evidence)}.`];
  if (verdict === "PE") sentences.push(`The first slip: ${slip}`.replace(/(?<!\.")$/, "."));
  if (slip && scoreInRightFormat !== undefined)
    sentences.push(`In the right format it would have scored ${scoreInRightFormat}.`);
  const isOnlyFormat = lost.every(({ result }) => result.verdict === "PE");
  return {
    ...((verdict !== "PE" || isOnlyFormat) && { id: other.id }),
    rule: other.rule,
    message: sentences.join(" "),
  };
}
