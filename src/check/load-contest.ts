import { describeProblems } from "../contest/describe-problems.js";
import type { CheckerSpec, Contest, Task } from "../contest/model.js";
import { readContest } from "../contest/read-contest.js";
import type { ContestFlags } from "../contest/settings.js";
import { noteProblem, UserError } from "../errors.js";
import { splitName } from "../files/entry.js";
import type { Texts } from "../run/languages/grader-builds.js";
import type { Language } from "../run/languages/language.js";
import { languageFor, listLanguages } from "../run/languages/languages.js";
import { findUnanswered, isSnakeAnswer, warnOfEmptyAnswers } from "./answers.js";
import type { Checker } from "./checker.js";
import { loadGraders } from "./load-graders.js";
import { isSnakeBoard } from "./snake/case-files.js";
import { withToken } from "./token.js";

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
  /** On a function-call task, the jury's texts for each language that it offers. */
  readonly graders?: ReadonlyMap<Language, Texts>;
}

export type ReadyContest = Contest<ReadyTask>;

export async function prepareChecker(task: Task, languages: readonly Language[]): Promise<Checker> {
  const { prepare } = await CHECKERS[task.checker.kind]();
  const checker = (prepare as Prepare<CheckerSpec>)(task, task.checker, languages);
  return task.grader?.token ? withToken(checker, task.grader.token) : checker;
}

/** By a language's first extension. */
const DEFINE_FLAGS: Readonly<Record<string, string>> = { ".c": "-D", ".cpp": "-D", ".pas": "-d" };

function languagesOf({ languages, settingsPath, io, defines = [] }: Task): Language[] {
  return listLanguages(languages, settingsPath).map((language) => {
    // Programs for a judge of files often open them only where ONLINE_JUDGE is not defined.
    const isOffline = io === "files" && !languages[language.id]?.flags;
    const flags = language.flags.filter((flag) => !(isOffline && flag.endsWith("ONLINE_JUDGE")));
    const define = DEFINE_FLAGS[language.extensions[0] ?? ""];
    return { ...language, flags: define ? [...flags, ...defines.map((name) => define + name)] : flags };
  });
}

export interface ContestRequest extends ContestFlags {
  /** Their names can tell a folder of tasks from one task's groups. */
  readonly submissions?: string;
}

/** Reads a contest and has each checker look at its task's files. What is wrong is listed under `problems`. */
export async function inspectContest(path: string, flags: ContestRequest = {}): Promise<ReadyContest> {
  const isSourceName = (name: string) => languageFor(splitName(name).extension, listLanguages()) !== undefined;
  const { submissions } = flags;
  const contest = await readContest(path, { flags, submissions, isSourceName, isSnakeBoard, isSnakeAnswer });
  const hasPrograms = contest.tasks.some(({ checker }) => checker.kind === "program");
  const withTestlib = hasPrograms ? (await import("./testlib-header.js")).supplyTestlib(contest.root) : undefined;
  const problems = [...contest.problems];
  const warnings = [...contest.warnings];
  // Tasks that set a language alike share it, and with it one self-test.
  const known = new Map<string, Language>();
  const share = (language: Language) => {
    const key = JSON.stringify(language);
    return known.get(key) ?? known.set(key, language).get(key) ?? language;
  };
  const prepare = async (read: Task): Promise<ReadyTask> => {
    const allLanguages = languagesOf(read).map(share);
    const task = withTestlib?.(read) ?? read;
    const checker = await prepareChecker(task, allLanguages);
    const found = [...findUnanswered(task), ...checker.problems];
    problems.push(...found);
    warnings.push(...warnOfEmptyAnswers(task), ...(checker.warnings ?? []));
    const graders = loadGraders(task, allLanguages, warnings);
    return { ...task, allLanguages, graders, open: checker.open, problems: [...task.problems, ...found] };
  };
  const tasks: ReadyTask[] = [];
  const unreadable = [...contest.unreadable];
  for (const task of contest.tasks) {
    const ready = await prepare(task).catch(noteProblem(problems));
    if (ready) tasks.push(ready);
    else unreadable.push({ id: task.id });
  }
  return { ...contest, tasks, unreadable, problems, warnings };
}

export async function loadContest(path: string, flags: ContestRequest = {}): Promise<ReadyContest> {
  const contest = await inspectContest(path, flags);
  if (contest.problems.length > 0) throw new UserError(describeProblems(contest).join("\n"));
  return contest;
}
