import type { Report, ReportSubmission, Result } from "../../grade/report.js";
import { rank } from "../../grade/score.js";
import { printable } from "../../text.js";
import { matchPeople, nearestPerson } from "./match.js";
import { type Person, type Roster, readRoster } from "./people.js";

type Entry = Omit<ReportSubmission, "rank">;

/** Each suggestion looks through the whole roster, and beyond this many the roster is simply the wrong one. */
const MOST_SUGGESTIONS = 200;

/** The submission as it was before any roster. */
function withoutRosterFields(submission: ReportSubmission): Entry {
  const { rank: _rank, group: _group, rosterId, accountName, displayName, ...rest } = submission;
  const ownName = rosterId === undefined ? displayName : accountName;
  return { ...(ownName && { displayName: ownName }), ...rest };
}

function withRosterFields({ name, displayName: accountName, ...rest }: Entry, person: Person): Entry {
  const displayName = person.name ?? accountName;
  return {
    name,
    ...(displayName && { displayName }),
    ...(person.group && { group: person.group }),
    rosterId: person.id,
    ...(accountName && { accountName }),
    ...rest,
  };
}

function listAbsent(people: readonly Person[], { cases, tasks }: Report): Entry[] {
  const results = cases.map(
    ({ id }): Result => ({ case: id, verdict: "NO", reason: "missing-output", message: "handed in nothing" }),
  );
  const byTask = tasks && { tasks: Object.fromEntries(tasks.map(({ id }) => [id, { score: 0 }])) };
  return people.map((person) =>
    withRosterFields({ name: person.id, absent: true, score: 0, ...byTask, results }, person),
  );
}

function warnOfUnmatched({ name }: Entry, candidates: readonly Person[]): string {
  const nearest = nearestPerson(name, candidates);
  const realName = nearest?.name && nearest.name !== nearest.id ? ` (${nearest.name})` : "";
  const suggestion = nearest ? `; the nearest id is "${nearest.id}"${realName}` : "";
  return printable(`"${name}" is not on the roster, and is graded all the same${suggestion}`);
}

function applyRoster(roster: Roster, report: Report): Report {
  const { people, idHeader, warnings } = roster;
  const entries = report.submissions.filter(({ absent }) => !absent).map(withoutRosterFields);
  const matches = matchPeople(entries, roster);
  const present = new Set(matches.values());
  const absent = people.filter((person) => !present.has(person));
  const unmatched = entries.filter((entry) => !matches.has(entry));
  const isWrongColumn = entries.length > 0 && matches.size === 0;
  const remedy = /^id$/i.test(idHeader) ? "is this the right roster?" : 'call the right column "id"';
  // Of two ids that are equally near, a misnamed folder more likely meant the one that seems absent.
  const candidates = [...absent, ...present];
  const rosterWarnings = [
    ...warnings,
    ...(isWrongColumn
      ? [`no name, and no id in the column "${printable(idHeader)}", matches a submission; ${remedy}`]
      : []),
    ...unmatched.map((entry, index) => warnOfUnmatched(entry, index < MOST_SUGGESTIONS ? candidates : [])),
  ].map((warning) => `roster: ${warning}`);
  const replaced = new Set(report.rosterWarnings);
  const listed = entries.map((entry) => {
    const person = matches.get(entry);
    return person ? withRosterFields(entry, person) : entry;
  });
  return {
    ...report,
    submissions: rank([...listed, ...listAbsent(absent, report)]),
    warnings: [...(report.warnings ?? []).filter((warning) => !replaced.has(warning)), ...rosterWarnings],
    rosterWarnings,
  };
}

/** Reads a roster now, so that a bad one stops the run before grading, and returns a function that applies it to a report. */
export function loadRoster(path: string): (report: Report) => Report {
  const roster = readRoster(path);
  return (report) => applyRoster(roster, report);
}
