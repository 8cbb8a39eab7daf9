import { PLAIN_FILE_NAME } from "../contest/settings.js";
import { UserError } from "../errors.js";
import type { Entry } from "../files/entry.js";
import type { Program } from "../run/executor.js";
import { graderBuildOf } from "../run/languages/grader-builds.js";
import { languageFor } from "../run/languages/languages.js";
import type { ReadyTask } from "./load-contest.js";
import { loadProgram } from "./load-program.js";

/** Makes a source into a program for the task, with the grader that it is built with, or says why it cannot be one. */
export function programFor(
  task: ReadyTask,
  { source, extension = "" }: Pick<Program, "source" | "extension">,
): Program | { refusal: string } {
  const language = languageFor(extension, task.allLanguages);
  if (!language) return { refusal: `no language uses ${extension}` };
  if (!task.graders) return { language, source, extension };
  const files = task.graders.get(language);
  const build = graderBuildOf(language);
  if (!files || !build) {
    const offered = Array.from(task.graders.keys(), ({ name }) => name).sort();
    return { refusal: `this task has no grader for ${language.name}; it offers ${offered.join(", ")}` };
  }
  const { sourceName = task.name, prelude } = task.grader ?? {};
  const stem = build.stem(PLAIN_FILE_NAME.test(sourceName) ? sourceName : "solution", files, source);
  const sourceFile = stem + language.extensions[0];
  const taken = task.grader?.files.get(sourceFile);
  if (taken) throw new UserError(`${taken.path}: no file of the grader can have this name, since each source gets it`);
  const wrapper = prelude === undefined ? undefined : build.wrap?.(prelude, sourceFile);
  return { language, source, extension, grader: { files: { ...files, ...wrapper }, sourceFile } };
}

/** Reads a solution to the task that the user named. */
export function loadSolution(file: string | Entry, task: ReadyTask): Program {
  const program = programFor(task, loadProgram(file, task.allLanguages));
  if ("refusal" in program) throw new UserError(`${typeof file === "string" ? file : file.path}: ${program.refusal}`);
  return program;
}
