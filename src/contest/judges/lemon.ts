import { UserError } from "../../errors.js";
import type { Entry } from "../../files/entry.js";
import { listSome } from "../../text.js";
import { pairFiles } from "../cases/pair-files.js";
import { DIALECTS } from "../dialects.js";
import type { RawTask } from "../model.js";
import { requireOwnGrader } from "./parts/jury-files.js";
import { readContestFile } from "./parts/lemon-binary.js";
import { isContestFile } from "./parts/lemon-folder.js";
import { buildTask, ioOf } from "./reading/build-task.js";
import {
  type CheckerChoice,
  exactComparison,
  programChecker,
  reals,
  tokensByLine,
  warnIfPartial,
} from "./reading/checkers.js";
import { type Package, type Reader, refuse, showName } from "./reading/package.js";
import type { Setting } from "./reading/setting.js";
import type { Subtask } from "./reading/subtasks.js";

/** A dependency is stored among the inputs: a subtask's number, and then this. */
const DEPENDENCY = "_lemon_SUbtaskDEPENDENCE_fLAg";
const REFUSED_TYPES = { 0: "", 1: "", 2: "", 3: "a communication task", 4: "a communication task" };
/** Lemon's interactive tasks are function-call tasks. */
const INTERACTION = 2;
const USUAL_DIFF = "--ignore-space-change --text --brief";

const isDependency = (file: Setting) => file.requiredText().endsWith(DEPENDENCY);

function readSubtask(pack: Package, data: Entry, entry: Setting, index: number): Subtask {
  const listed = entry.get("inputFiles").list();
  const inputs = listed.filter((file) => !isDependency(file));
  const answers = entry.get("outputFiles").list();
  if (inputs.length !== answers.length) entry.fail(`has ${inputs.length} inputs and ${answers.length} outputs`);
  const milliseconds = entry.get("timeLimit").number();
  const limits = { timeSeconds: milliseconds && milliseconds / 1000, memoryMib: entry.get("memoryLimit").number() };
  return {
    name: `${index + 1}`,
    points: entry.get("fullScore").requiredNumber(),
    scoring: "worst-case",
    needs: listed.filter(isDependency).map((file) => file.requiredText().replace(DEPENDENCY, "")),
    tests: inputs.map((input, position) => ({
      input: pack.file(input, [data]),
      answer: answers[position] && pack.file(answers[position], [data]),
      limits,
    })),
  };
}

function readChecker(pack: Package, data: Entry, task: Setting, hasNeeds: boolean): CheckerChoice {
  const mode = task.get("comparisonMode");
  const special = (protocol: "lemon" | "testlib") => {
    const judge = task.get("specialJudge");
    const choice = programChecker(pack, protocol, DIALECTS.lemon, judge.place, judge.requiredText(), data);
    const rule = `${task.place}: part of a dependency's points is enough in Lemon; here it must be passed whole`;
    return hasNeeds ? warnIfPartial(pack, choice, rule) : choice;
  };
  const diff = () => {
    const flags = task.get("diffArguments");
    if ((flags.text() ?? USUAL_DIFF) !== USUAL_DIFF) flags.fail("asks for an outside diff, which is not run");
    return { ...tokensByLine("counted"), checkerWarning: `${mode.place} asks for diff; here tokens are compared` };
  };
  const modes = {
    0: () => exactComparison(mode.place),
    1: () => tokensByLine("counted"),
    2: diff,
    3: () => reals(Number(`1e-${task.get("realPrecision").count(30) ?? 3}`)),
    4: () => special("lemon"),
    5: () => special("testlib"),
  };
  return (mode.choice(modes) ?? modes[1])();
}

/** The deepest folder that holds all the files. */
function folderOf(pack: Package, files: readonly Entry[], folder: Entry): Entry {
  const inner = pack.list(folder).find(({ path }) => files.every((file) => file.path.startsWith(`${path}/`)));
  return inner && files.length > 0 ? folderOf(pack, files, inner) : folder;
}

function idOf(task: Setting): string {
  return task.get("sourceFileName").text() ?? task.get("problemTitle").text() ?? task.get("sourceFileName").missing();
}

