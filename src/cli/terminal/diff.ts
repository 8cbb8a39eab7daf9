import { fullNameOf, showShare } from "../../report/labels.js";
import { AT_LEAST, showRunsLeft } from "../../report/provisional.js";
import type { Change, ReportDiff, ScoreChange, SubmissionChange, VerdictChange } from "../../review/diff.js";
import type { Cause } from "../../review/diff-causes.js";
import type { ConditionChange } from "../../review/diff-conditions.js";
import { count, labelledList, listSome } from "../../text.js";
import { showVerdict } from "../../verdict.js";

const UNRUN = showVerdict({ verdict: "SK", reason: "likely-timeout" });

const CAUSES: Record<Cause, string> = {
  source: "the source changed",
  output: "the output file changed",
  case: "the case changed",
  limits: "the limits changed",
  compiler: "the compiler or its flags changed",
  sandbox: "the sandbox changed",
  version: "the version of snake-judge changed",
  "judge-error": "one of the runs was a judge error",
  skipped: "one of the runs was skipped",
  provisional: "--quick left the run out of one report, so there is no verdict to compare",
  scoring: "the groups or their points changed",
  unrecorded: "one of the reports does not record the program, so that may differ",
  run: "nothing that is recorded changed; the program varies from run to run, or is close to a limit",
};

const CONDITIONS: Record<ConditionChange["what"], string> = {
  version: "snake-judge",
  suite: "suite digest",
  sandbox: "sandbox",
  checker: "checker",
  limits: "limits",
  compiler: "compiler",
  flags: "flags",
  timeFactor: "time factor",
};

function showChanges(changes: readonly (readonly [string, Change<number | null> | ScoreChange])[]): string {
  const side = (change: (typeof changes)[number][1], key: "old" | "new") =>
    "atLeast" in change && change.atLeast?.[key] ? `${AT_LEAST} ${change[key]}` : (change[key] ?? "none");
  return changes
    .filter(([, change]) => change.old !== change.new)
    .map(([label, change]) => `${label} ${side(change, "old")} → ${side(change, "new")}`)
    .join(", ");
}

function showVerdictChange(change: VerdictChange): string {
  const side = (key: "old" | "new") => {
    if (change[key] === UNRUN) return "not run yet";
    const fraction = change.fraction?.[key];
    return typeof fraction === "number" ? `${change[key]} (${showShare(fraction)})` : change[key];
  };
  return `  case ${change.case}: ${side("old")} → ${side("new")}`;
}

function showSubmission(change: SubmissionChange): string[] {
  const { score, rank, tasks = [], verdicts } = change;
  const all = [["score", score], ["rank", rank], ...tasks.map((task) => [task.id, task.score] as const)] as const;
  return [`${fullNameOf(change)}: ${showChanges(all) || "same score and rank"}`, ...verdicts.map(showVerdictChange)];
}

function showCondition(change: ConditionChange): string {
  const place = change.case === undefined ? change.task : `case ${change.case}`;
  const subject = [change.language, CONDITIONS[change.what], place && `of ${place}`].filter(Boolean).join(" ");
  return `${subject}: ${change.old} → ${change.new}`;
}

function showCauses(change: SubmissionChange): string[] {
  return change.causes.map((cause) => {
    const ids = change.verdicts.flatMap((each) => (each.causes.includes(cause) ? each.case : []));
    const where = ids.length === 0 ? "" : ` (${ids.length === 1 ? "case" : "cases"} ${listSome(ids)})`;
    return `${fullNameOf(change)}: ${CAUSES[cause]}${where}`;
  });
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [heading, ...lines.map((line) => `  ${line}`)];
}

function showProvisional({ runsLeft }: ReportDiff): string[] {
  return (["old", "new"] as const).flatMap((key) =>
    runsLeft?.[key] ? `The ${key} report is provisional, and so are its ranks: ${showRunsLeft(runsLeft[key])}.` : [],
  );
}

function conclude({ changed, submissions }: ReportDiff): string {
  if (!changed) return "No changes.";
  const onlyUnrun = submissions.filter(
    ({ verdicts }) => verdicts.length > 0 && verdicts.every(({ causes }) => causes.includes("provisional")),
  ).length;
  const aside = onlyUnrun > 0 ? ` For ${onlyUnrun} of them, the only cases that differ are those not run yet.` : "";
  return `The reports differ; verdicts, score or rank changed for ${count(submissions.length, "contestant")}.${aside}`;
}

export function formatDiff(diff: ReportDiff): string[] {
  return [
    ...labelledList("new cases", diff.addedCases),
    ...labelledList("removed cases", diff.removedCases),
    ...diff.changedCases.map(
      ({ id, points, optimalTime }) =>
        `case ${id}: ${showChanges(Object.entries({ points, "best time": optimalTime }))}`,
    ),
    ...labelledList("new contestants", diff.addedSubmissions),
    ...labelledList("removed contestants", diff.removedSubmissions),
    ...diff.submissions.flatMap(showSubmission),
    ...section("Why:", diff.submissions.flatMap(showCauses)),
    ...section("Graded differently:", [
      ...labelledList("edited cases", diff.editedCases),
      ...diff.conditions.map(showCondition),
    ]),
    ...showProvisional(diff),
    conclude(diff),
  ];
}
