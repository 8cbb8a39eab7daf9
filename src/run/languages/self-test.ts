import { JudgeError, UserError } from "../../errors.js";
import { readWhole } from "../../files/content.js";
import type { Conditions } from "../executor.js";
import { runProgram } from "../run-program.js";
import { describeHardLimit, findMemoryCap, LIMIT_REMEDY } from "../sandbox/inherited-limits.js";
import { type Files, INLINE_BYTES } from "../sandbox/launch.js";
import type { ToolchainLauncher } from "../toolchain-launcher.js";
import { compile } from "./compile.js";

const SELF_TEST_CPU_MS = 20_000;

async function findTrouble(
  launcher: ToolchainLauncher,
  source: string,
  given: Conditions,
  onToolCache: (files: Files) => void,
) {
  const { language } = launcher.toolchain;
  const build = await compile({ language, source }, launcher, { onToolCache });
  if (build.kind !== "built") return build.message;
  const cpuMs = SELF_TEST_CPU_MS / language.timeFactor;
  const conditions: Conditions = { ...given, cpuMs, io: "either", outputBytes: INLINE_BYTES };
  const run = await runProgram(launcher, build, { input: { content: Buffer.from("41\n") }, conditions });
  if (run.ending === "finished" && readWhole(run.output).toString().trim() === "42") return undefined;
  return run.detail ?? "it printed a wrong answer";
}

/**
 * Compiles and runs a real program, with no help from any cache, so that a broken set-up never becomes a verdict.
 * Gives what the compiler has cached for itself.
 */
export async function selfTest(launcher: ToolchainLauncher, conditions: Conditions): Promise<Files> {
  const { name, selfTest: source } = launcher.toolchain.language;
  let toolCache: Files = new Map();
  if (!source) return toolCache;
  const trouble = await findTrouble(launcher, source, conditions, (files) => {
    toolCache = files;
  }).catch((error) => {
    if (error instanceof JudgeError) return error.message;
    throw error;
  });
  if (trouble === undefined) return toolCache;
  const cap = findMemoryCap();
  const failure = `${name} fails its self-test, so its programs cannot be judged fairly`;
  throw new UserError(
    cap
      ? `${describeHardLimit(cap)}, and under it ${failure}; ${LIMIT_REMEDY}:\n${trouble}`
      : `${failure}; check its installation, its flags and the memory limit:\n${trouble}`,
  );
}
