import { loadContest, type ReadyTask } from "../check/load-contest.js";
import { programFor } from "../check/task-program.js";
import type { LimitOrigins, Limits } from "../contest/model.js";
import type { TaskSubmission } from "../contest/submissions/task-submission.js";
import { languageFor } from "../run/languages/languages.js";
import { describeFlags, describeLimits } from "./describe-contest.js";
import { type ContestOptions, openSubmissions } from "./grade-contest.js";
import { FORMAT_VERSION, type Report } from "./report.js";
import { maximumScore } from "./score.js";
import { gatherPrograms } from "./warnings/handed-in.js";
import { warnOfWrongFiles } from "./warnings/opened-files.js";
import { warnOfMissingCases, warnOfSetUp } from "./warnings/set-up.js";

/** What one person handed in for one task. It is empty where that is nothing. */
export interface PlannedWork {
  readonly sourceFile?: string;
  readonly language?: string;
  /** How many cases have an output file. */
  readonly outputs?: number;
  /** Why it would not be graded. */
  readonly problem?: string;
}

export interface Plan {
  readonly tasks: readonly {
    readonly id: string;
    readonly cases: number;
    readonly points: number;
    readonly checker: string;
    readonly rules?: string;
    readonly limits: Limits;
    readonly limitsFrom: LimitOrigins;
    /** By language. */
    readonly flags: Readonly<Record<string, readonly string[]>>;
  }[];
  readonly people: readonly {
    readonly name: string;
    readonly displayName?: string;
    readonly group?: string;
    readonly absent?: boolean;
    readonly tasks: Readonly<Record<string, PlannedWork>>;
  }[];
  readonly warnings: readonly string[];
}

function planWork(work: TaskSubmission | undefined, task: ReadyTask): PlannedWork {
  if (work?.kind === "program") {
    const { path, extension, refusal } = work.program;
    const program = refusal ? { refusal } : programFor(task, work.program);
    const problem = "refusal" in program ? program.refusal : undefined;
    return { sourceFile: path, language: languageFor(extension, task.allLanguages)?.id, problem };
  }
  const outputs = task.cases.filter((_, index) => work && work.read(index, 0).kind !== "absent").length;
  return outputs > 0 ? { outputs } : {};
}

/** Reads everything as grading would, and runs nothing. */
export async function planContest(options: ContestOptions, applyRoster = (report: Report) => report): Promise<Plan> {
  const { onNote = () => {} } = options;
  const contest = await loadContest(options.cases, options);
  const found = await openSubmissions(contest, options);
  const warnings = [...contest.warnings, ...found.warnings];
  const people = [];
  for (const { name, displayName, read } of found.entrants) {
    const works = await read((message) => warnings.push(`${name}: ${message}`));
    const attempts = works.map((work) => ({ file: work.kind === "program" ? work.program : undefined }));
    const tasks = Object.fromEntries(contest.tasks.map((task, index) => [task.id, planWork(works[index], task)]));
    people.push({ name, displayName, attempts, tasks });
  }
  const handedIn = gatherPrograms(contest.tasks, people);
  const tasks = handedIn.map(({ task, programs }) => {
    const { id, cases, groups, checker, rules, limits, limitsFrom } = task;
    const languages = programs.flatMap(({ file }) => languageFor(file.extension, task.allLanguages) ?? []);
    for (const line of [describeLimits(task, contest.isLone), ...describeFlags(task, languages, contest.isLone)])
      onNote(line);
    const flags = Object.fromEntries(languages.map((language) => [language.id, language.flags]));
    const points = maximumScore({ groups, cases: [] });
    return { id, cases: cases.length, points, checker: checker.kind, rules, limits, limitsFrom, flags };
  });
  const hasOutputs = people.some((person) => Object.values(person.tasks).some(({ outputs }) => outputs));
  const listed = applyRoster({
    formatVersion: FORMAT_VERSION,
    cases: [],
    submissions: people.map(({ name, displayName }) => ({ name, displayName, rank: 1, score: 0, results: [] })),
    warnings: [
      ...warnOfMissingCases(contest, people, () => hasOutputs),
      ...warnings,
      ...warnOfSetUp(contest, people),
      ...handedIn.flatMap(warnOfWrongFiles),
    ],
  });
  const workOf = new Map(people.map((person) => [person.name, person.tasks]));
  return {
    tasks,
    people: listed.submissions.map(({ name, displayName, group, absent }) => {
      return { name, displayName, group, absent, tasks: (!absent && workOf.get(name)) || {} };
    }),
    warnings: listed.warnings ?? [],
  };
}
