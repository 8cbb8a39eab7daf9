import { parseAnswer } from "../../../snake/answer.js";
import type { Case, Cell } from "../../../snake/case.js";
import { findLostMove } from "../../../snake/lost-move.js";
import { parseCase } from "../../../snake/parse-case.js";
import { replay } from "../../../snake/replay.js";
import type { Finding } from "../page-data.js";

/** A plan, as far as the player can step through it. */
export interface PlanReplay {
  readonly moves: string;
  /** The moves that can be shown: the legal ones, and an illegal one after them. */
  readonly steps: number;
  /** The move to jump to, and the cell to mark while it is shown. */
  readonly mistake?: { readonly step: number; readonly kind: "illegal" | "slow" };
  readonly isCut: boolean;
}

export interface Frame {
  readonly snake: readonly Cell[];
  readonly food: readonly Cell[];
  readonly time: number;
  readonly marked?: Cell;
}

function replayOutput(
  board: Case,
  { output = "", reason }: Finding,
  optimalTime: number | null,
): PlanReplay | undefined {
  const answer = parseAnswer(output.replace(/…$/, ""));
  if (answer.kind !== "plan" || reason === "bad-format") return undefined;
  const { moves } = answer;
  const { illegal, legalMoves } = replay(board, moves);
  if (illegal)
    return { moves, steps: legalMoves + 1, mistake: { step: legalMoves + 1, kind: "illegal" }, isCut: false };
  const lost = optimalTime === null || !reason ? undefined : findLostMove(board, moves, optimalTime);
  return {
    moves,
    steps: moves.length,
    mistake: lost ? { step: lost, kind: "slow" } : undefined,
    isCut: output.endsWith("…"),
  };
}

export function prepareReplays(input: string, plan: string | undefined, optimalTime: number | null, finding: Finding) {
  const board = parseCase(input);
  const best: PlanReplay | undefined = plan ? { moves: plan, steps: plan.length, isCut: false } : undefined;
  return { board, given: replayOutput(board, finding, optimalTime), best };
}

/** The board after a number of moves, by the checker's own rule. */
export function frameOf(board: Case, plan: PlanReplay | undefined, step: number): Frame {
  const { game, illegal } = replay(board, plan?.moves.slice(0, step) ?? "");
  const marked = illegal?.to ?? (plan?.mistake?.step === step ? game.snake[0] : undefined);
  return { snake: game.snake, food: game.food, time: game.time, marked };
}

const ROUTE_LENGTH = 40;

/** The head's cells from a step onwards. */
export function routeOf(board: Case, plan: PlanReplay | undefined, step: number): Cell[] {
  const length = Math.min((plan?.steps ?? 0) - step, ROUTE_LENGTH) + 1;
  return Array.from({ length }, (_, ahead) => frameOf(board, plan, step + ahead)).flatMap(
    ({ marked, snake }, ahead) => (ahead > 0 && marked) || snake[0] || [],
  );
}
