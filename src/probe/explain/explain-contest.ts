import { join } from "node:path";
import pLimit from "p-limit";
import { groupBy } from "../../collections.js";
import { messageOf } from "../../errors.js";
import { digest } from "../../files/digest.js";
import type { Graded } from "../../grade/grade-contest.js";
import type { OpenTask } from "../../grade/opened-task.js";
import type { Progress } from "../../grade/progress.js";
import type { Counterexample, Report } from "../../grade/report.js";
import { withEntry } from "../../grade/report-tasks.js";
import { showVerdict } from "../../verdict.js";
import { writeFoundCase } from "../case-folders.js";
import { warnOfExamples } from "./examples/warn-of-examples.js";
import { type Explanation, explainAttempt } from "./explain-attempt.js";

interface ExplainOptions {
  /** The folder for the reports, where cases that the suite missed are saved. */
  readonly out?: string;
  readonly onProgress?: (progress: Progress) => void;
}

/** Each waits for its runs a batch at a time, so it takes several to keep the cores, or the workers, busy. */
const LEAST_AT_ONCE = 8;

/** Gives the case folder, below `out`. It is named after its input, so that different cases never replace each other. */
function saveMissed(missed: Counterexample, task: OpenTask, out: string): string {
  const id = `missed-cases/${task.prefix}${digest(missed.input).slice(0, 8)}`;
  writeFoundCase(join(out, id), task, missed);
  return id;
}

function describeMiss(missed: Counterexample, { generator, solver }: OpenTask): string {
  const board = missed.hasFoodUnderSnake ? "a board with food under the starting snake" : "a board";
  // Nothing has shown that this input is valid, or that its answer is right.
  const where = generator ? `an input from ${generator.source.name}, as answered by ${solver?.name},` : board;
  return `passes every case, but gets ${showVerdict(missed)} on ${where} that the suite lacks; the score stands`;
}

function reportMiss(
  missed: Counterexample,
  task: OpenTask,
  out: string | undefined,
  warn: (message: string) => void,
): Counterexample {
  const warning = describeMiss(missed, task);
  try {
    const saved = out === undefined ? undefined : saveMissed(missed, task, out);
    warn(saved ? `${warning}. To catch this, add ${saved}, from the reports' folder, to the cases` : warning);
    return { ...missed, ...(saved && { saved }) };
  } catch (error) {
    warn(`${warning}. The ${task.generator ? "input" : "board"} could not be saved: ${messageOf(error)}`);
    return missed;
  }
}

/** Adds diagnoses and counterexamples. It never changes a verdict or score, and never throws. */
export async function explainContest(graded: Graded, { out, onProgress }: ExplainOptions): Promise<Report> {
  const { report, participants, runner, isRejudged } = graded;
  const subjects = participants.flatMap(({ name, attempts }) => attempts.map((attempt) => ({ name, attempt })));
  const progress = { total: subjects.length, cached: 0, done: 0 };
  onProgress?.({ ...progress });
  const explained = await pLimit(Math.max(LEAST_AT_ONCE, 2 * runner.setup.jobs)).map(
    subjects,
    async ({ name, attempt }) => {
      const taskId = report.tasks && attempt.task.id;
      const warnings: string[] = [];
      const warn = (message: string) => warnings.push(`${name}${taskId ? `, task ${taskId}` : ""}: ${message}`);
      const { task, file, program, outputs, compilerMessages } = attempt;
      const work = { task, attempt, file, program, outputs, compilerMessages, results: attempt.results() };
      const explanation = await explainAttempt({ ...work, runner, isFresh: isRejudged(name) }).catch(
        (error): Explanation => {
          warn(`could not be explained, which changes no score: ${messageOf(error).split("\n")[0]}`);
          return {};
        },
      );
      const { counterexample } = explanation;
      const missed = counterexample?.missedBySuite && { counterexample: reportMiss(counterexample, task, out, warn) };
      onProgress?.({ ...progress, done: ++progress.done });
      return { ...work, name, taskId, warnings, entry: { ...explanation, ...missed } };
    },
  );
  const byTask = groupBy(explained, ({ task }) => task);
  const ofTasks = await Promise.all(Array.from(byTask, ([task, entries]) => warnOfExamples(task, entries)));
  const byName = groupBy(explained, ({ name }) => name);
  return {
    ...report,
    submissions: report.submissions.map((submission) =>
      (byName.get(submission.name) ?? []).reduce(
        (updated, { taskId, entry }) => withEntry(updated, taskId, entry),
        submission,
      ),
    ),
    warnings: [...(report.warnings ?? []), ...ofTasks.flat(), ...explained.flatMap(({ warnings }) => warnings)],
  };
}
