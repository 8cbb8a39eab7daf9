import { loadContest, type ReadyContest } from "../check/load-contest.js";
import { memoize } from "../collections.js";
import { describeProblems } from "../contest/describe-problems.js";
import type { ContestFlags } from "../contest/settings.js";
import {
  type Entrant,
  findSubmissions,
  type SubmissionOptions,
  type Submissions,
} from "../contest/submissions/find-submissions.js";
import { noteProblem, UserError } from "../errors.js";
import { listSome, quote } from "../text.js";
import { assembleReport, type Participant } from "./assemble-report.js";
import { Attempt } from "./attempt.js";
import { orderBySize } from "./case-sizes.js";
import { checkGraders } from "./check-graders.js";
import { describeContest, describeFlags, describeLimits } from "./describe-contest.js";
import { openTask, secretsOf } from "./open-task.js";
import type { Opening, OpenTask } from "./opened-task.js";
import type { Progress } from "./progress.js";
import type { Report, Result } from "./report.js";
import { type RunOptions, setUpRuns, using } from "./run-setup.js";
import { Runner, type RunnerOptions } from "./runner.js";
import { warnOfDoubtedAnswers } from "./warnings/doubted-answers.js";
import { warnOfDoubtedInteractor } from "./warnings/doubted-interactor.js";
import { warnOfMissingCases, warnOfSetUp } from "./warnings/set-up.js";

export interface GradingChoices
  extends RunOptions,
    ContestFlags,
    Pick<SubmissionOptions, "only" | "layout" | "exclude"> {
  /** A folder or archive of submissions, or one contestant's folder, archive or source file. */
  readonly submissions: string;
  /** The folder for the reports. */
  readonly out?: string;
  /** Runs everyone, or those named, again, and replaces what the cache held. */
  readonly rejudge?: boolean | readonly string[];
  /** Does not run cases that can no longer earn points. */
  readonly skipLost?: boolean;
  /** Leaves likely timeouts unrun. If there are any, the report is `provisional` and its scores are lower bounds. */
  readonly quick?: boolean;
  /** Called as programs are run. */
  readonly onProgress?: (progress: Progress) => void;
  /** Told what was read: the format, the tasks, the layout and the limits. */
  readonly onNote?: (message: string) => void;
}

/** A graded contest whose runner is still open. */
export interface Graded {
  readonly report: Report;
  readonly tasks: readonly OpenTask[];
  readonly participants: readonly Participant[];
  readonly runner: Runner;
  /** Whether a contestant's cached runs are to be made again. */
  readonly isRejudged: (name: string) => boolean;
}

export interface ContestOptions extends GradingChoices, Pick<RunnerOptions, "openRemote"> {
  readonly cases: string;
  /** Looks further into the work, with its outputs at hand, and returns the report with what it found. */
  readonly examine?: (graded: Graded) => Promise<Report>;
}

function chooseRejudged(rejudge: GradingChoices["rejudge"], entrants: readonly Entrant[]): (name: string) => boolean {
  if (typeof rejudge !== "object" || rejudge.length === 0) return () => Boolean(rejudge);
  const names = rejudge.map((given) => {
    const wanted = given.normalize("NFC");
    const found = entrants.find(({ name }) => name === wanted) ?? entrants.find((each) => each.displayName === wanted);
    if (found) return found.name;
    const known = listSome(entrants.map(({ name }) => name));
    throw new UserError(`--rejudge names ${quote(given)}, who is not a contestant; the contestants are ${known}`);
  });
  return (name) => names.includes(name);
}

/** Finds the contestants, and says what was read. */
export async function openSubmissions(contest: ReadyContest, options: ContestOptions): Promise<Submissions> {
  const { submissions, cases, out = cases, only, layout, exclude, onNote } = options;
  const extensions = contest.tasks.map(({ allLanguages }) => allLanguages.flatMap((language) => language.extensions));
  const found = await findSubmissions(submissions, contest, {
    extensions,
    notSubmissions: [cases, out],
    only,
    layout,
    exclude,
  });
  for (const line of [...describeContest(contest), `Submissions: ${found.layout}`]) onNote?.(line);
  return found;
}

