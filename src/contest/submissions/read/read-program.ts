import { readWhole } from "../../../files/content.js";
import { count } from "../../../text.js";
import type { SubmittedFile } from "../contestant.js";
import { splitSourceName, type TaskNaming } from "../naming.js";
import { type ProgramFile, SOURCE_LIMIT_BYTES, toProgramFile } from "../program-file.js";
import { describeMissingLanguage } from "../source-names.js";
import type { Absent, TaskSubmission } from "../task-submission.js";
import { pathsOf, unreadable } from "./collect-files.js";
import { isMisnamed } from "./exact-names.js";
import type { PersonFiles } from "./person-files.js";
import { readCandidates } from "./read-candidates.js";
import { allOutputs, SOURCE_MATCHES, type Source, type TaskFiles } from "./sort-files.js";

const MAX_COMPANIONS = 50;

export function canRun({ name }: SubmittedFile, task: TaskNaming): boolean {
  return task.extensions.has(splitSourceName(name).extension);
}

/** The sources that match best. One that cannot be run gives way to any that can, except to a helper. */
export function pickSources({ sources, task }: TaskFiles): Source[] {
  const solutions = sources.filter(({ match }) => match !== "helper");
  const candidates = solutions.length > 0 ? solutions : sources;
  const runnable = candidates.filter((source) => canRun(source, task));
  const usable = runnable.length > 0 ? runnable : candidates;
  const best = SOURCE_MATCHES.find((match) => usable.some((source) => source.match === match));
  return usable.filter(({ match }) => match === best);
}

/** A source that is too large is there, but has no bytes. */
function readSource(chosen: readonly [Source, ...Source[]], what: string): { kind: "source"; bytes?: Buffer } | Absent {
  const read = readCandidates(chosen, SOURCE_LIMIT_BYTES, what);
  if (read.kind === "absent") return read;
  try {
    return { kind: "source", bytes: read.kind === "found" ? readWhole(read.content) : undefined };
  } catch (error) {
    return unreadable(chosen[0], error);
  }
}

function refuseBySize({ source, bytes }: ProgramFile, { sourceLimitKib }: TaskNaming): string | undefined {
  if (bytes !== undefined && sourceLimitKib !== undefined && bytes > sourceLimitKib * 1024)
    return `the source file has ${count(bytes, "byte")}, over the limit of ${sourceLimitKib} KiB`;
  return source.trim() === "" ? "the source file is empty" : undefined;
}

export function readProgram(chosen: [Source, ...Source[]], taskFiles: TaskFiles, person: PersonFiles): TaskSubmission {
  const { owner, files, common, warn } = person;
  const { task } = taskFiles;
  const [file] = chosen;
  const missingLanguage = describeMissingLanguage(file.name, task);
  const what = `the program (${task.name}.cpp, ${task.name}.py, …)`;
  const read = readSource(missingLanguage ? [file] : chosen, what);
  if (read.kind === "absent") {
    warn(read.why ?? "");
    return { kind: "outputs", read: () => read };
  }
  const passedOver = [...taskFiles.sources.filter((source) => source !== file), ...allOutputs(taskFiles)];
  if (missingLanguage) warn(`${file.path}: ${missingLanguage}`);
  else if (passedOver.length > 0) warn(`the program ${file.path} is graded, not ${pathsOf(passedOver)}`);
  else if (!file.task && ["filed", "unnamed", "helper"].includes(file.match))
    warn(
      `${file.path} is not named ${task.name}; it is graded as the only source, but may be meant for something else`,
    );
  const program = toProgramFile(file.name, read.bytes);
  const companions = files
    .filter(({ entry }) => entry !== file.entry)
    .slice(0, MAX_COMPANIONS)
    .map(({ path }) => path);
  const refusal = missingLanguage ?? program.refusal ?? refuseBySize(program, task);
  const misnamed = isMisnamed(file, task, owner, common.usesTaskFolders);
  return { kind: "program", program: { ...program, path: file.path, companions, refusal, isMisnamed: misnamed } };
}
