import type { Contest } from "../model.js";
import { findCommonFolders, warnOfOtherTasks } from "./common-folders.js";
import type { Warn } from "./contestant.js";
import { findPeople, matchCasesAndReports } from "./find-people.js";
import { createNaming } from "./naming.js";
import { readSubmission } from "./read/read-submission.js";
import type { Only, TaskSubmission } from "./task-submission.js";

export interface Entrant {
  readonly name: string;
  /** The person's own name, where `name` is a file name that a learning platform made. */
  readonly displayName?: string;
  /** Gives their work for each task, in order. It never throws over anything that they handed in. */
  readonly read: (warn: Warn) => Promise<readonly TaskSubmission[]>;
}

export interface SubmissionOptions {
  /** For each task, the extensions of its languages. */
  readonly extensions: readonly (readonly string[])[];
  /** The run's other folders, in case they lie among the submissions. */
  readonly notSubmissions: readonly string[];
  /** Grades that kind of work and passes over the other. */
  readonly only?: Only;
  /** The layout to use where several fit. */
  readonly layout?: string;
  /** The names of those who are no contestants. */
  readonly exclude?: readonly string[];
}

export interface Submissions {
  /** The layout that was used, in words. */
  readonly layout: string;
  readonly entrants: readonly Entrant[];
  readonly warnings: readonly string[];
}

/** Lists who took part. */
export async function findSubmissions(
  path: string,
  contest: Contest,
  options: SubmissionOptions,
): Promise<Submissions> {
  const tasks = contest.tasks.map(
    ({ id, name, aliases, fileNames, takesLooseSources, sourceLimitKib, cases }, index) => ({
      id: contest.isLone ? name : id,
      name,
      aliases,
      fileNames,
      takesLooseSources,
      sourceLimitKib,
      caseIds: cases.map((each) => each.id),
      extensions: options.extensions[index] ?? [],
    }),
  );
  const context = {
    naming: createNaming(tasks, contest.unchosen),
    isCasesOrReports: matchCasesAndReports(options.notSubmissions),
  };
  const { description, people, warnings } = await findPeople(path, options, context);
  const common = findCommonFolders(people, context);
  const entrants = people.map((person) => ({
    name: person.name,
    displayName: person.displayName,
    read: (warn: Warn) => readSubmission(person, context, { only: options.only, common, warn }),
  }));
  return { layout: description, entrants, warnings: [...warnings, ...warnOfOtherTasks(common, context)] };
}
