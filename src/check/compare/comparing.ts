import type { Task } from "../../contest/model.js";
import type { Content } from "../../files/content.js";
import { digest } from "../../files/digest.js";
import { plainChunks } from "../../files/plain-text.js";
import { EMPTY_OUTPUT } from "../../verdict.js";
import type { Checker, Finding } from "../checker.js";
import { comparableChunks, type Encoding, findEncoding } from "../encoding.js";
import { findUnreadable, openFileCase, outputLimit } from "../file-case.js";
import { Cursor, isBlankText, type Text } from "./cursor.js";
import { describeDifference, type Unit } from "./difference.js";
import { hintAtPrompt } from "./prompt.js";

export interface Comparison {
  readonly unit: Unit;
  /** How many times the answer's size a right output may have. */
  readonly slack: number;
  /** Returns the offsets of the first difference, or nothing if the texts agree. */
  readonly findDifference: (answer: Cursor, output: Cursor) => readonly [number, number] | undefined;
}

const ACCEPTED: Finding = { verdict: "AC" };
const MAY_BE_GBK = "; the two would agree if the answer file is in GBK: if it is, save it as UTF-8";

function compareTexts(answer: Text, output: Text, { unit, findDifference }: Comparison) {
  const cursors = [new Cursor(answer), new Cursor(output)] as const;
  try {
    const offsets = findDifference(...cursors);
    const describe = (): Finding => {
      if (!offsets) return ACCEPTED;
      return isBlankText(output) ? EMPTY_OUTPUT : describeDifference(unit, [answer, offsets[0]], [output, offsets[1]]);
    };
    return { agrees: !offsets, describe, wasAscii: cursors.every(({ isAscii }) => isAscii) };
  } finally {
    for (const cursor of cursors) cursor.close();
  }
}

/** Compares bytes, and decodes the two only where that met some that are not ASCII. */
export function compare(
  answer: Content,
  output: Content,
  comparison: Comparison,
  answerEncoding = () => findEncoding(answer),
): Finding {
  const asBytes = compareTexts(
    () => plainChunks(answer),
    () => plainChunks(output),
    comparison,
  );
  if (asBytes.wasAscii) return asBytes.describe();

  const [expected, found] = [answerEncoding(), findEncoding(output)];
  // What settled that the answer is GBK settles it for an output of the same kind.
  const given = found === "utf-8-or-gbk" && expected === "gbk" && findEncoding(answer) === found ? "gbk" : found;
  const readingAnswerAs = (encoding: Encoding) =>
    compareTexts(
      () => comparableChunks(answer, encoding),
      () => comparableChunks(output, given),
      comparison,
    );
  const { agrees, describe } = readingAnswerAs(expected);
  const finding = describe();
  const mayBeGbk = !agrees && expected === "utf-8-or-gbk" && readingAnswerAs("gbk").agrees;
  return mayBeGbk ? { ...finding, message: finding.message + MAY_BE_GBK } : finding;
}

/** A checker that holds each output against the case's answer file. */
export function comparing(task: Task, comparison: Comparison): Checker {
  return {
    problems: findUnreadable(task),
    open: async ({ spool }) =>
      task.cases.map((taskCase) => {
        const { input, answer, answerDigest, answerEncoding } = openFileCase(taskCase, spool, task);
        return {
          id: taskCase.id,
          outputBytes: outputLimit(comparison.slack * answer().length),
          isCostly: true,
          input,
          key: () => digest(task.checker, answerDigest(), answerEncoding()),
          check: (output) => hintAtPrompt(compare(answer(), output, comparison, answerEncoding), answer(), output),
        };
      }),
  };
}
