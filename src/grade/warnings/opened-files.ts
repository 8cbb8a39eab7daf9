import type { ReadyTask } from "../../check/load-contest.js";
import { groupBy } from "../../collections.js";
import type { ProgramFile } from "../../contest/submissions/program-file.js";
import type { Program } from "../../run/executor.js";
import { languageFor } from "../../run/languages/languages.js";
import { opensFiles } from "../../run/messages/file-names.js";
import { count, quote } from "../../text.js";
import { filesFor } from "../task-files.js";
import type { HandedIn } from "./handed-in.js";

// What the text of a source shows of the files that it opens. Where it is unclear, nothing is said.

const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
const COMMENTS = {
  python: new RegExp(`(${STRING})|#.*`, "g"),
  pascal: new RegExp(String.raw`(${STRING})|//.*|\{[^$][^}]*\}`, "g"),
  other: new RegExp(String.raw`(${STRING})|//.*|/\*[^]*?(?:\*/|$)`, "g"),
};
const OPENING =
  /(?:open(?:Sync)?|fstream\s+\w+|File\w*|PrintWriter|assign(?:file)?(?=\s*\(\s*\w+\s*,))\s*\(\s*(?:\w+\s*,\s*(?='))?["']([^"'\n]*)["']\s*[,)]/gi;

/** Without comments, and without the branches of #if that are not, or may not be, compiled. Lines keep their numbers. */
export function activeText(
  { source, extension = "" }: Pick<Program, "source" | "extension">,
  task: ReadyTask,
): { text: string; isSure: boolean } {
  const language = languageFor(extension, task.allLanguages);
  const kind = extension.toLowerCase() === ".py" ? "python" : language?.id === "pascal" ? "pascal" : "other";
  const isOnline = language?.flags.some((flag) => flag.endsWith("ONLINE_JUDGE"));
  const branches: (boolean | undefined)[] = [];
  let isSure = true;
  const lines = source
    .replace(COMMENTS[kind], (found, string?: string) => string ?? found.replace(/[^\n]/g, ""))
    .split("\n")
    .map((line) => {
      const [, directive, name] = /^\s*(?:#\s*|\{\$)(ifn?def|if|else|elif|endif)\b\s*(\w*)/i.exec(line) ?? [];
      const word = directive?.toLowerCase() ?? "";
      if (word.startsWith("if"))
        branches.push(name === "ONLINE_JUDGE" && word !== "if" ? isOnline === (word === "ifdef") : undefined);
      else if (word === "endif") branches.pop();
      else if (word) branches.push(branches.pop() === false && word === "else" ? true : undefined);
      if (branches.includes(undefined)) isSure = false;
      return branches.every(Boolean) ? line : "";
    });
  return { text: lines.join("\n"), isSure };
}

function findWrongFiles(file: ProgramFile, task: ReadyTask): { wrong: string[]; opensNone: boolean } {
  // The grader opens the files, and a source that is written to be tested alone may name any.
  if (task.grader) return { wrong: [], opensNone: false };
  const { inputFile, outputFile } = filesFor(task, file.source);
  const { text, isSure } = activeText(file, task);
  const opened = Array.from(text.matchAll(OPENING), ([, name = ""]) => name.replace(/^\.\//, ""));
  const allowed = task.io === "standard" ? [] : [inputFile, outputFile];
  const hasBoth = allowed.length > 0 && allowed.every((name) => opened.includes(name));
  const wrong = hasBoth ? [] : opened.filter((name) => !allowed.includes(name) && !name.startsWith("/dev/"));
  return {
    wrong: [...new Set(wrong)],
    opensNone: task.io === "files" && isSure && !opensFiles({ source: text }),
  };
}

function describeWanted({ io, inputFile, outputFile }: ReadyTask): string {
  const files = `${inputFile} and ${outputFile}`;
  return { standard: "the standard streams", files, either: `${files}, or the standard streams` }[io];
}

/** For before anything is run. A run names what the program really opened. */
export function warnOfWrongFiles({ task, programs }: HandedIn): string[] {
  return programs.flatMap(({ name, file }) => {
    if (file.refusal) return [];
    const { wrong, opensNone } = findWrongFiles(file, task);
    if (wrong.length === 0 && !opensNone) return [];
    const opened = wrong.map(quote).join(" and ") || "no file";
    return `${name}: ${file.path} opens ${opened}, but the task wants ${describeWanted(task)}`;
  });
}

/** Where most programs agree on another name, it is the set-up that is wrong. */
export function warnOfTaskName({ task, programs }: HandedIn): string[] {
  if (task.checker.kind === "snake") return [];
  const inputs = programs.flatMap(
    ({ file }) => findWrongFiles(file, task).wrong.find((name) => name.endsWith(".in")) ?? [],
  );
  const agreed = [...groupBy(inputs, (name) => name)].find(([, same]) => 2 * same.length >= programs.length);
  if (!agreed) return [];
  const [name, { length }] = agreed;
  const keys = `"name: ${name.slice(0, -".in".length)}"${task.io === "standard" ? ' and "io: either"' : ""}`;
  return [
    `task ${quote(task.id)}: it wants ${describeWanted(task)}, yet ${length} of ${count(programs.length, "program")} read ${name}; if that is right, put ${keys} in its suite.yaml`,
  ];
}
