import { listSome } from "../../../text.js";
import type { Contestant, SubmittedFile } from "../contestant.js";
import { GIVEN_DATA } from "../folder-names.js";
import type { ScanContext } from "../layouts/layout.js";
import { stemOf, TOOL_STEM } from "../source-names.js";
import type { Absent, TaskSubmission } from "../task-submission.js";
import { collectFiles, pathsOf } from "./collect-files.js";
import { describeInexact, isExact } from "./exact-names.js";
import type { PersonFiles } from "./person-files.js";
import { readOutputs } from "./read-outputs.js";
import { isSetUp, pickSources, readProgram } from "./read-program.js";
import { caseName, dropEarlierAttempts, type Source, sortFiles, type TaskFiles, taskOf } from "./sort-files.js";

/** Outputs beside a program are left over from trying it, or came with the cases. A script beside outputs made them. */
function beatsOutputs(source: Source, taskFiles: TaskFiles): boolean {
  if (taskFiles.outputs.length === 0) return true;
  if (!isSetUp(source, taskFiles)) return taskFiles.outputs.flat().every((file) => file && GIVEN_DATA.test(file.path));
  if (source.match !== "helper" && source.match !== "unnamed") return true;
  if (TOOL_STEM.test(stemOf(source.name))) return false;
  const answered = taskFiles.outputs.filter((files) => files?.some(({ path }) => !GIVEN_DATA.test(path))).length;
  return (
    answered * 2 <= taskFiles.task.caseIds.length ||
    taskFiles.others.some(({ name }) => /\.in$|^input\.txt$/i.test(name))
  );
}

function findFailure({ task }: TaskFiles, { naming, failures }: PersonFiles): Absent | undefined {
  const causes = failures.filter(({ of }) => (taskOf(of, naming) ?? naming.taskCalled(of.name) ?? task) === task);
  return causes.find(({ byJudge }) => byJudge) ?? causes[0];
}

function explainMissing({ task, outputs, others }: TaskFiles): Absent {
  if (outputs.length > 0) return { kind: "absent" };
  const rest = others.length > 0 ? `, only ${pathsOf(others)}` : "";
  return { kind: "absent", why: `nothing was handed in for ${task.id}${rest}` };
}

function refuse(why: string, { warn }: PersonFiles): TaskSubmission {
  warn(why);
  return { kind: "outputs", read: () => ({ kind: "absent", why }) };
}

/** Outputs never stand in for the program here: those that lie about are the samples' answers. */
function readExactly(taskFiles: TaskFiles, person: PersonFiles): TaskSubmission {
  const { task, sources, others } = taskFiles;
  const { owner } = person;
  const exact = { ...taskFiles, sources: sources.filter((source) => isExact(source, task, owner)), outputs: [] };
  const [first, ...alternatives] = pickSources(exact);
  if (first) return readProgram([first, ...alternatives], exact, person);
  const outputs = taskFiles.outputs.flatMap((each) => each ?? []);
  const failure = findFailure(taskFiles, person);
  const found = [sources, outputs, others].find(({ length }) => length > 0);
  if (failure || !found) return { kind: "outputs", read: () => failure ?? explainMissing(taskFiles) };
  const remedy = found === outputs ? '; outputs count with --only outputs, or "fileNames: lenient" in suite.yaml' : "";
  return refuse(describeInexact(found, task, owner) + remedy, person);
}

function readTaskFiles(taskFiles: TaskFiles, person: PersonFiles): TaskSubmission {
  const { naming, only, warn } = person;
  if (taskFiles.task.fileNames === "exact" && only !== "outputs") return readExactly(taskFiles, person);
  const [first, ...alternatives] = pickSources(taskFiles);
  const hasOutputs = taskFiles.outputs.length > 0;
  if (first && (only ? only === "programs" : beatsOutputs(first, taskFiles)))
    return readProgram([first, ...alternatives], only ? { ...taskFiles, outputs: [] } : taskFiles, person);
  if (only === "programs" ? hasOutputs : first && !hasOutputs) {
    const handedIn = first ? taskFiles.sources : taskFiles.outputs.flatMap((each) => each ?? []);
    return refuse(`--only ${only} leaves out ${pathsOf(handedIn)}, and no ${only} were handed in`, person);
  }
  if (first && !only)
    warn(
      `the outputs are graded, not ${pathsOf(taskFiles.sources)}; to grade a program, call it ${taskFiles.task.name} or use --only programs`,
    );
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
  for (const { why, of } of failures) if (!(taskOf(of, naming) ?? naming.taskCalled(of.name))?.isUnchosen) warn(why);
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
