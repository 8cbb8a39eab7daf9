import type { Build } from "./build.js";
import { fillCommand, fillEnvironment, type Heap } from "./languages/commands.js";
import type { Toolchain } from "./languages/toolchain.js";

const SCRATCH_KIB = 64 * 1024;
/** More than the memory limit, so that endless recursion is stopped for its memory, not by a crash. */
const STACK_EXTRA_KIB = 16 * 1024;

/** What every run of a build has in common, whether it is a contestant's or the jury's. */
export function requestRun(build: Build, toolchain: Toolchain, cpuMs: number, memoryKib: number, heap?: Heap) {
  const given = { source: build.sourceFile, class: build.mainClass, memoryKib, heap };
  return {
    command: fillCommand(toolchain.language.run, toolchain, given),
    environment: fillEnvironment(toolchain, given),
    files: build.files,
    cpuMs,
    wallMs: 2 * cpuMs + 1000,
    memoryKib,
    stackKib: memoryKib + STACK_EXTRA_KIB,
    processes: 64,
    scratchKib: SCRATCH_KIB,
    stderrBytes: 32 * 1024,
    waitsForChildren: toolchain.language.waitsForChildren,
  };
}
