import { once } from "../../collections.js";
import { formatAnswer } from "../answer.js";
import type { Case } from "../case.js";
import { judgeOutput } from "../check.js";
import { parseCase } from "../parse-case.js";
import { solve } from "../solver/solve.js";
import { isOrdinary, type Observation } from "./evidence.js";
import { REAL_GAME, solveVariant, tellsApart } from "./games/answers.js";
import type { Variant } from "./games/variant.js";
import { KNOWN_BOARD_TEXTS } from "./known-board-texts.js";

/** Shrunk boards, simplest first, that tell every game from the real one and from the others, and catch slips of search. */
export const knownBoards = once((): readonly Case[] => KNOWN_BOARD_TEXTS.map((text) => parseCase(text)));

/** The simplest known board on which flawless solvers of these games are all wrong. */
export function boardThatCatches(variants: readonly Variant[]): Case {
  const board = knownBoards()
    .filter(isOrdinary)
    .find((each) => variants.every((variant) => tellsApart(each, variant, REAL_GAME)));
  if (!board) throw new Error("no known board catches this game; run npm run choose-cases");
  return board;
}

/** What a flawless solver of a game does on a tiny board that catches it. */
export function illustrate(variant: Variant): Observation {
  const board = boardThatCatches([variant]);
  const optimalTime = solve(board)?.time ?? null;
  const output = formatAnswer(solveVariant(variant, board) ?? null);
  return { board, optimalTime, output, result: judgeOutput(board, output, optimalTime) };
}
