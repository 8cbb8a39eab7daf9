import type { Plan, PlannedWork } from "../../grade/dry-run.js";
import { count, printable } from "../../text.js";
import { paint } from "./colour.js";
import { formatTable } from "./table.js";

function showWork({ sourceFile, outputs, problem }: PlannedWork = {}, cases: number): string {
  if (sourceFile !== undefined) return problem ? paint("red", `${printable(sourceFile)} (CE)`) : printable(sourceFile);
  return outputs ? `${outputs} of ${count(cases, "output")}` : paint("dim", "-");
}

export async function formatPlan({ tasks, people }: Plan): Promise<string[]> {
  const details = (["displayName", "group"] as const).filter((key) => people.some((person) => person[key]));
  const titles = [
    "Name",
    ...details.map((key) => (key === "group" ? "Group" : "Real name")),
    ...tasks.map(({ id }) => id),
  ];
  const rows = people.map((person) => [
    printable(person.name),
    ...details.map((key) => printable(person[key] ?? "")),
    ...tasks.map(({ id, cases }) => (person.absent ? paint("dim", "absent") : showWork(person.tasks[id], cases))),
  ]);
  const refused = people.flatMap(({ name, tasks }) =>
    Object.values(tasks).flatMap(({ sourceFile, problem }) =>
      problem ? printable(`${name}: ${sourceFile}: ${problem}`) : [],
    ),
  );
  const table = await formatTable(
    titles.map((title) => ({ title: printable(title) })),
    rows,
  );
  const size = `${count(people.length, "contestant")}, ${count(tasks.length, "task")}`;
  return [...table, "", ...refused, `${size}. Nothing was run, and no report was written.`];
}
