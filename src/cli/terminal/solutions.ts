import type { SolutionTime } from "../../probe/solutions/suggest-limit.js";
import type { SolutionFindings } from "../../probe/solutions/validate-solutions.js";
import { count, printable } from "../../text.js";
import { paint, paintVerdict } from "./colour.js";
import { type Column, formatTable } from "./table.js";

/** A longer table would push what went wrong off the screen. */
export const MOST_ROWS = 100;

export const right = (title: string): Column => ({ title, align: "right" });

function showTime(time: SolutionTime | undefined): string[] {
  return time ? [`${time.stopped ? "> " : ""}${time.seconds.toFixed(2)} s`, printable(time.file)] : ["", ""];
}

export async function describeSolutions(findings: Partial<SolutionFindings>, isLone: boolean): Promise<string[]> {
  const { solutions = [], notRun = [], timings = [] } = findings;
  const ifSeveral = <Cell>(cell: Cell) => (isLone ? [] : [cell]);
  const nameOf = ({ task, file }: { task: string; file: string }) => printable(isLone ? file : `${task}: ${file}`);
  const failed = solutions.filter(({ holds }) => !holds);
  const shown = solutions.length <= MOST_ROWS ? solutions : failed;
  const verdicts = await formatTable(
    [
      ...ifSeveral({ title: "Task" }),
      { title: "Solution" },
      { title: "Label" },
      { title: "Gets" },
      right("Score"),
      { title: "Holds" },
    ],
    shown.map(({ task, file, expected, verdict, score, holds }) => [
      ...[...ifSeveral(task), file, expected].map(printable),
      paintVerdict(verdict),
      `${score}`,
      holds ? "yes" : paint("red", "no"),
    ]),
  );
  const times = await formatTable(
    [
      ...ifSeveral({ title: "Task" }),
      ...[right("Limit"), right("Suggested")],
      ...[right("Slowest"), { title: "that must pass" }, right("Fastest"), { title: "that is too slow" }],
    ],
    timings.map(({ task, limitSeconds, suggestedSeconds, slowestAccepted, fastestTooSlow }) => [
      ...ifSeveral(printable(task)),
      `${limitSeconds} s`,
      suggestedSeconds ? `${suggestedSeconds} s` : "",
      ...showTime(slowestAccepted),
      ...showTime(fastestTooSlow),
    ]),
  );
  return [
    ...(shown.length > 0 ? [...verdicts, ""] : []),
    ...(timings.length > 0 ? [...times, ""] : []),
    ...notRun.map((each) => `${nameOf(each)} was not run: ${printable(each.reason.split("\n")[0] ?? "")}`),
    ...failed.map((each) => `${nameOf(each)} is not ${printable(`${each.expected}: ${each.message}`)}`),
  ];
}

export function countSolutions({ solutions, notRun = [] }: Partial<SolutionFindings>): string[] {
  if (!solutions) return [];
  const holding = solutions.filter(({ holds }) => holds).length;
  return [
    ...(solutions.length > 0 ? [`${holding} of ${count(solutions.length, "solution")} as labelled`] : []),
    ...(notRun.length > 0 ? [`${notRun.length} not run`] : []),
  ];
}
