import type { Case } from "./case.js";
import { Game, type IllegalMove } from "./rules.js";

export interface Replay {
  /** The game after the last legal move. */
  readonly game: Game;
  readonly legalMoves: number;
  /** The move that ended the replay early. Its number is `legalMoves + 1`. */
  readonly illegal?: IllegalMove;
  /** When the last food was eaten. */
  readonly finish?: { readonly move: number; readonly time: number };
}

export function replay(board: Case, moves: string): Replay {
  const game = new Game(board);
  let finish: Replay["finish"];
  let illegal: IllegalMove | undefined;
  let legalMoves = 0;
  while (legalMoves < moves.length) {
    illegal = game.move(moves.charAt(legalMoves));
    if (illegal) break;
    legalMoves++;
    if (game.food.length === 0) finish ??= { move: legalMoves, time: game.time };
  }
  return { game, legalMoves, illegal, finish };
}
