import { type Content, MIB } from "../files/content.js";
import { decodeText } from "../files/decode.js";
import type { Build } from "./build.js";
import { type Interaction, type Interactor, JURY_LIMITS } from "./executor.js";
import type { Toolchain } from "./languages/toolchain.js";
import { describeConversation, TRANSCRIPT_BYTES } from "./messages/conversation.js";
import { requestTool, toToolRun } from "./run-tool.js";
import type { LaunchFacts, LaunchRequest } from "./sandbox/launch.js";

export interface BuiltInteractor extends Interactor {
  readonly build: Build;
  readonly toolchain: Toolchain;
}

/** An exchange costs it at least what it costs the program, and it may be in a slower language. */
const TIME_FACTOR = 5;
/** Many interactors log every exchange. */
const WRITTEN_BYTES = 64 * MIB;
const KEPT_LENGTH = 2000;
const MOST_FILES = 16;

/** Java's own standard output is flushed at each line, and Node's and Go's at each write. */
function unbuffered(command: readonly string[]): readonly string[] {
  const [start = "", ...rest] = command;
  return /\/(python|pypy)[\d.]*$/.test(start) ? [start, "-u", ...rest] : ["/usr/bin/stdbuf", "-o0", ...command];
}

/** Turns a program's request into one that has the interactor in place of its input and output. */
export function withInteractor(request: LaunchRequest, interactor: BuiltInteractor): LaunchRequest {
  const { build, toolchain, args, stdin, programArgs, unbuffers, feedback, output } = interactor;
  const files = new Map(Object.entries(interactor.files).map(([path, { content }]) => [path, content]));
  const limits = { ...JURY_LIMITS, cpuMs: JURY_LIMITS.cpuMs + TIME_FACTOR * request.cpuMs };
  const asTool = requestTool(toolchain, build, { args, files, stdin, collect: feedback, ...limits });
  return {
    ...request,
    command: [...(unbuffers === "both" ? unbuffered(request.command) : request.command), ...(programArgs ?? [])],
    opensPipes: programArgs !== undefined,
    inputs: undefined,
    stdinPath: "/dev/null",
    collectPaths: [],
    spools: false,
    interactor: {
      view: toolchain,
      request: {
        ...asTool,
        command: unbuffers ? unbuffered(asTool.command) : asTool.command,
        opensPipes: stdin !== undefined,
        rejection: interactor.rejection,
        transcriptBytes: interactor.isRecorded ? TRANSCRIPT_BYTES : 0,
        collectPaths: output ? [output, feedback] : [feedback],
        collectBytes: WRITTEN_BYTES,
        scratchKib: asTool.scratchKib + WRITTEN_BYTES / 1024,
      },
    },
  };
}

/** A verdict stands at the start of a text, or after a log. */
function startAndEnd(bytes: Buffer): string {
  const text = decodeText(bytes);
  return text.length <= 2 * KEPT_LENGTH ? text : `${text.slice(0, KEPT_LENGTH)}…\n…${text.slice(-KEPT_LENGTH)}`;
}

export function readInteraction(
  facts: LaunchFacts,
  request: LaunchRequest,
  { build, toolchain, output = "", isRecorded }: BuiltInteractor,
): { interaction: Interaction; output: Content } {
  if (!facts.interactor || !request.interactor) throw new RangeError("the interactor was not launched");
  const run = toToolRun(facts.interactor, request.interactor.request, build, toolchain.language);
  const feedback = [...run.files].filter(([path]) => path !== output).slice(0, MOST_FILES);
  return {
    output: run.files.get(output) ?? Buffer.alloc(0),
    interaction: {
      exitCode: run.exitCode,
      failure: run.failure,
      stdout: startAndEnd(run.stdout),
      stderr: startAndEnd(run.stderr),
      files: Object.fromEntries(feedback.map(([path, bytes]) => [path, startAndEnd(bytes)])),
      interactorMetEnd: facts.interactor.wait === "end-of-input",
      programMetEnd: facts.wait === "end-of-input",
      conversation: isRecorded ? describeConversation(facts.interactor.transcript) : undefined,
    },
  };
}