/** Names every task that cannot be opened, and not just the first. */
async function openTasks(contest: ReadyContest, runner: Runner, opening: Omit<Opening, "prefix">): Promise<OpenTask[]> {
  const problems: string[] = [];
  const tasks: OpenTask[] = [];
  const unreadable = [...contest.unreadable];
  for (const task of contest.tasks) {
    const prefix = contest.isLone ? "" : `${task.id}/`;
    const opened = await openTask(task, runner, { ...opening, prefix }).catch(noteProblem(problems));
    if (opened) tasks.push(opened);
    else unreadable.push({ id: task.id });
  }
  if (problems.length === 0) return tasks;
  throw new UserError(describeProblems({ ...contest, tasks, unreadable, problems: [...new Set(problems)] }).join("\n"));
}

async function grade(contest: ReadyContest, runner: Runner, options: ContestOptions): Promise<Report> {
  const { skipLost, quick, examine, onNote = () => {} } = options;
  const found = await openSubmissions(contest, options);
  const isRejudged = chooseRejudged(options.rejudge, found.entrants);
  const warnings = [...contest.warnings, ...found.warnings];
  const opening = { isFresh: options.rejudge === true, warn: (message: string) => warnings.push(message), onNote };
  const tasks = await openTasks(contest, runner, opening);

  const bySize = quick ? memoize((task: OpenTask) => orderBySize(task.trials())) : undefined;
  const participants: Participant[] = [];
  for (const { name, displayName, read } of found.entrants) {
    const works = await read((message) => warnings.push(`${name}: ${message}`));
    const attempts = tasks.map((task) => new Attempt(task, { skipLost, bySize, keepsOutputs: examine !== undefined }));
    for (const [index, work] of works.entries()) await attempts[index]?.receive(work);
    participants.push({ name, displayName, attempts });
  }

  for (const [index, task] of tasks.entries()) {
    const programs = participants.flatMap(({ attempts }) => attempts[index]?.program ?? []);
    const languages = programs.map(({ language }) => language);
    if (languages.length > 0 || contest.format) onNote(describeLimits(task, contest.isLone));
    for (const line of describeFlags(task, languages, contest.isLone)) onNote(line);
    await checkGraders(task, programs, (requests) => runner.run(requests));
  }
  const listRequests = () =>
    participants.flatMap(({ name, attempts }) => attempts.flatMap((each) => each.request(isRejudged(name)) ?? []));
  await runner.run(listRequests(), options.onProgress);
  // A case that was left may repeat the input of one that was run, and the next grading would find it in the cache.
  if (quick)
    await runner.run(
      participants.flatMap(({ attempts }) => attempts.flatMap((each) => each.request(false, true) ?? [])),
    );
  // A case that has proved faulty loses nobody a group, so what was skipped for it is needed after all.
  if (skipLost || quick) for (let more = listRequests(); more.length > 0; more = listRequests()) await runner.run(more);
  await runner.run(
    participants.flatMap(({ name, attempts }) =>
      attempts.flatMap((each) => each.requestConversations(isRejudged(name)) ?? []),
    ),
  );

  const hasPlan = ({ verdict }: Result) => verdict === "AC" || verdict === "WA";
  const hasSnakeOutput = () => participants.some(({ attempts }) => attempts[0]?.results().some(hasPlan));
  warnings.unshift(
    ...warnOfMissingCases(contest, participants, hasSnakeOutput),
    ...tasks.flatMap((task, index) => {
      const ofTask = participants.flatMap(({ attempts }) => attempts[index] ?? []);
      return [...warnOfDoubtedAnswers(task, ofTask), ...warnOfDoubtedInteractor(task, ofTask)];
    }),
    ...warnOfSetUp(contest, participants),
  );
  const report = assembleReport({ contest, tasks, participants, sandbox: runner.setup.sandbox, warnings });
  return examine ? examine({ report, tasks, participants, runner, isRejudged }) : report;
}

export async function gradeContest(options: ContestOptions): Promise<Report> {
  const { submissions, cases, out, openRemote } = options;
  const contest = await loadContest(cases, options);
  const secrets = [submissions, out, ...secretsOf(contest)].filter((path) => path !== undefined);
  return using(new Runner(setUpRuns(options), { secrets, openRemote }), (runner) => grade(contest, runner, options));
}
