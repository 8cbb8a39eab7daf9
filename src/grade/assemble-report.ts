import { groupBy, sum } from "../collections.js";
import type { Contest, Limits } from "../contest/model.js";
import { digest, digestContent } from "../files/digest.js";
import { packageVersion } from "../package-info.js";
import type { Sandbox } from "../run/executor.js";
import type { Attempt } from "./attempt.js";
import { chargeCheckerFailures } from "./checker-failures.js";
import type { OpenTask } from "./opened-task.js";
import {
  type Compiler,
  FORMAT_VERSION,
  type Report,
  type ReportCase,
  type TaskEntry,
  type TaskFacts,
} from "./report.js";
import { qualifyGroup } from "./report-tasks.js";
import { createScorer, isLeftUnrun, maximumScore, pointsOfCases, rank, roundPoints } from "./score.js";

export interface Participant {
  readonly name: string;
  readonly displayName?: string;
  /** One for each task. */
  readonly attempts: readonly Attempt[];
}

export interface ReportParts {
  readonly contest: Contest;
  readonly tasks: readonly OpenTask[];
  readonly participants: readonly Participant[];
  readonly sandbox: Sandbox;
  readonly warnings: readonly string[];
}

const SHORT_DIGEST = 16;

function listCompilers(attempts: readonly Attempt[]): Compiler[] {
  return [...groupBy(attempts, ({ program }) => program?.language)]
    .flatMap(([language, users]) => {
      const version = [...new Set(users.flatMap(({ versions }) => [...versions]))].sort().join("; ");
      return language ? { language: language.id, version, flags: language.flags, timeFactor: language.timeFactor } : [];
    })
    .sort((left, right) => (left.language < right.language ? -1 : 1));
}

function describeTask(task: OpenTask, index: number, { contest, participants }: ReportParts): TaskFacts {
  const compilers = listCompilers(participants.flatMap(({ attempts }) => attempts[index] ?? []));
  const { limits, limitsFrom, checker } = task;
  const isSnake = checker.kind === "snake";
  return {
    ...(!(contest.isLone && isSnake) && { checker: checker.kind }),
    ...(task.rules && { rules: task.rules }),
    ...((compilers.length > 0 || (task.solver && isSnake)) && { limits, limitsFrom, compilers }),
  };
}

function describeCases(task: OpenTask, usual: Limits | undefined): ReportCase[] {
  const pointsOf = pointsOfCases(task.groups);
  return task.checkers.map((checker, index) => {
    const { id, facts, fault } = checker;
    const limits = task.cases[index]?.limits;
    const isUnusual = usual && (limits?.timeSeconds !== usual.timeSeconds || limits.memoryMib !== usual.memoryMib);
    return {
      id: task.prefix + id,
      points: pointsOf(id),
      ...(facts ?? { digest: digest(checker.input().digest, checker.key()).slice(0, SHORT_DIGEST) }),
      ...(isUnusual && { limits }),
      ...(fault && { judgeError: fault }),
    };
  });
}

function describeEntry({ program, file, compilerMessages }: Attempt, score: number): TaskEntry {
  const source = file?.source;
  return {
    score: roundPoints(score),
    ...(program && { language: program.language.id }),
    ...(source && { sourceFile: file.path, sourceDigest: digestContent(Buffer.from(source)), source }),
    ...(compilerMessages && { compilerMessages }),
  };
}

function describeSubmissions({ contest, tasks, participants }: ReportParts): Report["submissions"] {
  const scorers = tasks.map(({ cases, groups }) =>
    createScorer(
      cases.map(({ id }) => id),
      groups,
    ),
  );
  const resultsByTask = tasks.map((_, index) =>
    chargeCheckerFailures(participants.map(({ attempts }) => attempts[index]?.results() ?? [])),
  );
  return rank(
    participants.map(({ name, displayName, attempts }, row) => {
      const parts = attempts.map((attempt, index) => {
        const results = resultsByTask[index]?.[row] ?? [];
        const exact = scorers[index]?.(results) ?? 0;
        return { id: attempt.task.id, results, exact, entry: describeEntry(attempt, exact) };
      });
      const entries = contest.isLone
        ? parts[0]?.entry
        : { tasks: Object.fromEntries(parts.map(({ id, entry }) => [id, entry])) };
      return {
        name,
        ...(displayName && { displayName }),
        score: roundPoints(sum(parts.map(({ exact }) => exact))),
        ...entries,
        results: parts.flatMap(({ results }) => results),
      };
    }),
  );
}

export function assembleReport(given: ReportParts): Report {
  const { contest, tasks, sandbox, warnings } = given;
  const parts = tasks.map((task, index) => {
    const facts = describeTask(task, index, given);
    const { id, title } = task;
    const heading = { id, ...(title && { title }), points: maximumScore({ groups: task.groups, cases: [] }), ...facts };
    return { facts, heading, cases: describeCases(task, facts.limits) };
  });
  const cases = parts.flatMap((part) => part.cases);
  const groups = tasks.flatMap((task) => task.groups.map((group) => qualifyGroup(group, task.prefix)));
  const contents = cases.map((each) => [each.id, each.digest, each.input, each.optimalTime]);
  const submissions = describeSubmissions(given);
  const runsLeft = sum(submissions.map(({ results }) => results.filter(isLeftUnrun).length));
  return {
    formatVersion: FORMAT_VERSION,
    ...(contest.title && { title: contest.title }),
    judgeVersion: packageVersion(),
    suiteDigest: digest(contents, groups).slice(0, SHORT_DIGEST),
    ...(parts.some(({ facts }) => facts.limits) && { sandbox }),
    ...(contest.isLone ? parts[0]?.facts : { tasks: parts.map(({ heading }) => heading) }),
    cases,
    groups,
    submissions,
    ...(runsLeft > 0 && { provisional: { runsLeft } }),
    warnings,
  };
}
