import type { CheckerSpec, Task } from "../../contest/model.js";
import type { Checker } from "../checker.js";
import { type Comparison, comparing } from "./comparing.js";
import { END, isAlikeButForCase, NEWLINE } from "./cursor.js";

type Options = Omit<Extract<CheckerSpec, { kind: "lines" }>, "kind">;

/** The same lines, but for blank space at their ends and at the end of the file. */
export function byLines({ ignoresCase }: Options = {}): Comparison {
  return {
    unit: "line",
    slack: 2,
    findDifference(answer, output) {
      for (;;) {
        answer.passAlike(output);
        if (ignoresCase && isAlikeButForCase(answer.peek(), output.peek())) {
          answer.advance();
          output.advance();
          continue;
        }
        const offsets = [answer.offset, output.offset] as const;
        const expected = answer.skipSpace(NEWLINE);
        const given = output.skipSpace(NEWLINE);
        if ((expected !== NEWLINE && expected !== END) || (given !== NEWLINE && given !== END)) return offsets;
        if (expected === END && given === END) return undefined;
        if (expected === NEWLINE) answer.advance();
        if (given === NEWLINE) output.advance();
      }
    },
  };
}

export function prepare(task: Task, options: Options): Checker {
  return comparing(task, byLines(options));
}
