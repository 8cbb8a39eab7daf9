import type { CheckerSpec, Task } from "../../contest/model.js";
import type { Checker } from "../checker.js";
import { type Comparison, comparing } from "./comparing.js";
import { type Cursor, END, isAlikeButForCase, isSpace, NEWLINE } from "./cursor.js";

type Options = Omit<Extract<CheckerSpec, { kind: "tokens" }>, "kind">;

function isBoundary(byte: number): boolean {
  return byte === END || isSpace(byte);
}

/** Moves both to their next token, or to a line break that counts. Returns whether the gaps agree. */
function passGap(answer: Cursor, output: Cursor, lineBreaks: Options["lineBreaks"]): boolean {
  const stopAt = lineBreaks === "counted" ? NEWLINE : undefined;
  const expected = answer.skipSpace(stopAt);
  const given = output.skipSpace(stopAt);
  if (expected === END || given === END) return answer.skipSpace() === output.skipSpace();
  return lineBreaks !== "merged" || answer.isLineStart === output.isLineStart;
}

/** The same words in the same order, however they are spaced. */
export function byTokens({ ignoresCase, lineBreaks }: Options = {}): Comparison {
  return {
    unit: lineBreaks ? "line" : "token",
    slack: 2,
    findDifference(answer, output) {
      for (;;) {
        answer.passAlike(output);
        const isGap = isSpace(answer.previous) || (isBoundary(answer.peek()) && isBoundary(output.peek()));
        const gapsAgree = !isGap || passGap(answer, output, lineBreaks);
        const expected = answer.peek();
        const given = output.peek();
        if (!gapsAgree || (expected !== given && !(ignoresCase && isAlikeButForCase(expected, given))))
          return [answer.offset, output.offset];
        if (expected === END) return undefined;
        answer.advance();
        output.advance();
      }
    },
  };
}

export function prepare(task: Task, options: Options): Checker {
  return comparing(task, byTokens(options));
}
