import { groupBy } from "../../collections.js";
import type { Report } from "../../grade/report.js";
import { entryOf, tasksOf } from "../../grade/report-tasks.js";
import { shareOf } from "../../grade/score.js";
import { describeLinks, groupFamilies, showSimilarity } from "../../report/families.js";
import { cellOf, isPartial, isSnakeTask, realNameOf } from "../../report/labels.js";
import { groupMistakes, isMissed } from "../../report/mistakes.js";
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

function mistakes(report: Report): string[] {
  const isAlone = onlyContestant(report) !== undefined;
  return tasksOf(report).flatMap(({ id }) => {
    const members = report.submissions.flatMap((submission) => {
      const { diagnosis, counterexample } = entryOf(submission, id);
      return diagnosis || counterexample ? { who: printable(realNameOf(submission)), diagnosis, counterexample } : [];
    });
    const grouped = groupMistakes(members);
    const width = Math.max(0, ...grouped.map((each) => `${each.members.length}`.length));
    const named = grouped.flatMap(({ title, members: all, exemplar }) => {
      if (isAlone) return [printable(title), ...(exemplar.diagnosis ? indented(exemplar.diagnosis.message) : [])];
      const names = all.map(({ who }) => who);
      return `${String(all.length).padStart(width)}  ${printable(title)}: ${listSome(names, 3)}`;
    });
    const missed = members.filter(isMissed).map(({ who, counterexample }) => {
      const where = counterexample?.saved ? `; add ${printable(counterexample.saved)}, in the reports' folder` : "";
      return `${who} passed every case, but fails on another board${where}`;
    });
    const ofTask = id === undefined ? "" : ` in ${id}`;
    return [
      ...section(`Mistakes${ofTask}`, isAlone ? named : firstOf(named, MOST_MISTAKES)),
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

export function formatFindings(report: Report): string[] {
  return [...lostCases(report), ...mistakes(report), ...similarPrograms(report)];
}

/** Whether --explain would have something to work on. Someone who handed in nothing has made no mistake. */
export function hasLostOnSnake(report: Report): boolean {
  const snakeTasks = tasksOf(report).filter(isSnakeTask);
  return snakeTasks.some(({ id, points, caseIndexes }) =>
    report.submissions.some(
      (submission) =>
        entryOf(submission, id).score < points &&
        (entryOf(submission, id).language !== undefined ||
          caseIndexes.some((index) => submission.results[index]?.reason !== "missing-output")),
    ),
  );
}
