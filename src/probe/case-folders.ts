import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Task } from "../contest/model.js";
import { PLAIN_FILE_NAME } from "../contest/settings.js";
import { JudgeError, UserError } from "../errors.js";
import { writeAtomically } from "../files/atomic.js";
import { formatAnswer } from "../snake/answer.js";
import { type Case, formatCase } from "../snake/case.js";
import { parseCase } from "../snake/parse-case.js";
import { solveReference } from "../snake/reference.js";
import { listSome } from "../text.js";

/** Other tasks' files have the task's name, so that a program finds its own files when the folder is graded alone. */
function fileNamesOf(task?: Task): [input: string, answer: string] {
  const isNamed = task && task.checker.kind !== "snake" && PLAIN_FILE_NAME.test(task.name);
  return isNamed ? [`${task.name}.in`, `${task.name}.ans`] : ["input.txt", "answer.txt"];
}

/** An id of "" stands for the folder itself. */
export function refuseExistingCases(folder: string, ids: readonly string[], task?: Task): void {
  const endings = [".in", ...[...fileNamesOf(), ...fileNamesOf(task)].map((name) => `/${name}`)];
  const isTaken = (path: string) => endings.some((ending) => existsSync(path + ending));
  const taken = ids.map((id) => join(folder, id)).filter(isTaken);
  if (taken.length > 0)
    throw new UserError(`${listSome(taken)}: a case is already there; choose another --out, or pass --force`);
}

/** Writes case folders with pinned answers, each replayed first. */
export function writeCases(folder: string, cases: readonly { id: string; board: Case }[]): void {
  const files = cases.flatMap(({ id, board }) => {
    const { solution, fault } = solveReference(board);
    if (fault) throw new JudgeError(`${fault}\n${formatCase(board)}`);
    return [
      { path: join(id, "input.txt"), chunks: [formatCase(board)] },
      { path: join(id, "answer.txt"), chunks: [formatAnswer(solution)] },
    ];
  });
  writeAtomically(folder, files);
}

/** Writes a case that a program failed on as a case folder, with its answer. */
export function writeFoundCase(folder: string, task: Task, found: { input: string; expected?: string }): void {
  const [input, answer] = fileNamesOf(task);
  if (task.checker.kind === "snake") writeCases(folder, [{ id: "", board: parseCase(found.input) }]);
  else
    writeAtomically(folder, [
      { path: input, chunks: [found.input] },
      { path: answer, chunks: [found.expected ?? ""] },
    ]);
}
