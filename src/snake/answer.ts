import { describeNonText, quote } from "../text.js";
import { hasFullWidth, isDigits, tokenize } from "./tokens.js";

export interface Solution {
  readonly time: number;
  readonly moves: string;
}

export type Answer =
  | { readonly kind: "empty" }
  | { readonly kind: "malformed"; readonly slip: string }
  | { readonly kind: "no-solution" }
  | ({ readonly kind: "plan" } & Solution);

export function formatAnswer(solution: Solution | null): string {
  return solution ? `${solution.time}\n${solution.moves}\n` : "No solution.\n";
}

export function showOptimum(time: number | null): string {
  return time === null ? "no solution" : `time ${time}`;
}

function isPlan(token: string): boolean {
  return /^[LRUD]+$/.test(token);
}

export function parseAnswer(text: string): Answer {
  const tokens = tokenize(text);
  const [first, second] = tokens;
  if (first === undefined) return { kind: "empty" };
  if (tokens.length === 2 && second !== undefined) {
    if (first === "No" && second === "solution.") return { kind: "no-solution" };
    if (isDigits(first) && isPlan(second)) return { kind: "plan", time: Number(first), moves: second };
  }
  return { kind: "malformed", slip: describeNonText(text) ?? nameSlip(first, tokens.slice(1)) };
}

function nameSlip(first: string, rest: string[]): string {
  const opening = [first, ...rest.slice(0, 3)].join(" ");
  if (hasFullWidth(opening))
    return `${quote(opening)} has full-width characters; type ASCII digits, letters and full stops`;
  if (/^["']?no[ _-]?solution/i.test(opening)) return nameNoSolutionSlip(opening, rest);
  if (isDigits(first)) return namePlanSlip(rest);
  if (first === "-1" && rest.length === 0) return `found "-1"; write "No solution." when there is none`;
  if (/^[+-]?\d+([.,]\d*)?$/.test(first))
    return `the time ${quote(first)} must be digits only, with no sign or fraction`;
  if (/^\d+[LRUD]+$/.test(first)) return "the time and the moves run together; put a line break between them";
  if (isPlan(first)) return "the moves come with no time before them; print the time first";
  return `expected a time or "No solution.", found ${quote(first)}; remove any debug text`;
}

function nameNoSolutionSlip(opening: string, rest: string[]): string {
  if (opening === "No solution") return `"No solution" lacks its full stop; write "No solution."`;
  if (opening.startsWith("No solution. "))
    return `found ${quote(rest[1] ?? "")} after "No solution."; remove any debug text`;
  if (opening.toLowerCase() === "no solution.")
    return `${quote(opening)} has the wrong letter case; write "No solution."`;
  return `found ${quote(opening)}; write exactly "No solution.", with its full stop and without quotes`;
}

function namePlanSlip([plan, ...extra]: string[]): string {
  if (plan === undefined)
    return 'there is a time but no plan; print the moves on the second line, or only "No solution." if there is none';
  if (isPlan(plan)) {
    const stray = extra.find((token) => !isPlan(token));
    if (stray === undefined) return "the moves are split by spaces or line breaks; write them as one word";
    return `found ${quote(stray)} after the plan; remove any debug text`;
  }
  if (/^[LRUD]+$/i.test(plan))
    return `the moves ${quote(plan)} have lower-case letters; write L, R, U and D in upper case`;
  if (extra.some(isPlan)) return `found ${quote(plan)} between the time and the plan; remove any debug text`;
  const position = plan.search(/[^LRUD]/);
  const [character = ""] = plan.slice(position, position + 2);
  return `character ${position + 1} of the plan is ${quote(character)}; only L, R, U and D are moves`;
}
