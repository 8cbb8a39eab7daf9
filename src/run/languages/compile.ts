import { posix } from "node:path";
import { sum } from "../../collections.js";
import { MIB } from "../../files/content.js";
import { blamesSource, retryRuleForCompile } from "../blame.js";
import type { Build } from "../build.js";
import type { CompileError, Program } from "../executor.js";
import { signalName } from "../messages/crash.js";
import { leadWithErrors, readWarnings, type Warnings } from "../messages/diagnostics.js";
import { type Files, hasCrashed, hasSucceeded, type LaunchFacts, type LaunchRequest } from "../sandbox/launch.js";
import type { ToolchainLauncher } from "../toolchain-launcher.js";
import { fillCommand, fillEnvironment, mentions } from "./commands.js";
import { tryAsCpp14 } from "./cpp14.js";
import { unlinkedSizeKib } from "./elf.js";
import { explainMisfit, withoutGraderWarnings } from "./grader-messages.js";
import { mainClassOf } from "./java.js";
import { arrangeSources, type Sources } from "./sources.js";
import { isBuildProduct, type Toolchain } from "./toolchain.js";

export interface CompileOptions {
  /** What the self-test's compile left in .cache/, where Go keeps its compiled library. */
  readonly toolCache?: Files;
  /** Marks the self-test, and takes what it leaves there. */
  readonly onToolCache?: (files: Files) => void;
  /** Throws if the tools no longer work. */
  readonly retestTools?: () => Promise<unknown>;
  /** A faster way to launch the compiler, which may fall back on the ordinary one. */
  readonly launchFaster?: (request: LaunchRequest, ordinary: () => Promise<LaunchFacts>) => Promise<LaunchFacts>;
}

export const COMPILER_LIMITS = {
  cpuMs: 30_000,
  wallMs: 61_000,
  memoryKib: 2048 * 1024,
  stackKib: 64 * 1024,
  processes: 512,
  scratchKib: 640 * 1024,
  stdoutBytes: 16 * MIB,
  stderrBytes: 16 * MIB,
  collectBytes: 256 * MIB,
  waitsForChildren: true,
};

/** A self-test may have a whole standard library to compile. */
const SELF_TEST_CLOCKS = { cpuMs: 120_000, wallMs: 241_000 };
const TOOL_CACHE = ".cache";
const LINKABLE_KIB = 2040 * 1024;

/** Files that a compiler's flag calls for. Free Pascal's stack check would stop at 4 MiB, and no flag lifts that. */
const FLAG_FILES = [
  ["-Fawholestack", "wholestack.pas", "unit wholestack; interface implementation begin StackBottom := nil end.\n"],
] as const;

const LIMIT_MESSAGES: Partial<Record<LaunchFacts["ending"], string>> = {
  "over-cpu": "compiling took more than 30 s of CPU time",
  "over-wall": "compiling took more than 61 s",
  "over-memory": "compiling took more than 2 GiB of memory",
  "over-output": "the compiler wrote more than 256 MiB",
};

function refuse(message: string): CompileError {
  return { kind: "compile-error", message: leadWithErrors(message) };
}

function saidIn({ stdout, stderr }: LaunchFacts): string {
  return `${stdout}\n${stderr}`.trim();
}

function describeFailure(facts: LaunchFacts, program: Program): CompileError {
  const how = facts.ending === "signalled" ? signalName(facts.code) : `exit code ${facts.code}`;
  const said = [LIMIT_MESSAGES[facts.ending], withoutGraderWarnings(saidIn(facts), program)].filter(Boolean).join("\n");
  return refuse(said || `the compiler failed without a message (${how})`);
}

export function requestCompile(
  sources: Pick<Sources, "texts" | "compiled" | "compile">,
  toolchain: Toolchain,
  options: CompileOptions,
): LaunchRequest {
  const given = { source: sources.compiled, memoryKib: COMPILER_LIMITS.memoryKib };
  const command = fillCommand(sources.compile ?? toolchain.language.compile, toolchain, given);
  const texts = [
    ...FLAG_FILES.filter(([flag]) => command.includes(flag)).map(([, name, text]) => [name, text] as const),
    ...Object.entries({ ...sources.texts, "build/": "" }),
  ];
  return {
    ...COMPILER_LIMITS,
    ...(options.onToolCache && SELF_TEST_CLOCKS),
    command,
    environment: fillEnvironment(toolchain, given),
    files: new Map([...(options.toolCache ?? []), ...texts.map(([name, text]) => [name, Buffer.from(text)] as const)]),
    stdinPath: "/dev/null",
    collectPaths: options.onToolCache ? ["build", TOOL_CACHE] : ["build"],
  };
}

/** Arrays that are too large are a matter of memory, even where it is the linker that meets them. */
async function measureUnlinked(
  launcher: ToolchainLauncher,
  request: LaunchRequest,
  facts: LaunchFacts,
): Promise<number | undefined> {
  if (!/relocation (truncated to fit|\S+ out of range)/.test(saidIn(facts))) return undefined;
  const { files } = await launcher.launchWithRetries({ ...request, collectPaths: ["."] }, retryRuleForCompile);
  const kib = sum(Array.from(files, ([path, bytes]) => (path.endsWith(".o") ? unlinkedSizeKib(bytes) : 0)));
  return kib > LINKABLE_KIB ? kib : undefined;
}

export async function compile(
  program: Program,
  launcher: ToolchainLauncher,
  options: CompileOptions,
): Promise<Build | CompileError> {
  const { language } = launcher.toolchain;
  const sources = arrangeSources(program);
  const texts = mentions(language.run, "source") ? Object.entries(sources.texts) : [];
  const files = new Map<string, Buffer>(texts.map(([name, text]) => [name, Buffer.from(text)]));
  // It is searched for what a run may do, and a grader is a part of the run.
  const source = [program.source, ...Object.values(program.grader?.files ?? {})].join("\n");
  const build = { kind: "built", files, source, sourceFile: sources.start, hasGrader: program.grader && true } as const;
  let warnings: Warnings = {};

  if (language.compile.length > 0) {
    const request = requestCompile(sources, launcher.toolchain, options);
    const ordinary = () => launcher.launchWithRetries(request, retryRuleForCompile);
    const facts = await (options.launchFaster?.(request, ordinary) ?? ordinary());
    if (!hasSucceeded(facts)) {
      if (hasCrashed(facts) && !blamesSource(facts, request)) await options.retestTools?.();
      const unlinkedKib = await measureUnlinked(launcher, request, facts);
      if (unlinkedKib) return { ...build, unlinkedKib };
      const error = await tryAsCpp14(describeFailure(facts, program), launcher, request, facts);
      return { ...error, message: explainMisfit(error.message, program) };
    }
    const toolCache = new Map<string, Buffer>();
    for (const [path, bytes] of facts.files) (path.startsWith(TOOL_CACHE) ? toolCache : files).set(path, bytes);
    options.onToolCache?.(toolCache);
    warnings = readWarnings(withoutGraderWarnings(saidIn(facts), program));
  }

  const [start = ""] = language.run;
  if (isBuildProduct(start) && !files.has(posix.normalize(start))) {
    await options.retestTools?.();
    return refuse("the compiler produced no program to run");
  }
  const needsClass = mentions(language.run, "class");
  const mainClass = needsClass ? mainClassOf(files, sources.start) : undefined;
  if (needsClass && !mainClass) return refuse("no class has a method public static void main(String[])");
  return { ...build, ...warnings, mainClass };
}
