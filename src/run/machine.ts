import { JudgeError, messageOf, UserError } from "../errors.js";
import { MIB } from "../files/content.js";
import { digest } from "../files/digest.js";
import type { Build, BuildCache } from "./build.js";
import { Builds } from "./builds.js";
import type {
  CompileError,
  Conditions,
  Executor,
  Fault,
  Job,
  Program,
  Run,
  Sandbox,
  ToolchainInfo,
  Trial,
} from "./executor.js";
import { COMPILER_LIMITS, compile } from "./languages/compile.js";
import type { Language } from "./languages/language.js";
import type { Toolchain } from "./languages/toolchain.js";
import { Toolchains } from "./languages/toolchains.js";
import { PrecompiledFiles } from "./precompiled/precompiled-files.js";
import { runProgram } from "./run-program.js";
import { runTool, type ToolCall, type ToolRun } from "./run-tool.js";
import { requireLimits, warnOfLimits } from "./sandbox/inherited-limits.js";
import type { LaunchPool } from "./sandbox/launch-pool.js";
import { discardOutput } from "./sandbox/shared-files.js";
import { Schedule } from "./schedule.js";
import { Slots } from "./slots.js";
import { ToolchainLauncher } from "./toolchain-launcher.js";

export interface MachineOptions {
  readonly sandbox: Sandbox;
  readonly jobs: number;
  readonly builds: BuildCache;
  /** Paths that no program may read, should they lie in a folder that the sandbox shows. */
  readonly secrets: readonly string[];
  readonly onWarning?: (message: string) => void;
}

async function orFault<Value>(work: () => Promise<Value>): Promise<Value | Fault> {
  try {
    return await work();
  } catch (error) {
    return { kind: "fault", message: `the judge could not run the program: ${messageOf(error)}` };
  }
}

/** Compiles and runs programs on this machine. */
export class Machine implements Executor {
  private readonly schedule: Schedule;
  private readonly toolchains: Toolchains;
  private readonly builds: Builds;
  private readonly precompiledFiles: PrecompiledFiles;
  private readonly warnings = new Set<string>();
  private pool?: Promise<LaunchPool>;

  constructor(private readonly options: MachineOptions) {
    const slots = new Slots(options.jobs);
    this.schedule = new Schedule(options.jobs);
    this.toolchains = new Toolchains((toolchain) => new ToolchainLauncher(toolchain, slots, () => this.start()));
    this.builds = new Builds(options.builds);
    this.precompiledFiles = new PrecompiledFiles(options.builds, options.jobs);
  }

  /** Throws, with the remedy, unless the sandbox works. A run that is wholly cached never loads or starts it. */
  start(): Promise<LaunchPool> {
    const { sandbox, secrets, builds } = this.options;
    this.pool ??= import("./sandbox/launch-pool.js").then(({ LaunchPool }) =>
      LaunchPool.start(sandbox, secrets, builds),
    );
    return this.pool;
  }

  private checkLimits({ cpuMs, memoryKib }: Conditions, { timeFactor }: Language): void {
    // The kernel counts what is reserved, which is more than what is resident.
    const reserved = (2 * memoryKib) / 1024;
    const cpu = (2 * Math.max(cpuMs * timeFactor, COMPILER_LIMITS.cpuMs)) / 1000;
    const { processes, scratchKib } = COMPILER_LIMITS;
    requireLimits({
      data: reserved,
      addresses: reserved,
      cpu,
      processes,
      file: (scratchKib * 1024) / MIB,
      descriptors: 256,
    });
    for (const warning of warnOfLimits(memoryKib / 1024)) {
      if (!this.warnings.has(warning)) this.options.onWarning?.(warning);
      this.warnings.add(warning);
    }
  }

  private async selfTest(language: Language, conditions: Conditions, isFresh: boolean): Promise<Toolchain> {
    const { toolchain } = await this.toolchains.find(language, isFresh);
    await this.start();
    await this.toolchains.selfTest(language, conditions, isFresh);
    return toolchain;
  }

