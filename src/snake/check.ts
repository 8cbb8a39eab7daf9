import { count } from "../text.js";
import { EMPTY_OUTPUT, type Reason, type Verdict } from "../verdict.js";
import { type Answer, parseAnswer, type Solution, showOptimum } from "./answer.js";
import { type Case, showCell } from "./case.js";
import { type Replay, replay } from "./replay.js";
import type { IllegalMove } from "./rules.js";

const OBSTACLES = {
  "out-of-bounds": "leaves the board at",
  "blocked-cell": "hits the wall at",
  "self-collision": "hits the body at",
} as const;

function wrong(reason: Reason, message: string): Verdict {
  return { verdict: "WA", reason, message };
}

function judgeIllegal({ reason, direction, from, to }: IllegalMove, move: number): Verdict {
  const message = `move ${move} (${direction}) from ${showCell(from)} ${OBSTACLES[reason]} ${showCell(to)}`;
  return { verdict: "WA", reason, move, message };
}

function judgeSlow({ game, legalMoves, finish }: Replay, optimalTime: number | null): Verdict {
  const idle = legalMoves - (finish?.move ?? legalMoves);
  const hint = idle > 0 ? `; it goes on for ${count(idle, "move")} after the last food` : "";
  return wrong("not-optimal", `the plan takes ${game.time}, but the best takes ${optimalTime}${hint}`);
}

function judgePlan(board: Case, plan: Solution, optimalTime: number | null): Verdict {
  const played = replay(board, plan.moves);
  const { game, illegal, finish } = played;
  if (finish && finish.time < (optimalTime ?? Number.POSITIVE_INFINITY)) {
    const message = `a legal plan eats all the food in time ${finish.time}, which beats the reference (${showOptimum(optimalTime)})`;
    return { verdict: "JE", message };
  }
  if (illegal) return judgeIllegal(illegal, played.legalMoves + 1);
  if (game.food.length > 0) {
    const hint = optimalTime === null ? "; this case has no solution" : "";
    return wrong("food-left", `the plan ends with food left at ${game.food.map(showCell).join(", ")}${hint}`);
  }
  if (plan.time !== game.time) {
    const stated = Number.isSafeInteger(plan.time) ? plan.time : "a huge number";
    const hint = plan.time === plan.moves.length ? "; a move takes |w(from) - w(to)| + 1" : "";
    return wrong("wrong-time", `the plan takes ${game.time}, but the output says ${stated}${hint}`);
  }
  return game.time === optimalTime ? { verdict: "AC" } : judgeSlow(played, optimalTime);
}

export function judgeAnswer(board: Case, answer: Answer, optimalTime: number | null): Verdict {
  switch (answer.kind) {
    case "empty":
      return { ...EMPTY_OUTPUT };
    case "malformed":
      return { verdict: "PE", reason: "bad-format", message: answer.slip };
    case "no-solution":
      if (optimalTime === null) return { verdict: "AC" };
      return wrong("missed-solution", `the output says "No solution.", but a plan of time ${optimalTime} exists`);
    case "plan":
      return judgePlan(board, answer, optimalTime);
  }
}

export function judgeOutput(board: Case, output: string, optimalTime: number | null): Verdict {
  return judgeAnswer(board, parseAnswer(output), optimalTime);
}
