import { constants } from "node:os";
import { sum } from "../collections.js";
import { JudgeError } from "../errors.js";
import { printable, shorten } from "../text.js";
import type { InteractiveRun } from "./executor.js";
import { staticSizeKib } from "./languages/elf.js";
import { signalName } from "./messages/crash.js";
import { isComplaint } from "./messages/diagnostics.js";
import { describeHardLimit, findMemoryCap, hardLimit, LIMIT_REMEDY } from "./sandbox/inherited-limits.js";
import { hasCrashed, hasSucceeded, type LaunchFacts, type LaunchRequest, lastWallMs } from "./sandbox/launch.js";

// Whose fault an ending is, is decided here and nowhere else. What comes out of `launchWithRetries` is the program's own doing.
// A judge error keeps the contestant's points, so no rule may rest on what a source can bring about by itself.

/** A reason to launch again, with the machine to itself. */
export interface Retry {
  /** What is wrong with the machine if the repeat ends the same way, with the remedy. Without it, the repeat counts. */
  readonly fault?: string;
  /** Whether it takes a traced launch to tell. */
  readonly needsTrace?: boolean;
  readonly isOfInteractor?: boolean;
}

export type RetryRule = (facts: LaunchFacts, request: LaunchRequest) => Retry | undefined;

export interface LaunchModes {
  shared(request: LaunchRequest): Promise<LaunchFacts>;
  alone(request: LaunchRequest): Promise<LaunchFacts>;
  discard(facts: LaunchFacts): void;
}

/** A run this close to the time limit, on either side, is repeated. */
export const TIME_MARGIN = 0.1;

