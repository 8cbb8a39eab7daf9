import { listSome } from "../../../text.js";
import type { Contestant, SubmittedFile } from "../contestant.js";
import { TEACHERS_DATA } from "../folder-names.js";
import type { ScanContext } from "../layouts/layout.js";
import type { Naming, TaskNaming } from "../naming.js";
import { stemOf, TOOL_STEM } from "../source-names.js";
import type { Absent, MisplacedFile, TaskSubmission } from "../task-submission.js";
import { collectFiles, type Failure, pathsOf } from "./collect-files.js";
import { describeInexact, exactPath, isExact } from "./exact-names.js";
import type { PersonFiles } from "./person-files.js";
import { readOutputs } from "./read-outputs.js";
import { canRun, pickSources, readProgram } from "./read-program.js";
import {
  allOutputs,
  caseName,
  dropEarlierAttempts,
  type Source,
  sortFiles,
  type TaskFiles,
  taskOf,
} from "./sort-files.js";

/** Whether to grade the source. Outputs beside a program are leftovers, but an unnamed script may just have made them. */
function beatsOutputs(source: Source, taskFiles: TaskFiles): boolean {
  const { task, outputs, others } = taskFiles;
  const isTeachers = ({ path }: SubmittedFile) => TEACHERS_DATA.test(path);
  if (outputs.length === 0) return true;
  if (!canRun(source, task)) return allOutputs(taskFiles).every(isTeachers);
  if (source.match !== "helper" && source.match !== "unnamed") return true;
  if (TOOL_STEM.test(stemOf(source.name))) return false;
  const answered = outputs.filter((files) => files && !files.every(isTeachers)).length;
  return answered * 2 <= task.caseIds.length || others.some(({ name }) => /\.in$|^input\.txt$/i.test(name));
}

function taskOfFailure({ file }: Failure, naming: Naming): TaskNaming | undefined {
  return taskOf(file, naming) ?? naming.taskCalled(file.name);
}

/** What names no task could have held any. */
function findFailure({ task }: TaskFiles, { naming, failures }: PersonFiles): Absent | undefined {
  const causes = failures.filter((failure) => (taskOfFailure(failure, naming) ?? task) === task);
  return causes.find(({ byJudge }) => byJudge) ?? causes[0];
}

function explainMissing({ task, outputs, others }: TaskFiles): Absent {
  if (outputs.length > 0) return { kind: "absent" };
  const rest = others.length > 0 ? `, only ${pathsOf(others)}` : "";
  return { kind: "absent", why: `nothing was handed in for ${task.id}${rest}` };
}

function refuse(why: string, { warn }: PersonFiles, misplaced?: MisplacedFile): TaskSubmission {
  warn(why);
  return { kind: "outputs", read: () => ({ kind: "absent", why }), misplaced };
}

/** The source that lenient names would have taken. */
function readMisplaced(taskFiles: TaskFiles, person: PersonFiles): MisplacedFile | undefined {
  const [first, ...alternatives] = pickSources(taskFiles);
  const work = first && readProgram([first, ...alternatives], taskFiles, { ...person, warn: () => {} });
  if (work?.kind !== "program") return undefined;
  const { program } = work;
  const extension = program.extension === ".C" ? ".cpp" : program.extension.toLowerCase();
  return { ...program, wanted: exactPath(taskFiles.task, person.owner, extension) };
}

/** Outputs never stand in for the program here: any that are there are taken for the samples' answers. */
function readExactly(taskFiles: TaskFiles, person: PersonFiles): TaskSubmission {
  const { task, sources, others } = taskFiles;
  const { owner } = person;
  const exact = { ...taskFiles, sources: sources.filter((source) => isExact(source, task, owner)), outputs: [] };
  const [first, ...alternatives] = pickSources(exact);
  if (first) return readProgram([first, ...alternatives], exact, person);
  const outputs = allOutputs(taskFiles);
  const failure = findFailure(taskFiles, person);
  const found = [sources, outputs, others].find(({ length }) => length > 0);
  if (failure || !found) return { kind: "outputs", read: () => failure ?? explainMissing(taskFiles) };
  const remedy = found === outputs ? '; outputs count with --only outputs, or "fileNames: lenient" in suite.yaml' : "";
  return refuse(describeInexact(found, task, owner) + remedy, person, readMisplaced(taskFiles, person));
}

function readTaskFiles(taskFiles: TaskFiles, person: PersonFiles): TaskSubmission {
  const { naming, only, warn } = person;
  const { task, sources, outputs } = taskFiles;
  if (task.fileNames === "exact" && only !== "outputs") return readExactly(taskFiles, person);
  const [first, ...alternatives] = pickSources(taskFiles);
  const refuseAll = (files: readonly SubmittedFile[]) =>
    refuse(`--only ${only} leaves out ${pathsOf(files)}, and no ${only} were handed in`, person);
  if (only === "programs") {
    if (first) return readProgram([first, ...alternatives], { ...taskFiles, outputs: [] }, person);
    if (outputs.length > 0) return refuseAll(allOutputs(taskFiles));
  } else if (only === "outputs") {
    if (first && outputs.length === 0) return refuseAll(sources);
  } else if (first) {
    if (beatsOutputs(first, taskFiles)) return readProgram([first, ...alternatives], taskFiles, person);
    const remedy = `to grade a program, call it ${task.name} or use --only programs`;
    warn(`the outputs are graded, not ${pathsOf(sources)}; ${remedy}`);
  }
  return readOutputs(taskFiles, findFailure(taskFiles, person) ?? explainMissing(taskFiles), naming, warn);
}

/** Never throws over anything a contestant handed in: trouble becomes an absent output and a warning. */
export async function readSubmission(
  owner: Contestant,
  context: ScanContext,
  choices: Pick<PersonFiles, "only" | "common" | "warn">,
): Promise<TaskSubmission[]> {
  const { naming } = context;
  const { common, warn } = choices;
  const { files, failures } = await collectFiles(owner, context, warn);
  for (const failure of failures) if (!taskOfFailure(failure, naming)?.isUnchosen) warn(failure.why);
  const sorted = sortFiles(files, owner.name.replace(/^.*\//, ""), naming, warn);
  const isUnreported = ({ path }: SubmittedFile) => !common.otherTasks.some((folder) => path.startsWith(`${folder}/`));
  const strays = sorted.strays.filter(isUnreported);
  if (strays.length > 0) {
    const expected = listSome(naming.tasks.map(({ name }) => `${name}.cpp`));
    warn(
      `no task matches ${pathsOf(strays)}; expected programs such as ${expected}, or outputs such as ${caseName(0, 0, naming)}.out`,
    );
  }
  const person = { ...choices, owner, naming, files, failures };
  return sorted.byTask.map((taskFiles) =>
    readTaskFiles({ ...dropEarlierAttempts(taskFiles, warn), others: taskFiles.others.filter(isUnreported) }, person),
  );
}
