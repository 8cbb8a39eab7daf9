import { groupBy } from "../../collections.js";
import { describeProblems } from "../../contest/describe-problems.js";
import type { Contest } from "../../contest/model.js";
import type { Validation } from "../../probe/validate.js";
import { count, printable, printableLines } from "../../text.js";
import { paint } from "./colour.js";
import { countSolutions, describeSolutions, MOST_ROWS, right } from "./solutions.js";
import { formatTable } from "./table.js";

function tabulateTasks({ tasks, cases, ungradable }: Validation, isLone: boolean): Promise<string[]> {
  const casesOf = (task: string) => cases.filter(({ id }) => isLone || id.startsWith(`${task}/`));
  const tally = (task: string) =>
    Array.from(
      groupBy(casesOf(task), ({ pinned }) => pinned),
      ([pinned, alike]) => `${pinned}: ${alike.length}`,
    );
  return formatTable(
    [
      { title: "Task" },
      ...["Cases", "Points", "Time", "Memory"].map(right),
      { title: "Checker" },
      { title: "Pinned answers" },
    ],
    tasks
      .filter(({ id }) => !ungradable.includes(id))
      .map(({ id, points, limits, checker }) => [
        printable(id),
        ...[`${casesOf(id).length}`, `${points}`, `${limits.timeSeconds} s`, `${limits.memoryMib} MiB`],
        checker,
        tally(id).join(", "),
      ]),
  );
}

function tabulateCases({ cases }: Validation): Promise<string[]> {
  const ifSnake = <Cell>(...cells: Cell[]) => (cases.some(({ rows }) => rows) ? cells : []);
  return formatTable(
    [
      { title: "Case" },
      ...ifSnake(right("Size"), right("Food")),
      right("Points"),
      ...ifSnake(right("Best time")),
      { title: "Pinned answer" },
    ],
    cases.map(({ id, rows, columns, food = "", points, optimalTime = "", pinned }) => [
      printable(id),
      ...ifSnake(rows ? `${rows}×${columns}` : "", `${food}`),
      `${points}`,
      ...ifSnake(`${optimalTime ?? "none"}`),
      pinned,
    ]),
  );
}

function tabulateTiers({ tiers }: Validation): Promise<string[]> {
  return formatTable(
    [{ title: "Tier" }, right("Cases"), right("Share"), right("Statement")],
    tiers.map(({ tier, cases: meeting, of, statementPercent }) => [
      tier,
      `${meeting} of ${of}`,
      `${Math.round((100 * meeting) / Math.max(1, of))}%`,
      `${statementPercent}%`,
    ]),
  );
}

function listUncaught({ uncaught }: Validation, out: string | undefined): string[] {
  if (uncaught.length === 0) return ["The suite catches every named mistake.", ""];
  return [
    `The suite may let ${count(uncaught.length, "named mistake")} through. Under each is a board that catches it:`,
    ...uncaught.flatMap(({ id, message, input }) => [
      `  ${id}: ${message}`,
      `    ${input.trim().replaceAll("\n", "  ")}`,
    ]),
    out ? `They are saved in ${printable(out)}.` : "--out DIR saves them as case folders.",
    "",
  ];
}

function sumUp(validation: Validation): string {
  const { valid, cases, problems } = validation;

  const counts = [
    ...(valid ? [count(cases.length, "case")] : []),
    ...(problems.length > 0 ? [count(problems.length, "problem")] : []),
    ...countSolutions(validation),
  ];
  return paint(valid ? "green" : "red", `${valid ? "Valid" : "Not valid"}: ${counts.join("; ")}.`);
}

export async function describeValidation(validation: Validation, contest: Contest, out?: string): Promise<string[]> {
  const { isLone } = contest;
  const { tasks, cases, ungradable, problems, solutions } = validation;
  const listsCases = cases.length <= MOST_ROWS && !solutions;
  const hasRows = listsCases ? cases.length > 0 : tasks.some(({ id }) => !ungradable.includes(id));
  const hasBoards = cases.some(({ rows }) => rows);
  const isUnchecked = !solutions && problems.length === 0 && cases.some(({ pinned }) => pinned === "unchecked");
  return [
    ...(hasRows ? [...(await (listsCases ? tabulateCases(validation) : tabulateTasks(validation, isLone))), ""] : []),
    ...(hasBoards ? [...(await tabulateTiers(validation)), "", ...listUncaught(validation, out)] : []),
    ...(isUnchecked ? ["An unchecked answer was compared with nothing; --solver or --solutions would check it."] : []),
    ...(await describeSolutions(validation, isLone)),
    ...describeProblems(contest).map(printableLines),
    sumUp(validation),
  ];
}