async function readTask(pack: Package, source: Entry, task: Setting, isLone: boolean): Promise<RawTask> {
  const data = pack.find("data") ?? task.fail("has no folder data/ beside this file");
  const title = task.get("problemTitle").text();
  const id = idOf(task);
  const place = `${source.path}: the task ${showName(id)}`;
  const refused = task.get("taskType").choice(REFUSED_TYPES);
  if (refused) refuse(place, refused);
  const isAnswersOnly = task.get("taskType").number() === 1;
  if (isAnswersOnly) pack.warn(`${place} takes only output files in Lemon; here programs are graded too`);
  const compilers = task.get("compilerConfiguration");
  compilers.ignore(...compilers.keys().filter((name) => compilers.untracked().get(name).text() === "default"));
  task.ignore("comparisonMode", "specialJudge", "diffArguments", "realPrecision");
  task.ignore("inputFileName", "outputFileName");
  if (!isAnswersOnly || task.untracked().get("answerFileExtension").text() === "out")
    task.ignore("answerFileExtension");
  const fileName = (side: string, check: string, extension: string) =>
    task.get(check).flag() ? undefined : (task.get(`${side}FileName`).text() ?? `${id}${extension}`);
  const input = fileName("input", "standardInputCheck", ".in");
  const output = fileName("output", "standardOutputCheck", ".out");

  const subtasks = task
    .get("testCases")
    .list()
    .map((entry, index) => readSubtask(pack, data, entry, index));
  if (subtasks.length === 0) throw new UserError(`${place} has no cases`);
  const inputs = subtasks.flatMap(({ tests }) => tests.map((test) => test.input));
  const own = folderOf(pack, inputs, data);
  const hasNeeds = subtasks.some(({ needs }) => needs?.length);
  const settings = isLone ? pack.suite(pack.named, own, data, pack.root) : pack.suite(own);
  if (task.get("taskType").number() === INTERACTION) {
    await requireOwnGrader(settings, place, "an interactive task, built with the jury's own files");
    task.ignore("interactor", "interactorName", "grader");
  }
  return buildTask(pack, {
    source,
    id,
    name: id,
    folder: own,
    fileNames: isAnswersOnly ? "lenient" : undefined,
    takesLooseSources: !task.get("subFolderCheck").flag(),
    title: isLone || title === id ? undefined : title,
    ...ioOf(pack, place, input, output),
    base: settings?.folder ?? (isLone && pack.named !== pack.root ? pack.named : own),
    settings,
    subtasks,
    checker: () => readChecker(pack, data, task, hasNeeds),
  });
}

/** The tasks whose inputs all lie in the folder that the user named. */
async function tasksOf(pack: Package, file: Entry) {
  const contest = (await readContestFile(pack, file)).ignore("version", "contestants");
  const isNamed = (input: Setting) =>
    isDependency(input) || pack.find(`data/${input.requiredText()}`)?.path.startsWith(`${pack.named.path}/`);
  const isWanted = (task: Setting) => {
    const inputs = task
      .untracked()
      .get("testCases")
      .list()
      .flatMap((entry) => entry.get("inputFiles").list());
    return pack.named === pack.root || (inputs.length > 0 && inputs.every(isNamed));
  };
  return { file, title: contest.get("contestTitle").text(), tasks: contest.get("tasks").list().filter(isWanted) };
}

export const claims: Reader["claims"] = (pack, file) => {
  if (!isContestFile(file)) return false;
  if (pack.list(pack.find("data")).length > 0) return true;
  if (pairFiles(pack.root).cases.some(({ input }) => !input.path.startsWith(`${pack.root.path}/source/`))) return false;
  throw new UserError(`${file.path}: Lemon keeps the cases in data/ beside this file, and that is missing or empty`);
};

export const read: Reader["read"] = async (pack, files) => {
  const all = await Promise.all(files.map((file) => tasksOf(pack, file)));
  const contests = all.filter(({ tasks }) => tasks.length > 0);
  if (contests.length > 1) {
    const paths = listSome(contests.map(({ file }) => file.path));
    throw new UserError(`${paths}: each is a contest; keep one, or name one task's folder in data/ with --cases`);
  }
  const [contest] = contests;
  if (!contest) return undefined;
  const { file, title, tasks } = contest;
  const rawTasks: RawTask[] = [];
  for (const task of tasks) {
    const raw = await pack.readTask(idOf(task), () => readTask(pack, file, task, tasks.length === 1));
    // The keys of a task that is left out or refused need no warning.
    if (raw.cases.length === 0) task.ignoreAll();
    rawTasks.push(raw);
  }
  return { title, tasks: rawTasks };
};
