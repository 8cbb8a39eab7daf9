import type { Task, TaskCase } from "../../contest/model.js";
import { noteProblem } from "../../errors.js";
import type { Entry } from "../../files/entry.js";
import type { Case } from "../../snake/case.js";
import { type PinnedAnswer, solveReference } from "../../snake/reference.js";
import type { Checker } from "../checker.js";
import { inputOf, SnakeCaseChecker } from "./case-checker.js";
import { readAnswerFile, readCaseFile } from "./case-files.js";
import { referenceFrom } from "./references.js";

export interface SnakeCase extends Pick<TaskCase, "id" | "limits"> {
  readonly board: Case;
  readonly pinned?: PinnedAnswer;
}

const OTHER_TASK = 'no input is a Snake board; if this is another task, put "checker: tokens" in its suite.yaml';

/** The cases that could be read, and what is wrong with the others. */
export function readSnakeCases(task: Task): { cases: SnakeCase[]; problems: string[] } {
  const problems: string[] = [];
  const attempt = <Value>(read: (file: Entry) => Value, file?: Entry) => {
    try {
      return file && read(file);
    } catch (error) {
      return noteProblem(problems)(error);
    }
  };
  const cases = task.cases.flatMap(({ id, limits, input, answer }) => {
    const board = attempt(readCaseFile, input);
    const pinned = attempt(readAnswerFile, answer);
    return board ? [{ id, limits, board, pinned }] : [];
  });
  return { cases, problems: cases.length === 0 && problems.length > 0 ? [...problems, OTHER_TASK] : problems };
}

export function checkByBuiltIn({ id, board, pinned }: SnakeCase): SnakeCaseChecker {
  return new SnakeCaseChecker(id, board, solveReference(board, pinned));
}

export function prepare(task: Task): Checker {
  const { cases, problems } = readSnakeCases(task);
  return {
    problems,
    async open({ solve }) {
      if (!solve) return cases.map(checkByBuiltIn);
      const outcomes = await solve(cases.map(({ board, limits }) => ({ input: inputOf(board), limits })));
      return cases.map(({ id, board, pinned }, index) => {
        const outcome = outcomes[index] ?? { kind: "fault", message: "the reference solver was not run" };
        return new SnakeCaseChecker(id, board, referenceFrom(outcome, board, pinned));
      });
    },
  };
}
