import { constants } from "node:os";
import { posix } from "node:path";
import type { Build } from "../build.js";
import type { Run } from "../executor.js";
import { staticSizeKib } from "../languages/elf.js";
import type { Language } from "../languages/language.js";
import { hasCrashed, type LaunchFacts, type LaunchRequest } from "../sandbox/launch.js";
import { describeCrash } from "./crash.js";

export type Ending = Pick<Run, "ending" | "detail">;

export const UNTOUCHED_COUNTS = "in this task, memory counts even if it is never used";

const DEADLOCKS = {
  "both-waiting":
    "the program and the interactor were both waiting for the other; flush the output after each line, and read only what is sent",
  "not-reading": "the program kept writing, and did not read what the interactor sent; read each reply",
};

function limitOf(memoryKib: number): string {
  return `the limit of ${memoryKib / 1024} MiB`;
}

export function describeStaticArrays(staticKib: number, memoryKib: number): Ending {
  const limit = staticKib > memoryKib ? limitOf(memoryKib) : "the 2 GiB that this language can link";
  return {
    ending: "out-of-memory",
    detail: `static arrays take ${Math.ceil(staticKib / 1024)} MiB, more than ${limit}`,
  };
}

/** The code and static arrays of a native program. 0 for any other. */
export function staticKibOf(build: Build, language: Language): number {
  return staticSizeKib(build.files.get(posix.normalize(language.run[0] ?? "")));
}

function findMemoryEnding(facts: LaunchFacts, memoryKib: number, build: Build, language: Language): Ending | undefined {
  const limit = limitOf(memoryKib);
  if (facts.memoryKib > memoryKib) return { ending: "out-of-memory", detail: `used more memory than ${limit}` };
  if (facts.reservedKib > memoryKib) {
    const detail = `reserved ${Math.ceil(facts.reservedKib / 1024)} MiB, more than ${limit}; ${UNTOUCHED_COUNTS}`;
    return { ending: "out-of-memory", detail };
  }
  if (!hasCrashed(facts)) return undefined;
  if (language.outOfMemory.some((phrase) => facts.stderr.includes(phrase)))
    return { ending: "out-of-memory", detail: `asked for more memory than ${limit}` };
  // An executable too large to load dies of SIGSEGV before it has touched a page.
  const staticKib = facts.ending === "exited" ? 0 : staticKibOf(build, language);
  return staticKib > memoryKib ? describeStaticArrays(staticKib, memoryKib) : undefined;
}

/** Puts the facts into words. `cpuMs` is the time limit. */
export function describeEnding(
  facts: LaunchFacts,
  request: LaunchRequest,
  cpuMs: number,
  build: Build,
  language: Language,
): Ending {
  const byMemory = findMemoryEnding(facts, request.memoryKib, build, language);
  if (byMemory) return byMemory;
  if (facts.ending === "over-output" || (facts.ending === "signalled" && facts.code === constants.signals.SIGXFSZ)) {
    const unread = request.interactor && facts.ending === "over-output" ? " that the interactor never read" : "";
    return { ending: "too-much-output", detail: `wrote more than ${request.stdoutBytes / 2 ** 20} MiB${unread}` };
  }
  if (facts.cpuMs > cpuMs) return { ending: "out-of-time", detail: `used more than ${cpuMs} ms of CPU time` };
  if (facts.wait === "both-waiting" || facts.wait === "not-reading")
    return { ending: "out-of-time", detail: DEADLOCKS[facts.wait] };
  if (facts.ending === "over-wall") {
    const detail = `was still running after the wall limit of ${request.wallMs} ms; is it sleeping or waiting?`;
    return { ending: "out-of-time", detail };
  }
  return hasCrashed(facts) ? { ending: "crashed", detail: describeCrash(facts) } : { ending: "finished" };
}
