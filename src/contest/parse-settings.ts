import { closest } from "fastest-levenshtein";
import * as v from "valibot";
import { UserError } from "../errors.js";
import { describeNonText, quote } from "../text.js";
import {
  type ContestSettings,
  FILE_NAME_RULES,
  HOW_TO_INTERACT,
  IO_RULES,
  LIMIT_RANGES,
  MEMORY_RULES,
  PLAIN_FILE_NAME,
  PROTOCOL_NAMES,
  RULES_NAMES,
  SCORINGS,
  type Settings,
} from "./settings.js";
import { keysOf, parseYaml } from "./yaml.js";

// The schemas of suite.yaml and contest.yaml. Every scalar comes as text.

function section<const Entries extends v.ObjectEntries>(entries: Entries) {
  const known = Object.keys(entries);
  return v.strictObject(entries, (issue) => {
    if (issue.expected === "Object") return `must hold keys such as ${known.slice(0, 3).join(", ")}`;
    if (issue.expected !== "never") return "is missing";
    return `is an unknown key; did you mean "${closest(String(issue.input), known)}"? Known keys: ${known.join(", ")}`;
  });
}

function number(unit: string, [least, most]: readonly [number, number], digits = /^\d+(\.\d+)?$|^\.\d+$/) {
  const message = (issue: v.BaseIssue<unknown>) => `must be ${unit} from ${least} to ${most}, found ${issue.received}`;
  return v.pipe(
    v.string(message),
    v.regex(digits, message),
    v.transform(Number),
    v.minValue(least, message),
    v.maxValue(most, message),
  );
}

const text = v.pipe(v.string("must be text"), v.nonEmpty("must not be empty"));

/** A list, or one string that is split as given. */
function listOf(split: (value: string) => string[]) {
  return v.pipe(
    v.unknown(),
    v.transform((value) => (typeof value === "string" ? split(value) : value)),
    v.array(text, "must be a list"),
  );
}

const flag = v.pipe(
  v.string("must be true or false"),
  v.toLowerCase(),
  v.picklist(["true", "false"], "must be true or false"),
  v.transform((value) => value === "true"),
);

const words = listOf((value) => value.match(/\S+/g) ?? []);
const names = listOf((value) => value.match(/[^\s,]+/g) ?? []);
const someWords = v.pipe(words, v.nonEmpty("must not be empty"));

const language = section({
  name: v.optional(text),
  extensions: v.optional(someWords),
  flags: v.optional(words),
  env: v.optional(
    v.pipe(
      words,
      v.everyItem((each) => /^\w+=/.test(each), "must be a list of NAME=value"),
    ),
  ),
  compile: v.optional(words),
  run: v.optional(someWords),
  selfTest: v.optional(text),
  timeFactor: v.optional(number("a number", [0.1, 100])),
  waitsForChildren: v.optional(flag),
});

/** A bare "pypy:" chooses that language as it is. */
const languageOrNothing = v.pipe(
  v.unknown(),
  v.transform((value) => value || {}),
  language,
);

function oneOf<const Options extends readonly string[]>(options: Options) {
  const message = `must be ${options.slice(0, -1).join(", ")} or ${options.at(-1)}`;
  return v.picklist(options, ({ input }) => (input === "interactive" ? `${message}; ${HOW_TO_INTERACT}` : message));
}

const limits = {
  timeLimit: v.optional(number("a number of seconds", LIMIT_RANGES.timeLimit)),
  memoryLimit: v.optional(number("a whole number of MiB", LIMIT_RANGES.memoryLimit, /^\d+$/)),
};

const group = section({
  name: text,
  points: number("a number with at most two decimals", [0, 1_000_000], /^\d+(\.\d{1,2}0*)?$/),
  scoring: v.optional(oneOf(SCORINGS), "by-case"),
  cases: v.pipe(
    listOf((value) => [value]),
    v.nonEmpty("must name at least one case"),
  ),
  needs: v.optional(listOf((value) => [value])),
  ...limits,
});

const suiteSchema = section({
  title: v.optional(text),
  ...limits,
  name: v.optional(v.pipe(text, v.regex(PLAIN_FILE_NAME, "must be a plain file name, such as sort"))),
  io: v.optional(oneOf(IO_RULES)),
  rules: v.optional(oneOf(RULES_NAMES)),
  fileNames: v.optional(oneOf(FILE_NAME_RULES)),
  sourceLimit: v.optional(number("a number of KiB", [1, 1024])),
  memory: v.optional(v.picklist(MEMORY_RULES, 'must be resident or declared; the limit itself is "memoryLimit"')),
  scoring: v.optional(oneOf(["by-case", "all-or-nothing"])),
  timeLimitFrom: v.optional(oneOf(["default", "solutions"])),
  solver: v.optional(text),
  generator: v.optional(text),
  checker: v.optional(text),
  interactor: v.optional(text),
  grader: v.optional(v.pipe(names, v.nonEmpty("must name at least one file"))),
  ignoreCase: v.optional(flag),
  tolerance: v.optional(number("a number such as 1e-6,", [0, 1e9], /^(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i)),
  protocol: v.optional(oneOf(PROTOCOL_NAMES)),
  languages: v.optional(v.record(v.string(), languageOrNothing, "must map language ids to their settings")),
  groups: v.optional(v.pipe(v.array(group, "must be a list"), v.nonEmpty("must not be empty"))),
});

const taskList = v.pipe(
  names,
  v.nonEmpty("must name at least one task"),
  v.transform((ids) => ids.map((id) => id.normalize("NFC").replace(/^\.\/|\/$/g, ""))),
  v.everyItem((id) => !/[\\/]|^\.*$/.test(id), "must name folders that lie directly beside this file"),
  v.check((ids) => new Set(ids.map((id) => id.toLowerCase())).size === ids.length, "must not name a task twice"),
);

const contestSchema = section({ title: v.optional(text), tasks: taskList, rules: v.optional(oneOf(RULES_NAMES)) });

/** CMS has a contest.yaml too. Its other keys are about accounts, tokens and the clock. */
const cmsContestSchema = v.object({ description: v.optional(v.string()), tasks: taskList });

function parse<Schema extends v.GenericSchema>(schema: Schema, source: string, path: string): v.InferOutput<Schema> {
  const nonText = describeNonText(source);
  if (nonText) throw new UserError(`${path}: ${nonText}`);
  const { value, lineOf } = parseYaml(source, path);
  const data = value || {};
  if (Array.isArray(data)) throw new UserError(`${path}: line 1: the file must hold keys such as title, not a list`);
  const result = v.safeParse(schema, data, { abortPipeEarly: true });
  if (result.success) return result.output;
  const lines = result.issues.map(({ path: steps = [], message }) => {
    const keys = steps.map(({ key }) => key);
    const subject = keys.findLast((key) => typeof key === "string");
    return `${path}: line ${lineOf(keys)}: ${subject === undefined ? "the file" : quote(subject)} ${message}`;
  });
  throw new UserError(lines.join("\n"));
}

export function parseSettings(source: string, path: string): Settings {
  return parse(suiteSchema, source, path);
}

export function parseContestSettings(source: string, path: string): ContestSettings {
  const keys = keysOf(source);
  const isCms = keys.includes("name") && keys.includes("description");
  if (!isCms) return parse(contestSchema, source, path);
  const { description, tasks } = parse(cmsContestSchema, source, path);
  return { title: description || undefined, tasks, isForeign: true };
}
