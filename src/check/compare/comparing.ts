import type { Task } from "../../contest/model.js";
import type { Content } from "../../files/content.js";
import { digest } from "../../files/digest.js";
import { EMPTY_OUTPUT } from "../../verdict.js";
import type { Checker, Finding } from "../checker.js";
import { findUnreadable, openFileCase, outputLimit } from "../file-case.js";
import { Cursor, isBlank } from "./cursor.js";
import { describeDifference, type Unit } from "./difference.js";

export interface Comparison {
  readonly unit: Unit;
  /** How many times the answer's size a right output may have. */
  readonly slack: number;
  /** Returns the offsets of the first difference, or nothing if the texts agree. */
  readonly findDifference: (answer: Cursor, output: Cursor) => readonly [number, number] | undefined;
}

const ACCEPTED: Finding = { verdict: "AC" };

export function compare(answer: Content, output: Content, { unit, findDifference }: Comparison): Finding {
  const cursors = [new Cursor(answer), new Cursor(output)] as const;
  try {
    const offsets = findDifference(...cursors);
    if (!offsets) return ACCEPTED;
    return isBlank(output) ? EMPTY_OUTPUT : describeDifference(unit, [answer, offsets[0]], [output, offsets[1]]);
  } finally {
    for (const cursor of cursors) cursor.close();
  }
}

/** A checker that holds each output against the case's answer file. */
export function comparing(task: Task, comparison: Comparison): Checker {
  return {
    problems: findUnreadable(task),
    open: async ({ spool }) =>
      task.cases.map((taskCase) => {
        const { input, answer, answerDigest } = openFileCase(taskCase, spool);
        return {
          id: taskCase.id,
          outputBytes: outputLimit(comparison.slack * answer().length),
          isCostly: true,
          input,
          key: () => digest(task.checker, answerDigest()),
          check: (output) => compare(answer(), output, comparison),
        };
      }),
  };
}
