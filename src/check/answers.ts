import type { Task } from "../contest/model.js";
import { decodeText } from "../files/decode.js";
import type { Entry } from "../files/entry.js";
import { parseAnswer } from "../snake/answer.js";
import { listSome } from "../text.js";

// What a glance at a task's answer files shows, before any checker is open.

export function findUnanswered({ cases, checker, solver, problems }: Task): string[] {
  if (solver || problems.length > 0 || checker.kind === "snake" || checker.kind === "program") return [];
  const cause = `the case has no answer file, which the checker "${checker.kind}" needs; --solver PROGRAM makes the missing answers`;
  return cases.flatMap(({ input, answer }) => (answer ? [] : `${input.path}: ${cause}`));
}

/** The text of a file that is small, or nothing. One that cannot be read is named by its checker. */
function smallText(file: Entry | undefined, limit: number): string | undefined {
  try {
    const bytes = file?.read(limit);
    return bytes && decodeText(bytes);
  } catch {
    return undefined;
  }
}

export function isSnakeAnswer(file: Entry): boolean {
  return ["plan", "no-solution"].includes(parseAnswer(smallText(file, 4096) ?? "").kind);
}

export function warnOfEmptyAnswers({ cases, checker }: Task): string[] {
  if (checker.kind === "snake" || checker.kind === "program") return [];
  const paths = cases.flatMap(({ answer }) => (answer && smallText(answer, 64)?.trim() === "" ? answer.path : []));
  return paths.length > 0 ? [`${listSome(paths)}: the answer is empty, so an empty output passes`] : [];
}
