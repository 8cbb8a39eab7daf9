import { noteProblem, UserError } from "../../errors.js";
import { openPath } from "../../files/disk.js";
import type { Entry } from "../../files/entry.js";
import { listSome, quote } from "../../text.js";
import { defaultGroups, type Group, isSample, resolveGroups } from "../groups.js";
import type { CheckerSpec, Task, TaskDraft } from "../model.js";
import { RULES, type Rules } from "../rules.js";
import { type ContestFlags, type GroupSettings, PLAIN_FILE_NAME, type Settings } from "../settings.js";
import { chooseChecker } from "./choose-checker.js";
import { OUR_DEFAULT, settleLimits } from "./limits.js";
import { EXPECTED_NAMES } from "./pair-files.js";
import { findBelow, readSettingsText } from "./small-files.js";

export interface Surroundings {
  readonly flags: ContestFlags;
  readonly isSnakeBoard: (input: Entry) => boolean;
  readonly warnings: string[];
  readonly problems: string[];
}

async function readSettings(file: Entry, ids: string[], warnings: string[]): Promise<Settings> {
  const { parseSettings } = await import("../parse-settings.js");
  const settings = parseSettings(readSettingsText(file, warnings), file.path);
  return { ...settings, groups: settings.groups && (await resolveGroups(settings.groups, ids, file.path)) };
}

function warnOfUnscored(ids: string[], groups: readonly Group[]): string[] {
  const scored = new Set(groups.flatMap((group) => group.cases));
  const unscored = ids.filter((id) => !scored.has(id) && !isSample(id));
  return unscored.length > 0 ? [`in no group of suite.yaml, so worth no points: ${listSome(unscored)}`] : [];
}

function warnOfStrays({ strays = [] }: TaskDraft, checker: CheckerSpec): string[] {
  const own = checker.kind === "program" ? [checker.source, ...checker.headers].map(({ path }) => path) : [];
  const paths = strays.map(({ path }) => path).filter((path) => !own.includes(path));
  if (paths.length === 0) return [];
  const mayCheck = checker.kind === "tokens" && strays.some(({ name }) => /check|^chk|^spj/i.test(name));
  return [
    `not part of any case: ${listSome(paths)}; ${EXPECTED_NAMES}${mayCheck ? '; a checker is used only if suite.yaml names it under "checker"' : ""}`,
  ];
}

function withoutLimits({ timeLimit: _time, memoryLimit: _memory, ...group }: GroupSettings): Group {
  return group;
}

/** With no partial scores, the worst case and the product are both all or nothing. */
function simplify(group: Group, checker: CheckerSpec): Group {
  const isSame = checker.kind !== "program" && (group.scoring === "worst-case" || group.scoring === "product");
  return isSame ? { ...group, scoring: "all-or-nothing" } : group;
}

function mergeLanguages(packaged: Task["languages"] = {}, own: Task["languages"] = {}): Task["languages"] {
  const ids = Object.keys({ ...own, ...packaged });
  return Object.fromEntries(ids.map((id) => [id, { ...packaged[id], ...own[id] }]));
}

function findSolver({ settings: place }: TaskDraft, { solver }: Settings, flags: ContestFlags): Entry | undefined {
  if (flags.solver !== undefined) return openPath(flags.solver, "follow");
  if (solver === undefined || !place) return undefined;
  const source = findBelow(place.folder, solver);
  if (source?.kind === "file") return source;
  throw new UserError(`${place.file.path}: the solver ${quote(solver)} is no file in ${place.folder.path}`);
}

/** Lays suite.yaml, the flags and the defaults over what a folder or package says. */
export async function settleTask(draft: TaskDraft & Pick<Task, "folder">, surroundings: Surroundings): Promise<Task> {
  const { flags, isSnakeBoard, warnings, problems } = surroundings;
  const ids = draft.cases.map(({ id }) => id);
  const file = draft.settings?.file;
  const settings = (file && (await readSettings(file, ids, warnings).catch(noteProblem(problems)))) ?? {};
  const rulesName = flags.rules ?? settings.rules;
  const rules: Rules = rulesName ? RULES[rulesName] : {};
  const givenName = settings.name ?? draft.name;
  const isSnake = () =>
    [draft.id, givenName].some((each) => each?.toLowerCase() === "snake") ||
    draft.cases.some(({ input }) => isSnakeBoard(input));
  let checker: CheckerSpec = { kind: "tokens" };
  try {
    checker = chooseChecker(draft, settings, isSnake);
  } catch (error) {
    noteProblem(problems)(error);
  }
  const name = givenName ?? (checker.kind === "snake" ? "snake" : draft.id);
  if (checker === draft.checker && draft.checkerWarning) warnings.push(draft.checkerWarning);
  warnings.push(...warnOfStrays(draft, checker));
  const ownGroups = settings.groups?.map(withoutLimits);
  if (ownGroups) warnings.push(...warnOfUnscored(ids, ownGroups));
  const { inputFile = `${name}.in`, outputFile = `${name}.out` } = settings.name ? {} : draft;
  const io = settings.io ?? draft.io ?? rules.io ?? "either";
  const hasPlainFiles = [inputFile, outputFile].every((each) => PLAIN_FILE_NAME.test(each));
  if (!hasPlainFiles && io === "files") {
    problems.push(
      `task ${quote(draft.id)}: programs cannot use the files ${quote(inputFile)} and ${quote(outputFile)}; set a plain "name" in its suite.yaml`,
    );
  }
  const limits = settleLimits(draft, settings, settings.groups ?? [], flags, { name: rulesName, limits: rules });
  return {
    id: draft.id,
    folder: draft.folder,
    rules: rulesName,
    fileNames: settings.fileNames ?? rules.fileNames ?? "lenient",
    sourceLimitKib: settings.sourceLimit ?? rules.sourceLimit,
    memory: settings.memory ?? rules.memory ?? "resident",
    solver: findSolver(draft, settings, flags),
    derivesTimeLimit:
      limits.limitsFrom.time === OUR_DEFAULT && (settings.timeLimitFrom ?? rules.timeLimitFrom) === "solutions",
    title: settings.title ?? draft.title,
    name,
    io,
    ...(hasPlainFiles ? { inputFile, outputFile } : { inputFile: "input.txt", outputFile: "output.txt" }),
    checker:
      settings.ignoreCase === undefined || checker.kind === "snake" || checker.kind === "program"
        ? checker
        : { ...checker, ignoresCase: settings.ignoreCase },
    ...limits,
    groups: (ownGroups ?? draft.groups ?? defaultGroups(ids)).map((group) => simplify(group, checker)),
    languages: mergeLanguages(mergeLanguages(rules.languages, draft.languages), settings.languages),
    settingsPath: file?.path,
  };
}
