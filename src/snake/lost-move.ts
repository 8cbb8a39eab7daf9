import type { Case } from "./case.js";
import { replay } from "./replay.js";
import { solve } from "./solver/solve.js";

/** The first move of a legal plan after which no way to go on reaches the optimal time. */
export function findLostMove(board: Case, moves: string, optimalTime: number): number | undefined {
  const isLostAfter = (length: number) => {
    const { game } = replay(board, moves.slice(0, length));
    const rest = game.food.length === 0 ? { time: 0 } : solve({ ...board, snake: game.snake, food: game.food });
    return rest === null || game.time + rest.time > optimalTime;
  };
  if (!isLostAfter(moves.length)) return undefined;
  // Once lost, the optimum stays lost, so the move can be found by halving.
  let safe = 0;
  let lost = moves.length;
  while (lost - safe > 1) {
    const middle = (safe + lost) >> 1;
    if (isLostAfter(middle)) lost = middle;
    else safe = middle;
  }
  return lost;
}
