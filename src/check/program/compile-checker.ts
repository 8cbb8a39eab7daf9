import { sum } from "../../collections.js";
import type { Scale } from "../../contest/checker-spec.js";
import type { CheckerProgram } from "../../contest/model.js";
import { JudgeError, UserError } from "../../errors.js";
import { type Content, chunksOf, MIB } from "../../files/content.js";
import { decodeText } from "../../files/decode.js";
import type { Program } from "../../run/executor.js";
import type { Machine } from "../../run/machine.js";
import type { FileCase } from "../file-case.js";
import { CALL_PATHS, type Ruling } from "../protocols/protocol.js";
import { callingOf } from "../protocols/protocols.js";

const MEMORY_KIB = 2048 * 1024;
const BASE_CPU_MS = 10_000;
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
  spec: CheckerProgram,
  program: Program,
  beside: ReadonlyMap<string, Content>,
  machine: Machine,
): Promise<(files: FileCase, scale: Scale) => RunChecker> {
  const { language } = program;
  const io = { io: "either", inputFile: "test.in", outputFile: "test.out" } as const;
  await machine.prepare([language], { cpuMs: BASE_CPU_MS, memoryKib: MEMORY_KIB, outputBytes: MIB, ...io });
  const build = await machine.compile(program);
  if (build.kind === "fault") throw new JudgeError(`${spec.source.path}: ${build.message}`);
  if (build.kind === "compile-error")
    throw new UserError(`${spec.source.path}: the checker does not compile:\n${build.message}`);
  const { args, outputPath = CALL_PATHS.output, emptyFiles = [], readsStandardInput, interpret } = callingOf(spec);
  return ({ input, answer }, scale) =>
    async (output, cpuMs = BASE_CPU_MS) => {
      const given = new Map([
        ...beside,
        ...emptyFiles.map((name) => [name, NOTHING] as const),
        [CALL_PATHS.input, input().content],
        [outputPath, output],
        [CALL_PATHS.answer, answer()],
      ]);
      const mebibytes = Math.round(sum([...given.values()].map(({ length }) => length)) / MIB);
      const call = { ...scale, dialect: spec.dialect, outputHolds: (words: string) => holds(output, words) };
      const run = await machine.runTool(language, build, {
        args: [...args(call), ...(spec.args ?? [])],
        files: given,
        stdin: readsStandardInput ? outputPath : undefined,
        collect: CALL_PATHS.feedback,
        cpuMs: Math.min(cpuMs, BASE_CPU_MS) + CPU_MS_FOR_EACH_MIB * mebibytes,
        memoryKib: MEMORY_KIB,
      });
      if (run.kind === "fault") return { ruling: { fault: run.message }, cpuMs: 0, isMachineFault: true };
      const { exitCode, failure = "it did not end", isOutOfTime } = run;
      if (exitCode === undefined) return { ruling: { fault: failure }, cpuMs: run.cpuMs, isOutOfTime };
      const written = new Map(Array.from(run.files, ([path, bytes]) => [path, decodeText(bytes)]));
      const reply = { exitCode, stdout: decodeText(run.stdout), stderr: decodeText(run.stderr), files: written };
      return { ruling: interpret(reply, call), cpuMs: run.cpuMs };
    };
}
