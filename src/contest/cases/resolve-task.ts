import { posix, resolve } from "node:path";
import { noteProblem, UserError } from "../../errors.js";
import type { Entry } from "../../files/entry.js";
import { listSome, quote } from "../../text.js";
import { expandGroups } from "../groups.js";
import type { CheckerSpec, RawTask, SuiteFile, Task } from "../model.js";
import type { ReadOptions } from "../read-options.js";
import { RULES, type Rules } from "../rules.js";
import { PLAIN_FILE_NAME, type RulesName, type Settings } from "../settings.js";
import { headersIn } from "./checker-files.js";
import { chooseChecker, isInteractive } from "./choose-checker.js";
import { findGrader } from "./find-grader.js";
import { OUR_DEFAULT, resolveLimits } from "./limits.js";
import { EXPECTED_NAMES } from "./pair-files.js";
import { resolveGroups } from "./resolve-groups.js";
import { findBelow, readSettingsText } from "./small-files.js";

async function readSettings(file: Entry, ids: string[], warnings: string[]): Promise<Settings> {
  const { parseSettings } = await import("../parse-settings.js");
  const settings = parseSettings(readSettingsText(file, warnings), file.path);
  return { ...settings, groups: settings.groups && (await expandGroups(settings.groups, ids, file.path)) };
}

function filesOf(checker: CheckerSpec | undefined): Entry[] {
  if (checker?.kind !== "program") return [];
  return [checker.source, ...checker.headers, ...checker.dataFiles.values(), ...filesOf(checker.interactive?.checker)];
}

function warnOfStrays(
  { strays = [], folder }: RawTask,
  { checker, grader, generator }: Pick<Task, "checker" | "grader" | "generator">,
  solver?: string,
) {
  const ofGenerator = generator ? [generator.source, ...generator.headers] : [];
  const programs = [...filesOf(checker), ...(grader?.files.values() ?? []), ...ofGenerator];
  const own = [...programs.map(({ path }) => path), ...(solver ? [solver] : [])].map((path) => resolve(path));
  const isJurySolution = (path: string) =>
    ["solutions", "submissions"].some((name) => path.startsWith(`${folder?.path}/${name}/`));
  const paths = strays.map(({ path }) => path).filter((path) => !own.includes(resolve(path)) && !isJurySolution(path));
  if (paths.length === 0) return [];
  const mayBeChecker = checker.kind === "tokens" && strays.some(({ name }) => /check|^chk|^spj/i.test(name));
  const hint = mayBeChecker ? '; a checker is used only if suite.yaml names it under "checker"' : "";
  return [`not part of any case: ${listSome(paths)}; ${EXPECTED_NAMES}${hint}`];
}

/** The last wins, and its languages come first. */
function mergeLanguages(...layers: (Task["languages"] | undefined)[]): Task["languages"] {
  const ids = new Set(layers.toReversed().flatMap((layer) => Object.keys(layer ?? {})));
  return Object.fromEntries([...ids].map((id) => [id, Object.assign({}, ...layers.map((layer) => layer?.[id]))]));
}

function findSource(role: string, path: string, { file, folder }: SuiteFile): Entry {
  const source = findBelow(folder, path);
  if (source?.kind === "file") return source;
  throw new UserError(`${file.path}: the ${role} ${quote(path)} is no file in ${folder.path}`);
}

function findGenerator({ settings: suite }: RawTask, { generator: path }: Settings, checker: CheckerSpec) {
  if (path === undefined || !suite) return undefined;
  if (checker.kind === "snake" || isInteractive(checker)) {
    const task = checker.kind === "snake" ? "Snake, whose generator is built in" : "an interactive task";
    throw new UserError(`${suite.file.path}: "generator" has no effect on ${task}; remove it`);
  }
  const source = findSource("generator", path, suite);
  const beside = findBelow(suite.folder, posix.dirname(path.replaceAll("\\", "/")));
  return { source, headers: beside ? headersIn(beside) : [] };
}

