import { groupBy } from "../../collections.js";
import { type Entry, splitName } from "../../files/entry.js";
import { listSome } from "../../text.js";
import { findCases } from "../cases/find-cases.js";
import { DEFAULT_TASK_NAME } from "../cases/pair-files.js";
import type { CaseFiles, RawContest } from "../model.js";
import type { ReadOptions } from "../read-options.js";
import { PLAIN_FILE_NAME } from "../settings.js";
import { GENERIC_STEM } from "../submissions/source-names.js";
import { isAmong } from "./choose-tasks.js";
import { unreadableTask } from "./read-folder.js";

/** Words that say what a file or folder holds, and not which task. */
export const GENERIC_NAME =
  /^((test)?[-_ ]?(cases?|data|s)?|in(puts?)?|out(puts?)?|package|problem|task|suite|secret|(ex_?)?samples?|examples?|subtasks?|sub|groups?|batch|small|medium|large|big|easy|hard)[-_ ]?\d*$/i;

function isSpecific(name: string | undefined): name is string {
  return name !== undefined && PLAIN_FILE_NAME.test(name) && !GENERIC_NAME.test(name);
}

function sharedBy(names: readonly string[]): string | undefined {
  const distinct = new Set(names.filter((name) => !/^(ex_?)?(samples?|examples?)$/i.test(name)));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

/** For a folder that is graded alone: what its inputs are called, or else the one folder in it, or else itself. */
function guessTaskName(folder: Entry, cases: readonly CaseFiles[]): string | undefined {
  const stems = cases.map(({ input }) => splitName(input.name.replace(/\.txt$/i, "")).stem.replace(/[-_. \d]+$/, ""));
  const stem = sharedBy(stems);
  const inner = sharedBy(cases.map(({ id }) => (id.includes("/") ? (id.split("/")[0] ?? "") : "")));
  // The inputs of "p1" are p11.in and so on, which would make it "p".
  const isNumbered = stem && folder.name.replace(/\d+$/, "") === stem;
  const names = [isNumbered ? folder.name : stem, inner, folder.name];
  return names.find(isSpecific);
}

/** The name that most sources have, if there are two of them or it is also their folder's. */
async function findCommonStem(root: Entry, { submissions, isSourceName }: ReadOptions): Promise<string | undefined> {
  if (submissions === undefined) return undefined;
  const sources = await (await import("./sample-paths.js")).samplePaths(submissions, isSourceName, root);
  const [stem] =
    [...groupBy(sources, (steps) => splitName(steps.at(-1) ?? "").stem)].find(
      ([name, same]) =>
        2 * same.length > sources.length && (same.length > 1 || (same[0].length > 2 && same[0].at(-2) === name)),
    ) ?? [];
  return isSpecific(stem) && !GENERIC_STEM.test(stem) && !isAmong(stem, [DEFAULT_TASK_NAME]) ? stem : undefined;
}

/** A folder of plain cases that is graded alone. */
export async function readLoneTask(root: Entry, options: ReadOptions): Promise<RawContest> {
  const { cases, settings, strays, foreignSettings, ...found } = findCases(root);
  const task = { id: DEFAULT_TASK_NAME, cases, strays, settings };
  const raw = { ...found, isLone: true, tasks: [task] };
  const ownName = guessTaskName(root, cases);
  const isSnake =
    isAmong(DEFAULT_TASK_NAME, [ownName ?? "", root.name]) ||
    cases.some(({ input, answer }) => options.isSnakeBoard(input) || (answer && options.isSnakeAnswer(answer)));
  if (isSnake) return raw;
  const id = ownName ?? (await findCommonStem(root, options)) ?? "task";
  const named = { ...raw, tasks: [{ ...task, id, aliases: [DEFAULT_TASK_NAME] }] };
  if (settings) return named;
  const deeper = foreignSettings.map(({ path }) => path);
  if (deeper.length > 0) {
    const problem = `${root.path}: other judges' settings lie deeper in it (${listSome(deeper, 3)}); give --cases one package, or the folder that directly holds them, or put a suite.yaml here to grade its files as one task`;
    return unreadableTask(id, { problem });
  }
  const folders = [...new Set(cases.flatMap((each) => /^(.*?)\//.exec(each.id)?.[1] ?? []))];
  if (folders.filter((name) => !GENERIC_NAME.test(name)).length < 2) return named;
  const warning = `the folders ${listSome(folders)} are read as parts of one task. If each is a task, write "tasks: [${folders.join(", ")}]" in ${root.path}/contest.yaml; if not, a suite.yaml there ends this warning`;
  return { ...named, warnings: [...raw.warnings, warning] };
}
