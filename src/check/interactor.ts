import { once } from "../collections.js";
import { INTERACTOR_PATHS } from "../contest/interactor-calls.js";
import type { CheckerProgram, Task } from "../contest/model.js";
import { UserError } from "../errors.js";
import { digest } from "../files/digest.js";
import type { Input, Interactor } from "../run/executor.js";
import type { Language } from "../run/languages/language.js";
import type { CaseChecker, Checker, Finding } from "./checker.js";
import { findUnreadable, openFileCase, outputLimit, toInput } from "./file-case.js";
import { compileChecker } from "./program/compile-checker.js";
import { judgeInteraction } from "./program/judge-interaction.js";
import { compileJuryProgram, type JuryProgram, keyOf, loadJuryProgram, scalesOf } from "./program/jury-program.js";
import { CALL_PATHS } from "./protocols/protocol.js";

type Interactive = NonNullable<CheckerProgram["interactive"]>;

const NEEDS_PROGRAM: Finding = {
  verdict: "NO",
  reason: "missing-output",
  message: "the task is interactive, so it takes a program and no output files",
};

function startingWith({ spec, program, beside }: JuryProgram, { call, checker }: Interactive) {
  const besideFiles = Object.fromEntries(Array.from(beside, ([path, content]) => [path, toInput(content)]));
  return (input: Input, answer: Input): Interactor => ({
    program,
    args: [...call.args, ...(spec.args ?? [])],
    files: {
      ...besideFiles,
      ...(call.inputCopy && { [call.inputCopy]: input }),
      [INTERACTOR_PATHS.input]: input,
      [INTERACTOR_PATHS.answer]: answer,
    },
    stdin: call.opensPipes ? INTERACTOR_PATHS.input : undefined,
    programArgs: call.programArgs,
    unbuffers: call.unbuffers,
    rejection: call.rejection,
    feedback: CALL_PATHS.feedback,
    output: checker && INTERACTOR_PATHS.output,
  });
}

/** A checker program that runs together with the contestant's, and so is a part of each trial. */
export function prepareInteractor(
  task: Task,
  spec: CheckerProgram,
  interactive: Interactive,
  languages: readonly Language[],
): Checker {
  const problems = findUnreadable(task);
  if (task.solver)
    problems.push(
      `${task.solver.path}: an interactive task has no use for a reference solver; try it with "regress PROGRAM" or "validate --solutions"`,
    );
  const interactor = loadJuryProgram(spec, task, languages, problems);
  const checker = interactive.checker && loadJuryProgram(interactive.checker, task, languages, problems);
  return {
    problems,
    async open({ machine, spool }) {
      if (!interactor || problems.length > 0) throw new UserError(problems.join("\n"));
      await compileJuryProgram(interactor, await machine());
      const checkerOn = checker && (await compileChecker(checker, await machine()));
      const key = digest(keyOf(interactor), interactive.call, checker && keyOf(checker));
      const start = startingWith(interactor, interactive);
      const scales = scalesOf(task, spec);
      return task.cases.map((taskCase): CaseChecker => {
        const files = openFileCase(taskCase, spool, task);
        const scale = scales.get(taskCase.id) ?? { maximum: 0 };
        // The program never sees the input, so its encoding is no reason for a second run.
        const input = once(() => ({ content: files.input().content, digest: files.input().digest }));
        const answer = { content: files.answer(), digest: files.answerDigest() };
        const runChecker = checkerOn?.(files, scale);
        return {
          id: taskCase.id,
          outputBytes: outputLimit(2 * (input().content.length + answer.content.length)),
          isCostly: true,
          input,
          interactor: start(input(), answer),
          key: () => digest(key, scale, answer.digest),
          check: () => NEEDS_PROGRAM,
          checkInteraction: (run) => judgeInteraction(run, interactor, scale, runChecker),
        };
      });
    },
  };
}
