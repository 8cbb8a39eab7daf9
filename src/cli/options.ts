import { InvalidArgumentError, Option } from "commander";
import { LIMIT_RANGES, RULES_NAMES } from "../contest/settings.js";
import { SANDBOXES } from "../run/executor.js";
import { MAX_SIDE } from "../snake/case.js";

function numberParser(kind: string, digits: RegExp, least: number, most: number) {
  return (text: string): number => {
    if (digits.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected ${kind} from ${least} to ${most}.`);
  };
}

export function wholeNumber(least: number, most: number) {
  return numberParser("a whole number", /^\d+$/, least, most);
}

export function decimalNumber(least: number, most: number) {
  return numberParser("a number", /^(\d+\.?\d*|\.\d+)$/, least, most);
}

export function parseList(text: string): string[] {
  return text.split(",").map((item) => item.trim().toLowerCase());
}

export function parseSize(text: string): { rows: number; columns: number } {
  const [rows, columns = rows, ...rest] = text.split(/[x×]/i).map(wholeNumber(1, MAX_SIDE));
  if (rows && columns && rest.length === 0) return { rows, columns };
  throw new InvalidArgumentError("Expected ROWSxCOLUMNS, such as 5x8.");
}

export const QUEUE_VARIABLE = "SNAKE_JUDGE_QUEUE";

/** Options that several commands share. */
export const shared = {
  json: () => new Option("--json", "print the result as JSON"),
  cases: () =>
    new Option(
      "--cases <dir>",
      "folder or archive: one task's cases, a folder of tasks, or another judge's package (default: ./cases, else the bundled Snake suite)",
    ),
  tasks: () =>
    new Option("--tasks <list>", "only these tasks of a contest, as A,B").argParser((text) =>
      text.split(",").map((id) => id.trim()),
    ),
  rules: () => new Option("--rules <name>", "grade as CSP and NOIP do, or as the ICPC does").choices(RULES_NAMES),
  solver: () =>
    new Option("--solver <program>", "a model solution: it makes the missing answers, and checks the others"),
  queue: () =>
    new Option("--queue [url]", `run programs on the workers of this Redis (with no URL: $${QUEUE_VARIABLE})`),
  queueWait: () =>
    new Option("--queue-wait <seconds>", "patience with a missing worker or a lost Redis (default: 30)").argParser(
      wholeNumber(1, 86_400),
    ),
  format: () =>
    new Option("--format <list>", "from json, csv, html, junit, markdown, feedback (default: json,csv,html)").argParser(
      parseList,
    ),
  top: () =>
    new Option("--top <n>", "rows of the scoreboard to print").default(50).argParser(wholeNumber(0, 10_000_000)),
  seed: (fallback: string) =>
    new Option("--seed <n>", `makes the boards repeatable (default: ${fallback})`).argParser(
      wholeNumber(0, 2 ** 32 - 1),
    ),
  count: (fallback: number) =>
    new Option("--count <n>", "number of boards").default(fallback).argParser(wholeNumber(1, 100_000_000)),
  roster: () =>
    new Option("--roster <file>", "a CSV of ids, names and classes; who handed in nothing is listed as absent"),
  force: () => new Option("--force", "replace cases that are already there"),
  jobs: () =>
    new Option("--jobs <n>", "programs to run at a time (default: the number of cores)").argParser(
      wholeNumber(...LIMIT_RANGES.jobs),
    ),
  timeLimit: () =>
    new Option(
      "--time-limit <seconds>",
      "CPU time for each case (default: suite.yaml's or the package's, else 1)",
    ).argParser(decimalNumber(...LIMIT_RANGES.timeLimit)),
  memoryLimit: () =>
    new Option("--memory-limit <mib>", "peak memory (default: suite.yaml's or the package's, else 512)").argParser(
      wholeNumber(...LIMIT_RANGES.memoryLimit),
    ),
  sandbox: () => new Option("--sandbox <kind>", '"none" runs programs unconfined').choices(SANDBOXES),
  cache: () => new Option("--no-cache", "neither read nor write the cache"),
};

export function runOptions(): Option[] {
  return [shared.jobs(), shared.timeLimit(), shared.memoryLimit(), shared.sandbox(), shared.cache()];
}
