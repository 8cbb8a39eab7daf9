import type { CaseChecker } from "../check/checker.js";
import type { Task } from "../contest/model.js";
import type { Entry } from "../files/entry.js";
import type { OpenTask } from "../grade/opened-task.js";
import { checkSafely } from "../grade/results.js";
import { pointsOfCases } from "../grade/score.js";
import { DISPUTES } from "../grade/solved-cases.js";
import { showVerdict } from "../verdict.js";

export interface ValidatedCase {
  readonly id: string;
  readonly points: number;
  /** Whether the case's own answer file agrees with what it was held against, if it was held against anything. */
  readonly pinned: "agrees" | "disagrees" | "unchecked" | "none";
  /** These four are Snake's. */
  readonly rows?: number;
  readonly columns?: number;
  readonly food?: number;
  readonly optimalTime?: number | null;
}

/** For any task but Snake. `passedCases` are those on which one of the jury's solutions was accepted. */
export async function validateAnswers(
  task: Task,
  prefix: string,
  opened?: OpenTask,
  passedCases?: ReadonlySet<string>,
) {
  const problems: string[] = [];
  const warnings: string[] = [];
  const judge = async (answer: Entry, checker: CaseChecker): Promise<ValidatedCase["pinned"]> => {
    if (checker.fault) return checker.fault.startsWith(DISPUTES) ? "disagrees" : "unchecked";
    // To compare an answer with itself shows nothing. A program can look at it as if a contestant had given it.
    const content = task.checker.kind === "program" && !checker.interactor && answer.content(checker.outputBytes);
    if (!content) return task.solver || passedCases?.has(checker.id) ? "agrees" : "unchecked";
    const finding = await checkSafely(checker, content);
    if (finding.verdict === "AC") return "agrees";
    if (finding.verdict === "JE") problems.push(`case ${prefix}${checker.id}: ${finding.message}`);
    // An answer file may hold a hint for the checker, and not an output.
    else warnings.push(`${answer.path}: as an output it would get ${showVerdict(finding)}: ${finding.message}`);
    return "disagrees";
  };
  const pointsOf = pointsOfCases(task.groups);
  const cases: ValidatedCase[] = [];
  for (const [index, { id, answer }] of task.cases.entries()) {
    const checker = opened?.checkers[index];
    const pinned = answer ? (checker ? await judge(answer, checker) : "unchecked") : "none";
    cases.push({ id: prefix + id, points: pointsOf(id), pinned });
  }
  return { cases, problems, warnings };
}
