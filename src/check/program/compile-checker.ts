import { sum } from "../../collections.js";
import type { Scale } from "../../contest/checker-spec.js";
import { type Content, chunksOf, MIB } from "../../files/content.js";
import { decodeText } from "../../files/decode.js";
import { JURY_LIMITS } from "../../run/executor.js";
import type { Machine } from "../../run/machine.js";
import type { FileCase } from "../file-case.js";
import { CALL_PATHS, type Ruling } from "../protocols/protocol.js";
import { callingOf } from "../protocols/protocols.js";
import { compileJuryProgram, type JuryProgram } from "./jury-program.js";

const CPU_MS_FOR_EACH_MIB = 200;
const NOTHING = Buffer.alloc(0);

/** One run of the checker. */
export interface Check {
  readonly ruling: Ruling;
  readonly cpuMs: number;
  readonly isOutOfTime?: boolean;
  /** The fault is the machine's, and says nothing of the checker or of the output. */
  readonly isMachineFault?: boolean;
}

/** Runs the checker on one case. It gets `cpuMs`, but never more than its usual time, and more for large files. */
export type RunChecker = (output: Content, cpuMs?: number) => Promise<Check>;

function holds(output: Content, words: string): boolean {
  let tail = "";
  for (const chunk of chunksOf(output)) {
    const text = tail + chunk.toString("latin1").toLowerCase();
    if (text.includes(words.toLowerCase())) return true;
    tail = text.slice(-words.length);
  }
  return false;
}

export async function compileChecker(
  checker: JuryProgram,
  machine: Machine,
): Promise<(files: FileCase, scale: Scale) => RunChecker> {
  const { spec, program, beside } = checker;
  const build = await compileJuryProgram(checker, machine);
  const { args, outputPath = CALL_PATHS.output, emptyFiles = [], readsStandardInput, interpret } = callingOf(spec);
  return ({ input, answer }, scale) =>
    async (output, cpuMs = JURY_LIMITS.cpuMs) => {
      const given = new Map([
        ...beside,
        ...emptyFiles.map((name) => [name, NOTHING] as const),
        [CALL_PATHS.input, input().content],
        [outputPath, output],
        [CALL_PATHS.answer, answer()],
      ]);
      const mebibytes = Math.round(sum([...given.values()].map(({ length }) => length)) / MIB);
      const call = { ...scale, dialect: spec.dialect, outputHolds: (words: string) => holds(output, words) };
      const run = await machine.runTool(program.language, build, {
        args: [...args(call), ...(spec.args ?? [])],
        files: given,
        stdin: readsStandardInput ? outputPath : undefined,
        collect: CALL_PATHS.feedback,
        cpuMs: Math.min(cpuMs, JURY_LIMITS.cpuMs) + CPU_MS_FOR_EACH_MIB * mebibytes,
        memoryKib: JURY_LIMITS.memoryKib,
      });
      if (run.kind === "fault") return { ruling: { fault: run.message }, cpuMs: 0, isMachineFault: true };
      const { exitCode, failure = "it did not end", isOutOfTime } = run;
      if (exitCode === undefined) return { ruling: { fault: failure }, cpuMs: run.cpuMs, isOutOfTime };
      const written = new Map(Array.from(run.files, ([path, bytes]) => [path, decodeText(bytes)]));
      const reply = { exitCode, stdout: decodeText(run.stdout), stderr: decodeText(run.stderr), files: written };
      return { ruling: interpret(reply, call), cpuMs: run.cpuMs };
    };
}
