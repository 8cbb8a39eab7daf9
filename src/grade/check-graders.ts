import { toInput } from "../check/file-case.js";
import type { ReadyTask } from "../check/load-contest.js";
import { programFor } from "../check/task-program.js";
import { JudgeError, UserError } from "../errors.js";
import { MIB } from "../files/content.js";
import type { Outcome, Program } from "../run/executor.js";
import { graderBuildOf } from "../run/languages/grader-builds.js";
import { isGraderBroken, withoutExplanation } from "../run/languages/grader-messages.js";
import type { Language } from "../run/languages/language.js";
import type { RunRequest } from "./run-request.js";
import { conditionsOf } from "./run-setup.js";

/** The grader with a source that defines nothing. */
function emptyProgram(task: ReadyTask, language: Language): Program | undefined {
  const program = programFor(task, { source: "", extension: language.extensions[0] });
  if ("refusal" in program || !program.grader) return undefined;
  return { ...program, source: graderBuildOf(language)?.emptySource(program.grader) ?? "" };
}

function describeBroken(task: ReadyTask, { language, grader }: Program, outcome: Outcome): string | undefined {
  if (outcome.kind === "fault") throw new JudgeError(`the grader of ${task.id} could not be tried: ${outcome.message}`);
  if (!grader) return undefined;
  const names = Object.keys(grader.files);
  const pathsOf = (some: readonly string[]) =>
    some.flatMap((name) => task.grader?.files.get(name)?.path ?? []).join(", ");
  if (names.every((name) => !grader.files[name]?.trim())) return `${pathsOf(names)}: the grader is empty`;
  if (outcome.kind !== "compile-error") return undefined;
  const said = withoutExplanation(outcome.message);
  if (!isGraderBroken(said, grader, language)) return undefined;
  const blamed = names.filter((name) => said.includes(name));
  const saved = `each source is saved beside it as ${grader.sourceFile}`;
  return `${pathsOf(blamed.length > 0 ? blamed : names)}: the grader does not compile as ${language.name} (${saved}):\n${said}`;
}

/**
 * Throws if the grader of one of these programs would give everyone a compile error.
 * It is compiled by whatever will run them, so with a queue this machine needs no compiler.
 */
export async function checkGraders(
  task: ReadyTask,
  programs: readonly Program[],
  run: (requests: readonly RunRequest[]) => Promise<void>,
): Promise<void> {
  const languages = new Set(programs.flatMap(({ language, grader }) => (grader ? language : [])));
  if (languages.size === 0) return;
  const input = toInput(Buffer.alloc(0));
  const trials = [{ input, conditions: conditionsOf(task, task.limits, MIB) }];
  const tried = [...languages].flatMap((language) => emptyProgram(task, language) ?? []);
  const outcomes = new Map<Program, Outcome>();
  await run(
    tried.map((program) => ({ program, trials, onChecked: (_, { outcome }) => outcomes.set(program, outcome) })),
  );
  const problems = [...outcomes].flatMap(([program, outcome]) => describeBroken(task, program, outcome) ?? []);
  if (problems.length > 0) throw new UserError(problems.sort().join("\n"));
}
