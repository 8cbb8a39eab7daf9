import type { ReadyTask } from "../../check/load-contest.js";
import { programFor } from "../../check/task-program.js";
import { groupBy } from "../../collections.js";
import type { Solution } from "../../contest/solutions/solution.js";
import { type ProgramFile, readProgramFile } from "../../contest/submissions/program-file.js";
import { UserError } from "../../errors.js";
import type { Program } from "../../run/executor.js";
import { languageFor } from "../../run/languages/languages.js";
import { checkGraders } from "../check-graders.js";
import type { Runner } from "../runner.js";

export interface JuryProgram {
  readonly solution: Solution;
  readonly file: ProgramFile;
  readonly program: Program;
}

export interface NotRun {
  readonly solution: Solution;
  readonly reason: string;
  /** It is this machine, or the workers, that lack something, or the grader that is broken. */
  readonly byMachine?: boolean;
}

/** Old packages take Python 2 for granted: a print statement, or a name that is used and never defined. */
function isPython2({ extension, source }: ProgramFile): boolean {
  if (extension === ".py2") return true;
  if (extension !== ".py" || /^#!.*py(thon|py)3/.test(source)) return false;
  const uses = (name: string) =>
    new RegExp(`^[^#\\n]*\\b${name}\\b`, "m").test(source) &&
    !new RegExp(`${name}\\s*=|def ${name}|NameError`).test(source);
  return /^#!.*py(thon|py)2|^[ \t]*print +["'\w]/m.test(source) || uses("raw_input") || uses("xrange");
}

function load(solution: Solution, task: ReadyTask): JuryProgram | NotRun {
  if (solution.obstacle) return { solution, reason: solution.obstacle };
  try {
    const read = readProgramFile(solution.source);
    if (isPython2(read)) return { solution, reason: "it is Python 2" };
    const file = read.extension === ".py3" ? { ...read, extension: ".py" } : read;
    if (!languageFor(file.extension, task.allLanguages))
      return { solution, reason: `no language is set up for ${file.extension || "a name with no extension"}` };
    const program = programFor(task, file);
    return "refusal" in program ? { solution, reason: program.refusal } : { solution, file, program };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { solution, reason: error.message.replace(`${solution.source.path}: `, "") };
  }
}

/** Hands the solutions to `run` a language at a time, so that a missing compiler stops only its own. */
export async function runSolutions<Value>(
  solutions: readonly Solution[],
  task: ReadyTask,
  runner: Runner,
  run: (programs: readonly JuryProgram[]) => Promise<Value[]>,
): Promise<{ values: Value[]; notRun: NotRun[] }> {
  const loaded = solutions.map((solution) => load(solution, task));
  const notRun = loaded.filter((each) => "reason" in each);
  const values: Value[] = [];
  const programs = loaded.filter((each) => "program" in each);
  for (const alike of groupBy(programs, ({ program }) => program.language).values()) {
    try {
      await checkGraders(task, [alike[0].program], (requests) => runner.run(requests));
      values.push(...(await run(alike)));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      notRun.push(...alike.map(({ solution }) => ({ solution, reason: error.message, byMachine: true })));
    }
  }
  return { values, notRun };
}
