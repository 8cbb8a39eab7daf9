import * as v from "valibot";
import { UserError } from "../errors.js";
import { readVersionedJson } from "../files/read-json.js";
import { FORMAT_VERSION, type Report } from "../grade/report.js";
import { entryOf, tasksOf } from "../grade/report-tasks.js";
import { CaseError, parseCase } from "../snake/parse-case.js";
import { quote } from "../text.js";
import { isSnakeTask } from "./labels.js";
import { exampleOf } from "./mistakes.js";
import { REPORT_SCHEMA } from "./report-schema.js";

/** A valid report is kept as it is, with its keys' order and a later release's fields, so it is written the same again. */
const UNTOUCHED = v.lazy((data) => (v.is(REPORT_SCHEMA, data) ? v.custom<Report>(() => true) : REPORT_SCHEMA));

function* checkBoard(subject: string, input: string | undefined): Generator<string> {
  try {
    if (input !== undefined) parseCase(input);
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    yield `${subject}, ${error.message}`;
  }
}

/** Where one part of a report does not fit another. */
function* findFaults(report: Report): Generator<string> {
  const { cases, submissions, similar = [] } = report;
  const tasks = tasksOf(report);
  const covered = new Set(tasks.flatMap(({ caseIndexes }) => caseIndexes));
  for (const [index, { id, input }] of cases.entries()) {
    if (!covered.has(index)) yield `case ${id} belongs to none of the tasks`;
    yield* checkBoard(`case ${id}`, input);
  }
  for (const submission of submissions) {
    const { name, results } = submission;
    if (results.length !== cases.length || results.some((each, index) => each.case !== cases[index]?.id))
      yield `the results of ${quote(name)} do not follow the list of cases`;
    for (const id of Object.keys(submission.tasks ?? {}))
      if (!tasks.some((task) => task.id === id)) yield `${quote(name)} has a score for ${quote(id)}, which is no task`;
    for (const { id } of tasks.filter(isSnakeTask))
      yield* checkBoard(`the counterexample of ${quote(name)}`, exampleOf(entryOf(submission, id))?.input);
  }
  const known = new Set(submissions.map(({ name }) => name));
  for (const name of similar.flatMap(({ names }) => names))
    if (!known.has(name)) yield `a similar pair names ${quote(name)}, who is not a contestant`;
}

/** Reports of earlier releases mark the roster's warnings only by how they start. */
function withRosterWarnings(report: Report): Report {
  if (report.rosterWarnings || !report.submissions.some(({ rosterId, absent }) => rosterId ?? absent)) return report;
  const rosterWarnings = report.warnings?.filter((warning) => /^(round \d+: )*roster: /.test(warning)) ?? [];
  return rosterWarnings.length > 0 ? { ...report, rosterWarnings } : report;
}

export function readReport(path: string): Report {
  const report: Report = readVersionedJson(path, "report", FORMAT_VERSION, UNTOUCHED);
  const [fault] = findFaults(report);
  if (fault) throw new UserError(`${path}: not a valid report: ${fault}`);
  return withRosterWarnings(report);
}