function resolveIo(raw: RawTask, settings: Settings, rules: Rules, name: string) {
  const { inputFile = `${name}.in`, outputFile = `${name}.out` } = settings.name ? {} : raw;
  const io = settings.io ?? raw.io ?? rules.io ?? raw.usualIo ?? "either";
  if ([inputFile, outputFile].every((each) => PLAIN_FILE_NAME.test(each))) return { io, inputFile, outputFile };
  if (io !== "files") return { io, inputFile: "input.txt", outputFile: "output.txt" };
  throw new UserError(
    `task ${quote(raw.id)}: programs cannot use the files ${quote(inputFile)} and ${quote(outputFile)}; set a plain "name" in its suite.yaml`,
  );
}

/**
 * Flags win over suite.yaml, that over the package, that over the rules, and those over our defaults.
 * It throws at a slip in the settings, since whatever was said next would rest on a guess.
 */
export async function resolveTask(
  raw: RawTask & Pick<Task, "folder">,
  contestRules: RulesName | undefined,
  { flags, isSnakeBoard }: ReadOptions,
  warnings: string[],
): Promise<Task> {
  if (raw.unreadable) throw new UserError(raw.unreadable.problem);
  const file = raw.settings?.file;
  const ids = raw.cases.map(({ id }) => id);
  const settings = file ? await readSettings(file, ids, warnings) : {};
  const rulesName = flags.rules ?? settings.rules ?? contestRules;
  const rules = rulesName ? RULES[rulesName] : {};
  const givenName = settings.name ?? raw.name;
  const isSnake = () =>
    [raw.id, givenName].some((each) => each?.toLowerCase() === "snake") ||
    raw.cases.some(({ input }) => isSnakeBoard(input));
  const problems = [...(raw.problems ?? [])];
  // Commands that check no output can still use the task.
  let checker: CheckerSpec = { kind: "tokens" };
  try {
    checker = chooseChecker(raw, settings, rules, isSnake);
  } catch (error) {
    noteProblem(problems)(error);
  }
  const name = givenName ?? (checker.kind === "snake" ? "snake" : raw.id);
  const solver = settings.solver && raw.settings ? findSource("solver", settings.solver, raw.settings) : undefined;
  const generator = findGenerator(raw, settings, checker);
  const grader =
    settings.grader && raw.settings
      ? { ...findGrader(settings.grader, raw.settings, name), token: raw.grader?.token }
      : raw.grader;
  if (isInteractive(checker) && (settings.io ?? "standard") !== "standard")
    throw new UserError(`${file?.path}: "io" must be standard on an interactive task; remove it`);
  if (!settings.checker && checker.kind !== "snake" && raw.checkerWarning) warnings.push(raw.checkerWarning);
  warnings.push(...warnOfStrays(raw, { checker, grader, generator }, flags.solver ?? solver?.path));
  const limits = resolveLimits(raw, settings, flags, rulesName, warnings);
  const isTimeUnstated = limits.limitsFrom.time === OUR_DEFAULT && !settings.groups?.some(({ timeLimit }) => timeLimit);
  return {
    // Only a lone folder has further names, and its id is then a guess.
    ...(raw.aliases && settings.name ? { id: name } : { id: raw.id, aliases: raw.aliases }),
    title: settings.title ?? raw.title,
    name,
    folder: raw.folder,
    rules: rulesName,
    fileNames: settings.fileNames ?? raw.fileNames ?? rules.fileNames ?? "lenient",
    takesLooseSources: raw.takesLooseSources,
    sourceLimitKib: settings.sourceLimit ?? rules.sourceLimit,
    memory: settings.memory ?? rules.memory ?? "resident",
    solver,
    generator,
    grader,
    defines: raw.defines,
    derivesTimeLimit: isTimeUnstated && (settings.timeLimitFrom ?? rules.timeLimitFrom) === "solutions",
    ...resolveIo(raw, isInteractive(checker) ? { ...settings, io: "standard" } : settings, rules, name),
    checker,
    ...limits,
    ...resolveGroups(raw, settings, rules, checker, warnings),
    languages: mergeLanguages(rules.languages, raw.languages, settings.languages),
    settingsPath: file?.path,
    problems,
  };
}
