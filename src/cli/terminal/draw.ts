import { parseAnswer } from "../../snake/answer.js";
import { type Case, type Cell, includesCell, sameCell, weightAt } from "../../snake/case.js";
import { findLostMove } from "../../snake/lost-move.js";
import { replay } from "../../snake/replay.js";
import type { Game } from "../../snake/rules.js";
import { count } from "../../text.js";
import type { Verdict } from "../../verdict.js";
import { paint } from "./colour.js";

const MOVES_EACH_SIDE = 30;
const LEGEND = "@ head, ^ v < > body (pointing to the head), * food, ## wall, digits are weights";

type Scene = Pick<Game, "board"> & { readonly snake: readonly Cell[]; readonly food: readonly Cell[] };

function arrow(from: Cell, to: Cell): string {
  if (from.row !== to.row) return to.row < from.row ? "^" : "v";
  return to.column < from.column ? "<" : ">";
}

function drawCell({ board, snake, food }: Scene, cell: Cell): string {
  const weight = weightAt(board, cell);
  if (weight === undefined) return "  ";
  if (weight === 0) return paint("dim", "##");
  const segment = snake.findIndex((other) => sameCell(other, cell));
  const ahead = snake[segment - 1];
  if (segment >= 0) return paint("green", `${ahead ? arrow(cell, ahead) : "@"}${weight}`);
  return includesCell(food, cell) ? paint("yellow", `*${weight}`) : ` ${weight}`;
}

/** From 1 to `size`, and one further where the marked cell is off the board. */
function span(size: number, marked = 1): number[] {
  const first = Math.min(1, marked);
  return Array.from({ length: Math.max(size, marked) - first + 1 }, (_, index) => first + index);
}

function drawScene(scene: Scene, marked?: Cell): string[] {
  const { rows, columns } = scene.board;
  const label = (number: number, size: number) =>
    paint("dim", (number >= 1 && number <= size ? `${number}` : "").padStart(3));
  const across = span(columns, marked?.column);
  const drawRow = (row: number) =>
    across.map((column) => {
      const drawn = drawCell(scene, { row, column });
      return marked && sameCell(marked, { row, column }) ? paint("red", "[") + drawn + paint("red", "]") : ` ${drawn} `;
    });
  return [
    `    ${across.map((column) => label(column, columns)).join(" ")}`,
    ...span(rows, marked?.row).map((row) => `${label(row, rows)} ${drawRow(row).join("")}`.trimEnd()),
    "",
    paint("dim", marked ? `${LEGEND}, [ ] where the move goes` : LEGEND),
  ];
}

function drawMove(board: Case, moves: string, move: number): string[] {
  const { game } = replay(board, moves.slice(0, move - 1));
  const after = replay(board, moves.slice(0, move));
  const before =
    (move - 1 > MOVES_EACH_SIDE ? "…" : "") + moves.slice(Math.max(0, move - 1 - MOVES_EACH_SIDE), move - 1);
  const rest = moves.slice(move, move + MOVES_EACH_SIDE) + (moves.length > move + MOVES_EACH_SIDE ? "…" : "");
  const moveList = `${before}${paint("red", `[${moves[move - 1]}]`)}${rest}`;
  return [
    `Before move ${move}, at time ${game.time}: ${moveList}`,
    "",
    ...drawScene(game, after.illegal?.to ?? after.game.snake[0]),
  ];
}

export function drawStart(board: Case): string[] {
  return drawScene({ board, snake: board.snake, food: board.food });
}

/** Draws the board at the moment where an output went wrong. */
export function drawMistake(board: Case, output: string, verdict: Verdict, optimalTime: number | null): string[] {
  if (verdict.verdict !== "WA") return [];
  const answer = parseAnswer(output);
  if (answer.kind !== "plan") return drawStart(board);
  const { moves } = answer;
  if (verdict.move) return drawMove(board, moves, verdict.move);
  const lost = verdict.reason === "not-optimal" && optimalTime !== null && findLostMove(board, moves, optimalTime);
  if (lost) return [`After move ${lost}, the best time was out of reach.`, ...drawMove(board, moves, lost)];
  const { game } = replay(board, moves);
  return [`After ${count(moves.length, "move")}, at time ${game.time}:`, "", ...drawScene(game)];
}
