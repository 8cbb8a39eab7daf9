import { titleOfCause } from "../../causes/causes.js";
import { groupBy } from "../../collections.js";
import type { Report, ReportSubmission } from "../../grade/report.js";
import { entryOf, type TaskView, tasksOf } from "../../grade/report-tasks.js";
import { shareOf } from "../../grade/score.js";
import { describeLinks, groupFamilies, showSimilarity } from "../../report/families.js";
import { cellOf, inputNounOf, isPartial, realNameOf } from "../../report/labels.js";
import {
  causesOf,
  describeCost,
  groupMistakes,
  hasLostPoints,
  isExplained,
  isMissed,
  NO_DIAGNOSIS,
} from "../../report/mistakes.js";
import { mayRise } from "../../report/provisional.js";
import { resultsIn } from "../../report/task-ranks.js";
import { listSome, printable, printableLines } from "../../text.js";
import { showVerdict } from "../../verdict.js";
import { paint, paintVerdict } from "./colour.js";

// What the terminal says below the scoreboard.

const MOST_MISTAKES = 8;
const MOST_OTHERS = 5;

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ["", paint("bold", printable(heading)), ...lines.map((line) => `  ${line}`)];
}

function firstOf(lines: readonly string[], most: number): string[] {
  return lines.length <= most
    ? [...lines]
    : [...lines.slice(0, most), `… and ${lines.length - most} more in report.html`];
}

function indented(text: string): string[] {
  return printableLines(text)
    .split("\n")
    .map((line) => `  ${line}`);
}

function onlyContestant({ submissions }: Report) {
  const present = submissions.filter(({ absent }) => !absent);
  return present.length === 1 ? present[0] : undefined;
}

/** Whoever grades one contestant wants the reasons here, not in a file. */
function lostCases(report: Report): string[] {
  const lost = onlyContestant(report)?.results.filter((result) => shareOf(result) < 1) ?? [];
  const alike = groupBy(lost, (result) => `${showVerdict(result)} ${result.fraction} ${result.message}`);
  const lines = [...alike.values()].flatMap((results) => {
    const [first] = results;
    const ids = results.map((result) => printable(result.case));
    const isAll = ids.length > 1 && ids.length === report.cases.length;
    const where = isAll ? "every case" : `${ids.length === 1 ? "case" : "cases"} ${ids.join(", ")}`;
    const verdict = paintVerdict(first.verdict, showVerdict(first)) + (isPartial(first) ? ` (${cellOf(first)})` : "");
    return [`${where}: ${verdict}`, ...(first.message ? indented(first.message) : [])];
  });
  return section(report.provisional ? "Cases lost, or not run yet" : "Lost cases", lines);
}

function listMembers({ submissions }: Report, task: TaskView) {
  return submissions.map((submission) => {
    const entry = entryOf(submission, task.id);
    const { causes, diagnosis, counterexample } = entry;
    const hasLost = hasLostPoints(entry, task, resultsIn(submission, task));
    return { who: printable(realNameOf(submission)), causes, diagnosis, counterexample, hasLost };
  });
}

const titleOfMistake = (id?: string) => (id === undefined ? NO_DIAGNOSIS : printable(titleOfCause(id)));

/** Those with no diagnosis are counted however many groups come before them. */
function listMistakes(members: ReturnType<typeof listMembers>): string[] {
  const grouped = groupMistakes(members);
  const width = Math.max(0, ...grouped.map((each) => `${each.members.length}`.length));
  const lines = grouped.map(({ id, members: all }) => {
    const names = all.map(({ who }) => who);
    return `${String(all.length).padStart(width)}  ${titleOfMistake(id)}: ${listSome(names, 3)}`;
  });
  const named = grouped.filter(({ id }) => id !== undefined).length;
  return [...firstOf(lines.slice(0, named), MOST_MISTAKES), ...lines.slice(named)];
}

function listCauses(submission: ReportSubmission, task: TaskView): string[] {
  return causesOf(entryOf(submission, task.id)).flatMap((cause) => {
    const { id, line, message, advice } = cause;
    const texts = [describeCost(cause, mayRise(submission, task)), message, advice];
    return [titleOfMistake(id) + (line ? `, at line ${line}` : ""), ...indented(texts.filter(Boolean).join("\n"))];
  });
}

function mistakes(report: Report, wasExplained: boolean): string[] {
  const alone = onlyContestant(report);
  return tasksOf(report).flatMap((task) => {
    const members = listMembers(report, task);
    if (!wasExplained && !members.some(isExplained)) return [];
    const own = alone ? listCauses(alone, task) : [];
    const missed = members.filter(isMissed).map(({ who, counterexample }) => {
      const where = counterexample?.saved ? `; add ${printable(counterexample.saved)}, in the reports' folder` : "";
      return `${who} passed every case, but fails on another ${inputNounOf(task)}${where}`;
    });
    const ofTask = task.id === undefined ? "" : ` in ${task.id}`;
    return [
      ...section(`Mistakes${ofTask}`, own.length > 0 ? own : listMistakes(members)),
      ...section(`Missed by the suite${ofTask}; the scores stand`, firstOf(missed, MOST_OTHERS)),
    ];
  });
}

function similarPrograms({ similar }: Report): string[] {
  if (similar?.length === 0) return ["", "No two programs are alike enough to be worth a look."];
  const families = groupFamilies(similar ?? []);
  const width = Math.max(4, ...families.slice(0, MOST_OTHERS).map((family) => showSimilarity(family).length));
  const lines = families.map((family) => {
    const { names, task } = family;
    const who = names.length === 2 ? names.join(" and ") : `${describeLinks(family)}: ${listSome(names)}`;
    return printable(`${showSimilarity(family).padStart(width)}  ${who}${task === undefined ? "" : `, in ${task}`}`);
  });
  return section("Programs that are alike, and worth a look side by side in report.html", firstOf(lines, MOST_OTHERS));
}

/** A report does not record `wasExplained`, which shows only where something was found. */
export function formatFindings(report: Report, wasExplained = false): string[] {
  return [...lostCases(report), ...mistakes(report, wasExplained), ...similarPrograms(report)];
}

/** Whether --explain would have something to work on. */
export function hasMistakes(report: Report): boolean {
  return tasksOf(report).some((task) => listMembers(report, task).some(({ hasLost }) => hasLost));
}