  /** Finds a language's tools and tests them on a real program, afresh at each call. */
  async testLanguage(language: Language, conditions: Conditions): Promise<Toolchain> {
    this.checkLimits(conditions, language);
    return this.selfTest(language, conditions, true);
  }

  async survey(languages: readonly Language[], conditions: Conditions): Promise<Map<Language, ToolchainInfo[]>> {
    // Preparing fails for the same cause, and names everything else that is missing as well.
    await Promise.all(languages.map((language) => this.toolchains.find(language))).catch(() =>
      this.prepare(languages, conditions),
    );
    return new Map(languages.map((language) => [language, [this.toolchains.of(language).toolchain]]));
  }

  async prepare(languages: readonly Language[], conditions: Conditions): Promise<void> {
    for (const language of languages) this.checkLimits(conditions, language);
    const tests = languages.map((language) => this.selfTest(language, conditions, false));
    const attempts = await Promise.allSettled([this.start(), ...tests]);
    const errors = attempts.flatMap((attempt) => (attempt.status === "rejected" ? [attempt.reason] : []));
    const unexpected = errors.find((error) => !(error instanceof UserError));
    if (errors.length > 0) throw unexpected ?? new UserError([...new Set(errors.map(messageOf))].join("\n"));
  }

  /** Announces a compile, so that a precompiled file can be made for those that wait, and returns what carries it out. */
  private planCompile(program: Program, isFresh = false): () => Promise<Build | CompileError | Fault> {
    const { language, ...work } = program;
    const launcher = this.toolchains.of(language);
    const key = digest("build", launcher.toolchain.id, this.options.sandbox, work);
    const precompiled = this.precompiledFiles.for(program, launcher);
    if (precompiled && !this.builds.has(key, isFresh)) precompiled.expect(key);
    const launchFaster = precompiled?.compile.bind(precompiled);
    const compileNow = () => compile(program, launcher, { ...this.toolchains.compileOptions(language), launchFaster });
    return () => orFault(() => this.builds.get(key, isFresh, compileNow));
  }

  compile(program: Program): Promise<Build | CompileError | Fault> {
    return this.planCompile(program)();
  }

  runTool(language: Language, build: Build, call: ToolCall): Promise<ToolRun | Fault> {
    return orFault(() => runTool(this.toolchains.of(language), build, call));
  }

  private async runTrial(launcher: ToolchainLauncher, build: Build, { interactor, ...trial }: Trial): Promise<Run> {
    if (!interactor) return runProgram(launcher, build, trial);
    const built = await this.compile(interactor.program);
    if (built.kind !== "built") throw new JudgeError(`the interactor does not compile here: ${built.message}`);
    const { toolchain } = this.toolchains.of(interactor.program.language);
    return runProgram(launcher, build, { ...trial, interactor: { ...interactor, build: built, toolchain } });
  }

  execute(job: Job): Promise<void> {
    const { program, trials, isFresh, isWanted, onOutcome } = job;
    const compileNow = this.planCompile(program, isFresh);
    return this.schedule.admit(async () => {
      const launcher = this.toolchains.of(program.language);
      const build = await compileNow();
      await this.schedule.runTrials(job, async (index) => {
        const trial = trials[index];
        if (!trial || isWanted?.(index) === false) return;
        const outcome = build.kind === "built" ? await orFault(() => this.runTrial(launcher, build, trial)) : build;
        try {
          await onOutcome(index, outcome, launcher.toolchain);
        } finally {
          if (outcome.kind === "ran") discardOutput(outcome.output);
        }
      });
    });
  }

  /** Removes the copies of large inputs that no run is using. */
  async dropInputs(): Promise<void> {
    (await this.pool?.catch(() => undefined))?.sharedFiles.trim(0);
  }

  async close(): Promise<void> {
    const pool = await this.pool?.catch(() => undefined);
    await pool?.close();
  }
}
