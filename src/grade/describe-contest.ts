import { OUR_DEFAULT } from "../contest/cases/limits.js";
import type { CheckerSpec, Contest, Limits, Task } from "../contest/model.js";
import { RULES } from "../contest/rules.js";
import type { Language } from "../run/languages/language.js";
import { count } from "../text.js";
import { maximumScore } from "./score.js";

function showRange(task: Task, kind: keyof Limits, unit: string, from: string): string {
  const values = [...new Set(task.cases.map(({ limits }) => limits[kind]))].sort((left, right) => left - right);
  const usual = `${task.limits[kind]} ${unit} (${from === OUR_DEFAULT ? "our default" : `from ${from}`})`;
  if (values.every((value) => value === task.limits[kind])) return usual;
  return `${usual}, with cases at ${values.filter((value) => value !== task.limits[kind]).join(" and ")} ${unit}`;
}

/** The limits in force, and where they came from. */
export function describeLimits(task: Task, isLone: boolean): string {
  const isPending = task.derivesTimeLimit && task.limitsFrom.time === OUR_DEFAULT;
  const time = isPending
    ? "a time that the accepted solutions give"
    : showRange(task, "timeSeconds", "s", task.limitsFrom.time);
  const memory = showRange(task, "memoryMib", "MiB", task.limitsFrom.memory);
  const factors = Object.entries(task.languages).flatMap(([id, { timeFactor = 1 }]) =>
    timeFactor === 1 ? [] : `time × ${timeFactor} for ${id}`,
  );
  const files = `${task.inputFile} and ${task.outputFile}`;
  const io = { either: [], standard: ["standard streams only"], files: [`the files ${files} only`] }[task.io];
  const strictness = [
    task.memory === "declared" && "declared memory counts",
    task.sourceLimitKib && `${task.sourceLimitKib} KiB of source`,
    task.fileNames === "exact" && "exact file names",
  ].filter(Boolean);
  return `Limits${isLone ? "" : ` of ${task.id}`}: ${[time, memory, ...factors, ...io, ...strictness].join("; ")}`;
}

/** The flags of the languages that were handed in, and where they came from. No package states any. */
export function describeFlags(task: Task, languages: readonly Language[], isLone: boolean): string[] {
  const parts = [...new Set(languages)].flatMap(({ id, name, flags }) => {
    const stated = task.languages[id]?.flags;
    const isOfRules = task.rules && stated === RULES[task.rules].languages?.[id]?.flags;
    const origin = stated ? (isOfRules ? `from the ${task.rules} rules` : "from suite.yaml") : "our default";
    return flags.length > 0 ? `${name} ${flags.join(" ")} (${origin})` : [];
  });
  return parts.length > 0 ? [`Flags${isLone ? "" : ` of ${task.id}`}: ${parts.sort().join("; ")}`] : [];
}

function describeChecker(checker: CheckerSpec): string {
  if (checker.kind !== "program") return `checker ${checker.kind}`;
  const { source, protocol, interactive } = checker;
  const name = `${interactive ? "interactor" : "checker"} ${source.name} (${protocol})`;
  return interactive?.checker ? `${name}, ${describeChecker(interactive.checker)}` : name;
}

function describeTask({ id, cases, groups, checker, rules, solver, generator, grader }: Task): string {
  const points = count(maximumScore({ groups, cases: [] }), "point");
  const split = groups.length > 1 ? ` (${groups.map((group) => group.points).join(" + ")})` : "";
  const parts = [
    count(cases.length, "case"),
    points + split,
    describeChecker(checker),
    grader && `grader ${[...grader.files.keys()].join(" ")}`,
    solver && `solver ${solver.name}`,
    generator && `generator ${generator.source.name}`,
    rules && `${rules} rules`,
  ];
  return `Task ${id}: ${parts.filter(Boolean).join(", ")}`;
}

/** What was read, for anything but a plain folder of Snake cases. */
export function describeContest({ format, foundBy, isLone, tasks }: Contest): string[] {
  if (!format && isLone && tasks[0]?.checker.kind === "snake") return [];
  return [
    ...(format ? [`Format: ${format}`] : []),
    ...(foundBy ? [`Contest: ${count(tasks.length, "task")}, ${foundBy}`] : []),
    ...tasks.map(describeTask),
  ];
}
