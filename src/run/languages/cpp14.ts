import type { CompileError } from "../executor.js";
import { hasCrashed, hasSucceeded, type LaunchFacts, type LaunchRequest } from "../sandbox/launch.js";
import type { ToolchainLauncher } from "../toolchain-launcher.js";
import { CPP_STANDARD } from "./built-in.js";

/** Adds to a compile error that the source is valid C++14, where the newer standard was our own choice. */
export async function tryAsCpp14(
  error: CompileError,
  launcher: ToolchainLauncher,
  request: LaunchRequest,
  failed: LaunchFacts,
): Promise<CompileError> {
  const isOfNoStandard = /ld returned|linker command failed|No such file/.test(error.message);
  if (!request.command.includes(CPP_STANDARD) || !hasCrashed(failed) || isOfNoStandard) return error;
  const command = request.command.flatMap((word) => (word === CPP_STANDARD ? ["-std=c++14", "-Wfatal-errors"] : word));
  // The verdict does not rest on this launch, so its failure is no fault.
  const facts = await launcher.shared({ ...request, command, collectPaths: [] }).catch(() => undefined);
  if (!facts || !hasSucceeded(facts)) return error;
  const message = `the source compiles as C++14, but not with ${CPP_STANDARD}, which is used here\n${error.message}`;
  return { ...error, compilesAsCpp14: true, message };
}
