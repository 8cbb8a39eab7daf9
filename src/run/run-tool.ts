import { type Content, MIB } from "../files/content.js";
import { retryRuleForRun } from "./blame.js";
import type { Build } from "./build.js";
import type { Language } from "./languages/language.js";
import type { Toolchain } from "./languages/toolchain.js";
import { describeEnding, describeStaticArrays } from "./messages/ending.js";
import { opensForUpdate } from "./messages/file-names.js";
import { requestRun } from "./request-run.js";
import type { LaunchFacts, LaunchRequest } from "./sandbox/launch.js";
import type { ToolchainLauncher } from "./toolchain-launcher.js";

/** A run of one of the jury's programs, such as a checker. */
export interface ToolCall {
  readonly args: readonly string[];
  /** One with the name of a file of the build is left out. */
  readonly files: ReadonlyMap<string, Content>;
  /** One of the files. */
  readonly stdin?: string;
  /** A folder that starts empty, and whose files come back. */
  readonly collect?: string;
  readonly cpuMs: number;
  readonly memoryKib: number;
}

export interface ToolRun {
  readonly kind: "ran";
  readonly exitCode?: number;
  /** Why there is no exit code. */
  readonly failure?: string;
  readonly isOutOfTime?: boolean;
  readonly cpuMs: number;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
  /** By their paths, which begin with the `collect` folder. */
  readonly files: ReadonlyMap<string, Buffer>;
}

const NOTHING = Buffer.alloc(0);

export function requestTool(toolchain: Toolchain, build: Build, call: ToolCall): LaunchRequest {
  const { cpuMs, memoryKib, collect } = call;
  const common = requestRun(build, toolchain, cpuMs, memoryKib);
  const given = [...call.files].filter(([name]) => !build.files.has(name));
  return {
    ...common,
    command: [...common.command, ...call.args],
    files: collect ? new Map([...build.files, [`${collect}/`, NOTHING]]) : build.files,
    inputs: new Map(given.map(([name, content]) => [name, { content }])),
    copiesInputs: opensForUpdate(build),
    stdinPath: call.stdin ?? "/dev/null",
    collectPaths: collect ? [collect] : [],
    stdoutBytes: MIB,
    collectBytes: MIB,
    waitsForChildren: true,
  };
}

export function toToolRun(facts: LaunchFacts, request: LaunchRequest, build: Build, language: Language): ToolRun {
  const { ending, detail } = describeEnding(facts, request, request.cpuMs, build, language);
  const hasExited = facts.ending === "exited" && (ending === "finished" || ending === "crashed");
  const { cpuMs, stdout, stderr, files } = facts;
  const end = hasExited ? { exitCode: facts.code } : { failure: detail, isOutOfTime: ending === "out-of-time" };
  return { kind: "ran", ...end, cpuMs, stdout, stderr, files };
}

export async function runTool(launcher: ToolchainLauncher, build: Build, call: ToolCall): Promise<ToolRun> {
  if (build.unlinkedKib) {
    const failure = describeStaticArrays(build.unlinkedKib, call.memoryKib).detail;
    return { kind: "ran", failure, cpuMs: 0, stdout: NOTHING, stderr: NOTHING, files: new Map() };
  }
  const request = requestTool(launcher.toolchain, build, call);
  const facts = await launcher.launchWithRetries(request, retryRuleForRun(build.source, call.cpuMs));
  return toToolRun(facts, request, build, launcher.toolchain.language);
}
