import pLimit from "p-limit";
import { isBlank } from "../../check/compare/cursor.js";
import type { ReadyTask } from "../../check/load-contest.js";
import { tidy } from "../../check/program/case-judge.js";
import { compileJurySource, loadJurySource } from "../../check/program/jury-program.js";
import { once } from "../../collections.js";
import type { JurySource } from "../../contest/model.js";
import { JudgeError, UserError } from "../../errors.js";
import { decodeText } from "../../files/decode.js";
import { digest } from "../../files/digest.js";
import type { Store } from "../../grade/cache/store.js";
import type { Runner } from "../../grade/runner.js";
import { JURY_LIMITS } from "../../run/executor.js";
import type { ToolRun } from "../../run/run-tool.js";

export interface GeneratorCall {
  readonly seed: number;
  readonly size: number;
}

export interface Caching {
  readonly store: Store;
  /** Replaces what it holds. */
  readonly isFresh: boolean;
}

const CPU_MS = 5000;
/** So many of the last calls are made twice. Those are the largest, and so the least likely to agree by chance. */
export const REPEATED_CALLS = 2;

export function showCall({ source }: JurySource, { seed, size }: GeneratorCall): string {
  return `${source.name} ${seed} ${size}`;
}

function findFailure({ exitCode, failure, stdout, stderr }: ToolRun): string | undefined {
  const lastWords = tidy(decodeText(stderr).trim().split("\n").at(-1));
  if (exitCode !== 0) return `failed: ${failure ?? `exit code ${exitCode}`}${lastWords && `: ${lastWords}`}`;
  if (isBlank(stdout)) return "printed nothing";
  return stdout.includes(0) ? "printed binary data" : undefined;
}

/** Gives the inputs that the task's generator prints, on this machine. Throws a `UserError` if it is at fault. */
export function inputsFrom(generator: JurySource, task: ReadyTask, runner: Runner, { store, isFresh }: Caching) {
  const { path } = generator.source;
  const program = loadJurySource(generator, task.allLanguages);
  const programKey = digest(program, runner.setup.sandbox);
  const compile = once(async () => compileJurySource("generator", path, program, await runner.machine()));
  const refuse = (call: GeneratorCall, cause: string) =>
    new UserError(`${path}: the generator, called as "${showCall(generator, call)}", ${cause}`);

  const generate = async (call: GeneratorCall, isRepeat: boolean): Promise<Buffer> => {
    const key = digest("generated", programKey, call, isRepeat);
    const kept = isFresh ? undefined : store.get<string>(key);
    if (kept) return Buffer.from(kept, "base64");
    const toolCall = { ...JURY_LIMITS, cpuMs: CPU_MS, args: [`${call.seed}`, `${call.size}`], files: new Map() };
    const run = await (await runner.machine()).runTool(program.language, await compile(), toolCall);
    if (run.kind === "fault") throw new JudgeError(`${path}: ${run.message}`);
    const failure = findFailure(run);
    if (failure) throw refuse(call, failure);
    store.set(key, run.stdout.toString("base64"));
    return run.stdout;
  };

  /** Starts no call after a failure, and names the first that failed, with any number of jobs. */
  const generateAll = async (calls: readonly GeneratorCall[], isRepeat: boolean) => {
    const errors = new Map<number, unknown>();
    const inputs = await pLimit(runner.setup.jobs).map(calls, (call, index) =>
      errors.size > 0 ? undefined : generate(call, isRepeat).catch((error) => void errors.set(index, error)),
    );
    if (errors.size > 0) throw errors.get(Math.min(...errors.keys()));
    return calls.map((call, index) => ({ call, input: inputs[index] ?? Buffer.alloc(0) }));
  };

  return async (calls: readonly GeneratorCall[]) => {
    const made = await generateAll(calls, false);
    const again = await generateAll(calls.slice(-REPEATED_CALLS), true);
    const changed = again.find(({ call, input }) => !made[calls.indexOf(call)]?.input.equals(input));
    if (changed) throw refuse(changed.call, "printed another input the second time; seed its random numbers with SEED");
    return made;
  };
}
