import type { Reason, VerdictId } from "../../verdict.js";
import { formatAnswer } from "../answer.js";
import { judgeOutput } from "../check.js";
import { solve } from "../solver/solve.js";
import { type Conclusion, isOrdinary, type Observation } from "./evidence.js";
import { solveVariant } from "./games/answers.js";
import type { Variant } from "./games/variant.js";
import { boardThatCatches } from "./known-boards.js";
import { FOOD_UNDER_SNAKE, OTHER_FAILURES } from "./patterns.js";

const RULES: Partial<Record<Reason, string>> = {
  "out-of-bounds": "The snake must stay on the board, whose rows and columns count from 1.",
  "blocked-cell": "A cell of weight 0 is a wall.",
  "self-collision": "No two segments may share a cell after a move, and each food makes the snake one cell longer.",
  "food-left": "A plan must eat all the food.",
  "wrong-time": "A move takes the difference between the two cells' weights, plus 1.",
  "not-optimal": "Only a plan of the least time is right.",
  "missed-solution": '"No solution." is right only when no plan at all eats every food.',
  "empty-output": "Every board needs an answer, on the standard output or in the task's output file.",
};

const DEFAULT_RULE = "A program must end normally, with only its answer printed.";

/** A conclusion about crashes says nothing of a wrong answer, and the other way round. */
function isAbout({ id }: Conclusion, verdict: VerdictId): boolean {
  const other = OTHER_FAILURES.get(verdict);
  return other ? other.id === id : ![...OTHER_FAILURES.values()].some((each) => each.id === id);
}

function findRule({ board, result: { verdict, reason } }: Observation, conclusion?: Conclusion): string | undefined {
  const other = OTHER_FAILURES.get(verdict);
  const relevant = conclusion && isAbout(conclusion, verdict) ? conclusion : undefined;
  if (!isOrdinary(board) && !other && !relevant?.id) return FOOD_UNDER_SNAKE.rule;
  return relevant?.rule ?? other?.rule ?? (reason && RULES[reason]);
}

/** Two or three sentences: the rule at stake, and what happens on this board. */
export function explainFailure(failure: Observation, conclusion?: Conclusion): string {
  const { verdict, reason, message } = failure.result;
  const other = OTHER_FAILURES.get(verdict);
  const rule = findRule(failure, conclusion) ?? DEFAULT_RULE;
  return `${rule} On this board, ${other && !reason ? `${other.what} (${message})` : message}.`;
}

/** What a flawless solver of a game does on a tiny board that catches it. */
export function illustrate(variant: Variant): Observation {
  const board = boardThatCatches([variant]);
  const optimalTime = solve(board)?.time ?? null;
  const output = formatAnswer(solveVariant(variant, board) ?? null);
  return { board, optimalTime, output, result: judgeOutput(board, output, optimalTime) };
}
