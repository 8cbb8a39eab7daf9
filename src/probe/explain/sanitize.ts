import type { Diagnosis } from "../../grade/report.js";
import type { Runner } from "../../grade/runner.js";
import type { Outcome, Program, Trial } from "../../run/executor.js";
import { printable, shorten } from "../../text.js";

const FLAGS = ["-O0", "-g", "-w", "-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-D_GLIBCXX_ASSERTIONS"];
const SLOWDOWN = 20;
const EXTRA_MEMORY_KIB = 512 * 1024;
// Short frames, because only the start of standard error is kept. Finding leaks would need ptrace.
const FRAMES = "stack_trace_format='at %s:%l'";
const ENVIRONMENT = [
  `ASAN_OPTIONS=detect_leaks=0:handle_abort=1:handle_sigill=1:${FRAMES}`,
  `UBSAN_OPTIONS=print_stacktrace=1:${FRAMES}`,
];

const PLAIN_WORDS: Readonly<Record<string, string>> = {
  SEGV: "an access to memory that the program does not have (SEGV)",
  ABRT: "an abort",
  FPE: "an arithmetic error (FPE)",
  "global-buffer-overflow": "an access outside a global array (global-buffer-overflow)",
  "stack-buffer-overflow": "an access outside a local array (stack-buffer-overflow)",
  "heap-buffer-overflow": "an access outside an allocated array (heap-buffer-overflow)",
  "heap-use-after-free":
    "a use of freed memory, as through a reference into a vector that has grown (heap-use-after-free)",
  "stack-overflow": "recursion that goes too deep (stack-overflow)",
};

export function canSanitize({ language }: Program): boolean {
  return language.id === "c" || language.id === "cpp";
}

function nameError(errors: string): string | undefined {
  const kind = /ERROR: AddressSanitizer: (?:attempting )?([\w-]+)/.exec(errors)?.[1];
  const undefinedBehaviour = /:\d+(?::\d+)?: runtime error: (.*)/.exec(errors)?.[1];
  const abort = kind === "ABRT" ? /(Assertion .* failed|what\(\): .*)/.exec(errors)?.[1] : undefined;
  const named = abort ? `an abort (${abort})` : kind && (Object.hasOwn(PLAIN_WORDS, kind) ? PLAIN_WORDS[kind] : kind);
  // Addresses change from run to run.
  return (undefinedBehaviour ?? named)?.replace(/0x[\da-f]{6,}/g, "…");
}

function describe(outcome: Outcome | undefined, { source }: Program): string {
  if (outcome?.kind === "compile-error") {
    return /\b(lib|l)?(asan|ubsan)|sanitiz|clang_rt/i.test(outcome.message)
      ? "The line is not known, because the compiler's address and undefined-behaviour sanitizers are not installed (its libasan and libubsan packages)."
      : "The line is not known, because the program does not build with the sanitizers.";
  }
  if (outcome?.kind !== "ran") return `The sanitizers could not be run: ${outcome?.message ?? "there was no result"}.`;
  const { errors = "" } = outcome;
  const error = nameError(errors);
  if (!error) {
    return /Sanitizer|lib(a|ub)san|ASan/.test(errors)
      ? "The line is not known, because the sanitizers are not installed whole, or do not start on this machine."
      : "The address and undefined-behaviour sanitizers found no error.";
  }
  const line = Number(/(?:^at (?:\S*\/)?|^)main\.\w+:(\d+)(?::\d+: runtime error|$)/m.exec(errors)?.[1]);
  const code = source.split(/\r\n?|\n/)[line - 1]?.trim();
  const found = printable(shorten(error, 200));
  return code === undefined
    ? `The sanitizers report ${found}.`
    : `The sanitizers stop at line ${line}, \`${printable(shorten(code, 100))}\`: ${found}.`;
}

interface Crashed {
  readonly runner: Runner;
  readonly program: Program;
  readonly crash?: Trial;
  readonly isFresh?: boolean;
}

/** Builds a C or C++ program again with the sanitizers, runs it where it crashed, and adds what they found. */
export async function withCrashSite(
  diagnosis: Diagnosis,
  { runner, program, crash, isFresh }: Crashed,
): Promise<Diagnosis> {
  if (!crash || !canSanitize(program)) return diagnosis;
  const { input, conditions, interactor } = crash;
  // With no self-test, missing sanitizers are a failed build, and not a broken machine or worker.
  const { selfTest: _selfTest, ...language } = program.language;
  const sanitized = {
    ...language,
    flags: [...language.flags, ...FLAGS],
    env: [...(language.env ?? []), ...ENVIRONMENT],
  };
  const relaxed = {
    ...conditions,
    cpuMs: conditions.cpuMs * SLOWDOWN,
    memoryKib: conditions.memoryKib + EXTRA_MEMORY_KIB,
  };
  let outcome: Outcome | undefined;
  await runner.run([
    {
      program: { ...program, language: sanitized },
      isFresh,
      trials: [{ input, interactor, conditions: relaxed }],
      onChecked: (_, checked) => {
        outcome = checked.outcome;
      },
    },
  ]);
  return { ...diagnosis, message: `${diagnosis.message} ${describe(outcome, program)}` };
}
