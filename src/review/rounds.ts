import { sum } from "../collections.js";
import {
  FORMAT_VERSION,
  type Report,
  type ReportSubmission,
  type ReportTask,
  type Result,
  type TaskEntry,
} from "../grade/report.js";
import { entryOf, qualifyGroup, tasksOf } from "../grade/report-tasks.js";
import { createScorer, rank, roundPoints } from "../grade/score.js";
import { type Joined, joinPeople } from "./join-people.js";

/** Where rounds disagree on one of these, the latest counts. */
const PERSON_FIELDS = ["displayName", "group", "rosterId", "accountName"] as const;

/** Scores before rounding, so that a third and a third tie with two thirds. A score edited by hand stands. */
function exactScores({ cases, groups }: Report): (submission: ReportSubmission) => number {
  const scoreOf =
    groups &&
    createScorer(
      cases.map(({ id }) => id),
      groups,
    );
  return ({ results, score }) => {
    const exact = scoreOf?.(results) ?? score;
    return roundPoints(exact) === score ? exact : score;
  };
}

/** A lone task's entry is the submission itself, less what describes the person. */
function ownEntry(submission: ReportSubmission, taskId: string | undefined): TaskEntry {
  const { name, rank, displayName, group, absent, rosterId, accountName, results, ...entry } = submission;
  return taskId === undefined ? entry : entryOf(submission, taskId);
}

/** Each task of a round becomes a task of the total: round1, or round1/sort where the round has several. */
function describeRound(report: Report, index: number, people: readonly Joined[]) {
  const round = `round${index + 1}`;
  const qualify = (id?: string) => (id === undefined ? round : `${round}/${id}`);
  const tasks = tasksOf(report);
  const cases = report.cases.map((reportCase) => ({ ...reportCase, id: qualify(reportCase.id) }));
  const absent = cases.map(
    ({ id }): Result => ({ case: id, verdict: "NO", reason: "missing-output", message: "took no part in this round" }),
  );
  const totalNames = new Map(people.map(({ name, entries }) => [entries[index]?.name, name]));
  const rename = (name: string) => totalNames.get(name) ?? name;
  const scoreOf = exactScores(report);
  return {
    cases,
    tasks: tasks.map(({ id, caseIndexes: _indexes, ...facts }): ReportTask => ({ id: qualify(id), ...facts })),
    groups: report.groups?.map((group) => qualifyGroup(group, `${round}/`)),
    similar: report.similar?.map((pair) => ({
      ...pair,
      names: [rename(pair.names[0]), rename(pair.names[1])] as const,
      task: qualify(pair.task),
    })),
    partOf({ entries }: Joined) {
      const submission = entries[index];
      return {
        submission,
        score: submission ? scoreOf(submission) : 0,
        entries: tasks.map(({ id }) => [qualify(id), submission ? ownEntry(submission, id) : { score: 0 }] as const),
        results: submission?.results.map((result) => ({ ...result, case: qualify(result.case) })) ?? absent,
      };
    },
  };
}

function addUp(person: Joined, rounds: readonly ReturnType<typeof describeRound>[]): Omit<ReportSubmission, "rank"> {
  const parts = rounds.map((round) => round.partOf(person));
  const listed = parts.flatMap(({ submission }) => submission ?? []);
  const known = listed.flatMap((each) =>
    PERSON_FIELDS.flatMap((key) => (each[key] ? [[key, each[key]] as const] : [])),
  );
  return {
    name: person.name,
    ...Object.fromEntries(known),
    ...(listed.every(({ absent }) => absent) && { absent: true }),
    score: roundPoints(sum(parts.map(({ score }) => score))),
    tasks: Object.fromEntries(parts.flatMap(({ entries }) => entries)),
    results: parts.flatMap(({ results }) => results),
  };
}

/** Adds reports up as the rounds of one contest. */
export function addRounds(reports: readonly [Report, ...Report[]]): Report {
  if (reports.length === 1) return reports[0];
  const { people, warnings: joinWarnings } = joinPeople(reports.map(({ submissions }) => submissions));
  const rounds = reports.map((report, index) => describeRound(report, index, people));
  const joined = (key: "title" | "judgeVersion" | "suiteDigest") =>
    [...new Set(reports.flatMap((report) => report[key] ?? []))].join(" + ");
  const ofAllRounds = (key: "warnings" | "rosterWarnings") =>
    reports.flatMap((report, index) => report[key]?.map((warning) => `round ${index + 1}: ${warning}`) ?? []);
  const title = joined("title");
  const sandboxes = reports.flatMap(({ sandbox }) => sandbox ?? []);
  const runsLeft = reports.flatMap(({ provisional }) => provisional?.runsLeft ?? []);
  return {
    formatVersion: FORMAT_VERSION,
    ...(title && { title }),
    ...(reports.every(({ judgeVersion }) => judgeVersion) && { judgeVersion: joined("judgeVersion") }),
    ...(reports.every(({ suiteDigest }) => suiteDigest) && { suiteDigest: joined("suiteDigest") }),
    ...(sandboxes.length > 0 && { sandbox: sandboxes.includes("none") ? "none" : "bubblewrap" }),
    tasks: rounds.flatMap(({ tasks }) => tasks),
    cases: rounds.flatMap(({ cases }) => cases),
    ...(rounds.every(({ groups }) => groups) && { groups: rounds.flatMap(({ groups = [] }) => groups) }),
    submissions: rank(people.map((person) => addUp(person, rounds))),
    ...(runsLeft.length > 0 && { provisional: { runsLeft: sum(runsLeft) } }),
    ...(rounds.some(({ similar }) => similar) && { similar: rounds.flatMap(({ similar = [] }) => similar) }),
    warnings: [...joinWarnings, ...ofAllRounds("warnings")],
    ...(reports.some(({ rosterWarnings }) => rosterWarnings) && { rosterWarnings: ofAllRounds("rosterWarnings") }),
  };
}
