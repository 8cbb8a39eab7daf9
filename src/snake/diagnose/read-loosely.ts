import { parseAnswer } from "../answer.js";
import type { ReadableAnswer } from "./games/answers.js";

/** The answer comes last, after any debug text. */
const READ_LENGTH = 4000;
const MOST_WORDS = 4;
const NO_SOLUTION = /no[\s_-]*(solution|answer)|^(-1|impossible)\.?$/i;
const TIME_THEN_PLAN =
  /(?<![\d.-])(-?\d{1,9})(?:\.0+)?[\s,]*(?:[a-z ]+[:=]\s*)?[["']*([LRUD](?:[\s,"'>-]*[LRUD])*)(?![a-z])/gi;
const PLAN_THEN_TIME = /^([LRUD]+)\s+(\d{1,9})$/i;
const PLAN = /(?<![A-Za-z])[LRUD]+(?![A-Za-z])/g;
const TIME = /(?<![\d.-])\d{1,9}(?![\d.])/g;

function toPlan(time = "", moves = ""): ReadableAnswer {
  return { kind: "plan", time: Number(time), moves: moves.toUpperCase().replace(/[^LRUD]/g, "") };
}

/** What an output means, whatever its letter case, spacing, labels and debug text. It never earns a point. */
export function readLoosely(output: string): ReadableAnswer | undefined {
  const exact = parseAnswer(output);
  if (exact.kind === "plan" || exact.kind === "no-solution") return exact;
  const text = output.slice(-READ_LENGTH).normalize("NFKC").trim();
  if (NO_SOLUTION.test(text)) return { kind: "no-solution" };
  const swapped = PLAN_THEN_TIME.exec(text);
  if (swapped) return toPlan(swapped[2], swapped[1]);
  const last = [...text.matchAll(TIME_THEN_PLAN)].at(-1);
  return last && toPlan(last[1], last[2]);
}

/** Every pairing of a number and a word of moves near the end, since debug text may come between or after the two. */
export function listReadings(output: string): ReadableAnswer[] {
  const text = output.slice(-READ_LENGTH);
  const [times, plans] = [text.match(TIME) ?? [], text.match(PLAN) ?? []];
  return plans.slice(-MOST_WORDS).flatMap((moves) => times.slice(-MOST_WORDS).map((time) => toPlan(time, moves)));
}
