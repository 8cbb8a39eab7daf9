import type { CheckerSpec, Contest, Task } from "../contest/model.js";
import { readContest } from "../contest/read-contest.js";
import type { ContestFlags } from "../contest/settings.js";
import { noteProblem, UserError } from "../errors.js";
import { type Language, listLanguages } from "../run/languages/languages.js";
import type { Checker } from "./checker.js";
import { isSnakeBoard } from "./snake/case-files.js";

type Prepare<Spec> = (task: Task, spec: Spec, languages: readonly Language[]) => Checker;
type Checkers = {
  [Kind in CheckerSpec["kind"]]: () => Promise<{ prepare: Prepare<Extract<CheckerSpec, { kind: Kind }>> }>;
};

const CHECKERS: Checkers = {
  snake: () => import("./snake/snake.js"),
  tokens: () => import("./compare/tokens.js"),
  lines: () => import("./compare/lines.js"),
  reals: () => import("./compare/reals.js"),
  program: () => import("./program.js"),
};

export interface ReadyTask extends Task, Pick<Checker, "open"> {
  /** The built-in languages, with this task's changes. */
  readonly allLanguages: readonly Language[];
}

export type ReadyContest = Contest<ReadyTask>;

export async function prepareChecker(task: Task, languages: readonly Language[]): Promise<Checker> {
  const { prepare } = await CHECKERS[task.checker.kind]();
  return (prepare as Prepare<CheckerSpec>)(task, task.checker, languages);
}

function findUnanswered({ cases, checker, solver }: Task): string[] {
  if (solver || checker.kind === "snake" || checker.kind === "program") return [];
  const cause = `the case has no answer file, which the checker "${checker.kind}" needs; --solver PROGRAM makes the missing answers`;
  return cases.flatMap(({ input, answer }) => (answer ? [] : `${input.path}: ${cause}`));
}

/** Reads a contest and has each checker look at its task's files. What is wrong is listed under `problems`. */
export async function inspectContest(path: string, flags: ContestFlags = {}): Promise<ReadyContest> {
  const contest = await readContest(path, { flags, isSnakeBoard });
  const problems = [...contest.problems];
  const warnings = [...contest.warnings];
  const tasks: ReadyTask[] = [];
  // Tasks that set a language alike share it, and with it one self-test.
  const known = new Map<string, Language>();
  const share = (language: Language) => {
    const key = JSON.stringify(language);
    return known.get(key) ?? known.set(key, language).get(key) ?? language;
  };
  for (const task of contest.tasks) {
    let languages = listLanguages();
    try {
      languages = listLanguages(task.languages, task.settingsPath);
    } catch (error) {
      noteProblem(problems)(error);
    }
    const allLanguages = languages.map(share);
    const checker = await prepareChecker(task, allLanguages);
    problems.push(...findUnanswered(task), ...checker.problems);
    warnings.push(...(checker.warnings ?? []));
    tasks.push({ ...task, allLanguages, open: checker.open });
  }
  return { ...contest, tasks, problems, warnings };
}

export async function loadContest(path: string, flags: ContestFlags = {}): Promise<ReadyContest> {
  const contest = await inspectContest(path, flags);
  if (contest.problems.length > 0) throw new UserError(contest.problems.join("\n"));
  return contest;
}
