import type { Scale } from "../../contest/checker-spec.js";
import { maximaOf } from "../../contest/groups.js";
import type { CheckerProgram, JurySource, Task } from "../../contest/model.js";
import { readProgramFile } from "../../contest/submissions/program-file.js";
import { JudgeError, noteProblem, UserError } from "../../errors.js";
import { type Content, MIB } from "../../files/content.js";
import { digest, digestContent } from "../../files/digest.js";
import type { Build } from "../../run/build.js";
import { JURY_LIMITS, type Program } from "../../run/executor.js";
import type { Language } from "../../run/languages/language.js";
import type { Machine } from "../../run/machine.js";
import { loadProgram } from "../load-program.js";
import { openFilesBeside } from "./files-beside.js";

/** A checker or an interactor, with its files read. */
export interface JuryProgram {
  readonly spec: CheckerProgram;
  readonly program: Program;
  readonly beside: ReadonlyMap<string, Content>;
}

export function loadJurySource(spec: JurySource, languages: readonly Language[]): Program {
  const headers = Object.fromEntries(spec.headers.map((header) => [header.name, readProgramFile(header).source]));
  const program = loadProgram(spec.source, languages);
  // The compiler looks beside the source only for a name in quotes.
  const source = program.source.replace(/^([ \t]*#[ \t]*include[ \t]*)<(testlib\.h)>/gm, '$1"$2"');
  return { ...program, source, headers };
}

/** What is wrong with its files is added to `problems`. */
export function loadJuryProgram(
  spec: CheckerProgram,
  task: Task,
  languages: readonly Language[],
  problems: string[],
): JuryProgram | undefined {
  try {
    return { spec, program: loadJurySource(spec, languages), beside: openFilesBeside(spec, task) };
  } catch (error) {
    return noteProblem(problems)(error);
  }
}

/** Its files count by their contents. Reports hold a digest of this, so the order of the parts is fixed. */
export function keyOf({ spec, program, beside }: JuryProgram): string {
  const { kind, source, headers, dataFiles, folder, scales, interactive, protocol, dialect, args, ...others } = spec;
  const besideKey = Array.from(beside, ([file, content]) => [file, digestContent(content)]);
  return digest(program, protocol, dialect, args, besideKey, ...Object.entries(others));
}

export async function compileJurySource(
  role: string,
  path: string,
  program: Program,
  machine: Machine,
): Promise<Build> {
  const io = { io: "either", inputFile: "test.in", outputFile: "test.out" } as const;
  await machine.prepare([program.language], { ...JURY_LIMITS, outputBytes: MIB, ...io });
  const build = await machine.compile(program);
  if (build.kind === "built") return build;
  if (build.kind === "fault") throw new JudgeError(`${path}: ${build.message}`);
  throw new UserError(`${path}: the ${role} does not compile:\n${build.message}`);
}

export function compileJuryProgram({ spec, program }: JuryProgram, machine: Machine): Promise<Build> {
  return compileJurySource(spec.interactive ? "interactor" : "checker", spec.source.path, program, machine);
}

/** A case is checked once, so the first of its groups that has points counts. */
export function scalesOf({ groups }: Task, { scales = new Map() }: CheckerProgram): Map<string, Scale> {
  const ofGroups = groups
    .filter(({ points }) => points > 0)
    .flatMap((group) => maximaOf(group).map((maximum, index) => [group.cases[index] ?? "", { maximum }] as const));
  return new Map([...ofGroups.reverse(), ...scales]);
}
