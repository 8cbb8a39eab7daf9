import { describeTrace, type Fault, type Trace } from "../../../causes/english/faults.js";
import type { Checked } from "../../../grade/cache/runs.js";
import type { Diagnosis } from "../../../grade/report.js";
import type { CheckedTrial } from "../../../grade/run-request.js";
import type { Runner } from "../../../grade/runner.js";
import type { Program, Trial } from "../../../run/executor.js";
import { withLanguage } from "../with-language.js";
import { findFatal, readFaults } from "./traces.js";

// -Og runs three times as fast as -O0, and lets GCC see unset variables. _GLIBCXX_DEBUG would make a heap's push linear.
const SANITIZERS = [
  "-Og",
  "-g1",
  "-fsanitize=address,undefined",
  "-fno-sanitize=object-size",
  "-D_GLIBCXX_ASSERTIONS",
  "-Wuninitialized",
];
const RECENT_GCC = ["-fsanitize=bounds-strict", "-ftrivial-auto-var-init=zero", "-fno-diagnostics-show-caret"];
const C_BUILDS = [[...SANITIZERS, ...RECENT_GCC], SANITIZERS];

/** By language, the flags that add run-time checks. A later set is for a compiler that refuses the one before. */
const CHECKED_BUILDS = new Map([
  ["c", C_BUILDS],
  ["cpp", C_BUILDS],
  ["pascal", [["-O-", "-gl", "-Cr", "-Co"]]],
  ["rust", [["-Coverflow-checks=on"]]],
]);

const EXTRA_CPU_MS = 1000;
const EXTRA_MEMORY_KIB = 512 * 1024;
// Short frames, because little of standard error is kept. Finding leaks would need ptrace.
const FRAMES = "stack_trace_format='at %s:%l'";
const ENVIRONMENT = [
  `ASAN_OPTIONS=detect_leaks=0:handle_abort=1:handle_sigill=1:print_legend=0:${FRAMES}`,
  `UBSAN_OPTIONS=print_stacktrace=1:${FRAMES}`,
];

export interface Target {
  readonly runner: Runner;
  readonly program: Program;
  readonly isFresh?: boolean;
}

export interface SanitizedRun extends Pick<Trace, "failure"> {
  readonly faults: readonly Fault[];
  readonly isFinished?: boolean;
  readonly isAccepted?: boolean;
  readonly warnings?: string;
}

export function canSanitize({ language }: Program): boolean {
  return CHECKED_BUILDS.has(language.id);
}

function withFlags(program: Program, flags: readonly string[]): Program {
  const { language } = program;
  // The language's own `env` holds for the compiler too, and would rule out the precompiled header.
  const run = ["env", ...ENVIRONMENT, ...language.run];
  return withLanguage(program, { flags: [...language.flags, ...flags], run });
}

function readRun({ outcome, finding }: Checked, program: Program): SanitizedRun {
  if (outcome.kind === "fault") return { faults: [], failure: "not-run" };
  if (outcome.kind === "compile-error") {
    const isMissing = /\b(lib|l)?(asan|ubsan)|clang_rt/i.test(outcome.message);
    return { faults: [], failure: isMissing ? "not-installed" : "not-built" };
  }
  const { errors = "", ending, compilerSaid } = outcome;
  const faults = readFaults(errors, program);
  const isFinished = ending === "finished";
  const hasEnded = isFinished || ending === "crashed";
  const isBroken = faults.length === 0 && /Sanitizer|lib(a|ub)san|ASan/.test(errors);
  return {
    faults,
    isFinished,
    isAccepted: isFinished && finding?.verdict === "AC",
    warnings: compilerSaid,
    failure: isBroken ? "not-installed" : hasEnded ? undefined : "over-limit",
  };
}

/** Builds a program again with its language's run-time checks, and runs it once. */
export async function runSanitized({ runner, program, isFresh }: Target, trial: CheckedTrial): Promise<SanitizedRun> {
  const { cpuMs, memoryKib } = trial.conditions;
  const conditions = {
    ...trial.conditions,
    cpuMs: cpuMs + EXTRA_CPU_MS,
    memoryKib: memoryKib + EXTRA_MEMORY_KIB,
    countsDeclared: false,
  };
  let run: SanitizedRun = { faults: [], failure: "not-run" };
  const onChecked = (_: number, checked: Checked) => {
    run = readRun(checked, program);
  };
  for (const flags of CHECKED_BUILDS.get(program.language.id) ?? []) {
    await runner.run([{ program: withFlags(program, flags), isFresh, trials: [{ ...trial, conditions }], onChecked }]);
    if (run.failure !== "not-built") break;
  }
  return run;
}

/** What the program, as it was graded, reports on each trial. The cache mostly knows. */
export async function readCrashes({ runner, program }: Target, trials: readonly CheckedTrial[]) {
  const faults: (Fault | undefined)[] = [];
  const onChecked = (position: number, checked: Checked) => {
    const fatal = findFatal(readRun(checked, program).faults);
    faults[position] = fatal?.place && fatal;
  };
  if (!["c", "cpp", "pascal"].includes(program.language.id)) await runner.run([{ program, trials, onChecked }]);
  return faults;
}

/** For `stress`: adds where the program crashes on one input. */
export async function withCrashSite(
  diagnosis: Diagnosis,
  { crash, ...target }: Target & { readonly crash?: Trial },
): Promise<Diagnosis> {
  if (!crash) return diagnosis;
  const [traced] = await readCrashes(target, [crash]);
  if (!traced && !canSanitize(target.program)) return diagnosis;
  const { faults, failure } = traced ? { faults: [traced], failure: undefined } : await runSanitized(target, crash);
  return { ...diagnosis, message: `${diagnosis.message} ${describeTrace({ fault: findFatal(faults), failure })}` };
}