const { signals } = constants;
/** Those that the kernel or the C library raises for a bug in the program. */
const BUG_SIGNALS = /^SIG(SEGV|BUS|FPE|ILL|ABRT|TRAP|SYS|XFSZ|PIPE)$/;
/** How shells and the JVM pass on a signal that they were killed with. */
const RELAYED_SIGNALS = [signals.SIGHUP, signals.SIGINT, signals.SIGKILL, signals.SIGTERM].map(
  (signal) => 128 + signal,
);
/** Free Pascal catches a segmentation fault, and exits with one of these. */
const PASCAL_FAULTS = [216, 217];
const PASCAL_STACK_OVERFLOW = 202;
const HINTS_AT_SIGNAL = /\b(Killed|Terminated|Interrupt|Hangup)\b|signal/i;
/** Matched from the start of a line, so that words quoted from a source do not count. */
const SHORTAGES = [
  /^(\S+: (final link failed: )?)?(virtual memory exhausted|memory exhausted|out of memory)/,
  /^\S+: error while loading shared libraries: .*(failed to map|annot allocate memory)/,
  /^(# There is insufficient memory|memory allocation of \d+|LLVM ERROR: out of memory|Fatal: No memory left)/,
  /^fatal error: (runtime: )?(out of memory|cannot allocate memory)/,
  /^\S+: (fatal error: )?(cannot execute \S+ )?(v?fork|posix_spawn|execvp?): (Resource temporarily|Cannot allocate)/,
  /^\S+: (fatal|internal compiler) error: (Killed|Terminated|ld terminated with signal (9|15))\b/,
];

function withTracing(request: LaunchRequest, isTraced?: boolean): LaunchRequest {
  const { interactor } = request;
  return {
    ...request,
    isTraced,
    interactor: interactor && { ...interactor, request: { ...interactor.request, isTraced } },
  };
}

/**
 * A repeat must not give a program that guesses a second chance. So what the interactor said at first stands,
 * unless that came of the program's bad ending.
 */
export function withFirstReply(first: LaunchFacts, repeat: LaunchFacts): LaunchFacts {
  const stands = first.interactor && (first.interactor.wait !== "end-of-input" || hasSucceeded(first));
  return stands ? { ...repeat, interactor: first.interactor } : repeat;
}

/** Throws a `JudgeError` where the machine is to blame. */
export async function launchWithRetries(
  request: LaunchRequest,
  modes: LaunchModes,
  rule: RetryRule,
): Promise<LaunchFacts> {
  let facts = await modes.shared(request).catch(() => undefined);
  let retry = facts ? rule(facts, request) : {};
  const first = retry?.isOfInteractor ? undefined : facts;
  let repeat: LaunchRequest | undefined;
  while (!facts || (retry && (!repeat || (retry.needsTrace && !repeat.isTraced)))) {
    if (facts) modes.discard(facts);
    repeat = withTracing(request, retry?.needsTrace);
    facts = await modes.alone(repeat);
    retry = rule(facts, repeat);
  }
  if (retry?.fault === undefined) return first ? withFirstReply(first, facts) : facts;
  modes.discard(facts);
  throw new JudgeError(retry.fault);
}

function killed(who: string, signal: number): string {
  const suspect = signal === signals.SIGKILL ? "the machine may be short of memory: lower --jobs, or " : "";
  return `${who} was killed from outside by ${signalName(signal)}; ${suspect}stop what kills it, and grade again`;
}

function retryForWall(facts: LaunchFacts, request: LaunchRequest): Retry | undefined {
  // Two sides that were both seen waiting did not lack a processor.
  if (facts.ending !== "over-wall" || facts.wait === "both-waiting") return undefined;
  const isStarved = facts.wallMs > lastWallMs(request) && facts.waitedMs > facts.wallMs / 4;
  const got = `it had a processor for only ${facts.cpuMs} ms in ${Math.round(facts.wallMs / 1000)} s`;
  return isStarved ? { fault: `the machine is overloaded: ${got}; stop the other work, and grade again` } : {};
}

function retryForSignal(facts: LaunchFacts, request: LaunchRequest, source: string): Retry | undefined {
  const { ending, code, trace } = facts;
  if (!hasCrashed(facts)) return undefined;
  if (trace) return trace.foreignSignal ? { fault: killed("it", trace.foreignSignal) } : undefined;
  if (ending === "exited") return RELAYED_SIGNALS.includes(code) ? { needsTrace: true } : undefined;
  if (ending !== "signalled" || BUG_SIGNALS.test(signalName(code))) return undefined;
  // Where tracing is forbidden, the source is all that there is to go by.
  const isOwn = request.isTraced && /kill|raise|alarm|timer|rlimit|syscall/i.test(source);
  return isOwn ? undefined : { needsTrace: true, fault: killed("it", code) };
}

function retryForStack(facts: LaunchFacts, { memoryKib }: LaunchRequest): Retry | undefined {
  const { ending, code, trace, stderr } = facts;
  if (!hasCrashed(facts) || hardLimit("stack") * 1024 >= memoryKib) return undefined;
  const fault = `it ran out of stack, and ${describeHardLimit("stack")}; ${LIMIT_REMEDY}`;
  if (code === PASCAL_STACK_OVERFLOW && stderr.includes("Runtime error 202")) return { fault };
  const isFault = ending === "exited" ? PASCAL_FAULTS.includes(code) : /SEGV|ABRT/.test(signalName(code));
  return isFault && (trace?.overflowedStack ?? true) ? { needsTrace: true, fault } : undefined;
}

function retryForRefusedMemory(facts: LaunchFacts, { files }: LaunchRequest): Retry | undefined {
  const cap = hasCrashed(facts) ? findMemoryCap() : undefined;
  if (!cap) return undefined;
  if (!facts.trace) return { needsTrace: true };
  const staticKib = sum(Array.from(files.values(), staticSizeKib));
  const wasRefused = facts.trace.largestMappingMib + (facts.memoryKib + staticKib) / 1024 > hardLimit(cap) / 2;
  return wasRefused ? { fault: `it was refused memory, and ${describeHardLimit(cap)}; ${LIMIT_REMEDY}` } : undefined;
}

/** For a contestant's program or the jury's. `cpuMs` is the time limit. */
export function retryRuleForRun(source: string, cpuMs: number): RetryRule {
  return (facts, request) => {
    const [start = ""] = request.command;
    if (facts.ending === "unstartable" && start.startsWith("/"))
      return { fault: `${start} cannot start (errno ${facts.code}); check its installation` };
    if (Math.max(facts.memoryKib, facts.reservedKib) > request.memoryKib) return undefined;
    const isNearLimit = facts.ending !== "over-cpu" && Math.abs(facts.cpuMs - cpuMs) <= TIME_MARGIN * cpuMs;
    return (
      retryForWall(facts, request) ??
      retryForSignal(facts, request, source) ??
      retryForStack(facts, request) ??
      retryForRefusedMemory(facts, request) ??
      (isNearLimit ? {} : undefined)
    );
  };
}

/** The machine's faults strike an interactor as they do a program. */
export function retryRuleForInteraction(ofProgram: RetryRule, interactorSource: string): RetryRule {
  return (facts, request) => {
    const asked = request.interactor?.request;
    // No verdict rests on a recorded run.
    if (asked?.transcriptBytes) return undefined;
    const retry = asked && facts.interactor && retryRuleForRun(interactorSource, asked.cpuMs)(facts.interactor, asked);
    if (!retry) return ofProgram(facts, request);
    return { ...retry, isOfInteractor: true, fault: retry.fault && `in the interactor's run, ${retry.fault}` };
  };
}

/** Whose ending gives an interactive run its verdict. "left-early" is the program's fault, though it ended well. */
export type Decider = "interactor" | "program" | "left-early";

/** The order of blame of docs/checkers.md. An interactor that decides and has failed gives a judge error. */
export function blameInteraction(
  { ending, interaction }: InteractiveRun,
  reply: "earns" | "rejects" | "fails",
): Decider {
  const { interactorMetEnd, programMetEnd } = interaction;
  if (reply === "rejects" && !interactorMetEnd) return "interactor";
  if (reply === "fails" && !interactorMetEnd && programMetEnd) return "interactor";
  if (ending !== "finished") return "program";
  return reply === "fails" && interactorMetEnd ? "left-early" : "interactor";
}

/** Whether a compiler that failed has said what is wrong with the source. */
export function blamesSource({ stdout, stderr }: LaunchFacts, request: LaunchRequest): boolean {
  return stderr.length >= request.stderrBytes || `${stdout}\n${stderr}`.split("\n").some(isComplaint);
}

export const retryRuleForCompile: RetryRule = (facts, request) => {
  const { ending, code, trace } = facts;
  if (ending === "unstartable") return { fault: `the compiler cannot start (errno ${code}); check its installation` };
  if (!hasCrashed(facts)) return retryForWall(facts, request);
  // No source can make a compiler send a signal.
  const signal = trace?.fatalSignal || trace?.foreignSignal || (ending === "signalled" ? code : 0);
  if (signal && !BUG_SIGNALS.test(signalName(signal))) return { fault: killed("the compiler", signal) };

  const said = `${facts.stdout}\n${facts.stderr}`.trim();
  if (blamesSource(facts, request)) return !trace && HINTS_AT_SIGNAL.test(said) ? { needsTrace: true } : undefined;
  // A source can make the linker print any line, but not as the first.
  const lines = said.split("\n", /ld returned|linking/.test(said) ? 1 : undefined);
  const line = lines.find((it) => SHORTAGES.some((shortage) => shortage.test(it)));
  if (line === undefined) return { needsTrace: true };
  const isOverOurCap = (trace?.largestMappingMib ?? 0) * 1024 + facts.memoryKib > request.memoryKib;
  if (isOverOurCap) return undefined;
  const cap = findMemoryCap();
  const remedy = cap
    ? `${describeHardLimit(cap)}; ${LIMIT_REMEDY}`
    : "free some memory or lower --jobs, and grade again";
  const quoted = printable(shorten(line.trim(), 200));
  return { needsTrace: true, fault: `the compiler was killed or short of memory (${quoted}); ${remedy}` };
};
