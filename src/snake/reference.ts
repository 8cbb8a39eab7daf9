import { formatAnswer, parseAnswer, type Solution, showOptimum } from "./answer.js";
import type { Case } from "./case.js";
import { judgeOutput } from "./check.js";
import { solve } from "./solver/solve.js";
import { isDigits, tokenize } from "./tokens.js";

/** What an answer file fixes: the optimal time (null: no solution), and perhaps a plan. */
export interface PinnedAnswer {
  readonly time: number | null;
  readonly moves?: string;
}

export interface Reference {
  readonly solution: Solution | null;
  /** Why the solution cannot be trusted. Every result on such a case is a judge error. */
  readonly fault?: string;
}

/** A pinned answer may be the time alone. An empty one pins nothing. */
export function parsePinnedAnswer(text: string): { pinned?: PinnedAnswer; slip?: string } {
  const [first, ...rest] = tokenize(text);
  if (first !== undefined && rest.length === 0 && isDigits(first)) return { pinned: { time: Number(first) } };
  const answer = parseAnswer(text);
  if (answer.kind === "malformed") return { slip: answer.slip };
  if (answer.kind === "empty") return {};
  return { pinned: answer.kind === "plan" ? { time: answer.time, moves: answer.moves } : { time: null } };
}

/** Why a plan does not do what it claims under the plain movement rule. */
function flawOf(board: Case, plan: Solution | null): string | undefined {
  return judgeOutput(board, formatAnswer(plan), plan?.time ?? null).message;
}

function findFault(board: Case, solution: Solution | null, pinned?: PinnedAnswer): string | undefined {
  const flaw = flawOf(board, solution);
  if (flaw) return `the reference solver's plan is unsound: ${flaw}`;
  const time = solution?.time ?? null;
  if (pinned && pinned.time !== time) {
    return `the pinned answer says ${showOptimum(pinned.time)}, but the reference solver finds ${showOptimum(time)}`;
  }
  const pinnedFlaw = pinned?.moves && time !== null && flawOf(board, { time, moves: pinned.moves });
  return pinnedFlaw ? `the pinned answer's plan is unsound: ${pinnedFlaw}` : undefined;
}

/** Replays a solver's answer and holds it against the pinned one before anything is judged by it. */
export function verifyReference(board: Case, solution: Solution | null, pinned?: PinnedAnswer): Reference {
  return { solution, fault: findFault(board, solution, pinned) };
}

export function solveReference(board: Case, pinned?: PinnedAnswer): Reference {
  return verifyReference(board, solve(board), pinned);
}
