import type { Content } from "../files/content.js";
import { retryRuleForInteraction, retryRuleForRun, TIME_MARGIN, withFirstReply } from "./blame.js";
import type { Build } from "./build.js";
import type { Conditions, Input, Run } from "./executor.js";
import { type BuiltInteractor, readInteraction, withInteractor } from "./interaction.js";
import { type Heap, type HeapSize, takesSize } from "./languages/commands.js";
import { isBareExit, keepErrors } from "./messages/crash.js";
import { describeEnding, describeStaticArrays, type Ending, staticKibOf, UNTOUCHED_COUNTS } from "./messages/ending.js";
import { opensFiles, opensForUpdate, ownMisses } from "./messages/file-names.js";
import { findHint } from "./messages/hint.js";
import { requestRun } from "./request-run.js";
import { INLINE_BYTES, type LaunchFacts, type LaunchRequest, type Trace } from "./sandbox/launch.js";
import { discardOutputs } from "./sandbox/shared-files.js";
import type { ToolchainLauncher } from "./toolchain-launcher.js";

type AnyInput = Pick<Input, "content"> & Partial<Input>;

interface BuiltTrial {
  readonly input: AnyInput;
  readonly conditions: Conditions;
  readonly interactor?: BuiltInteractor;
}

interface Attempt {
  readonly request: LaunchRequest;
  readonly facts: LaunchFacts;
  readonly ending: Ending;
}

const NOTHING = Buffer.alloc(0);
const NEVER_STARTED = { kind: "ran", cpuMs: 0, wallMs: 0, memoryKib: 0, output: NOTHING } as const;
/** Where standard input comes from when the task's file must not be there, or must not be it. */
const HIDDEN_STDIN = ".stdin";
/** For a program whose memory is still growing, since some machines book slow pages as its own time. */
const GROWTH_GRACE = { share: 0.1, ms: 20 };
/** Files are opened early, so looking for them needs no full run. */
const LOOK_MS = 500;

/** What each build has been seen to miss, by the task's rule. A program asks for the same files in every case. */
const knownMisses = new WeakMap<Build, Map<string, Promise<Trace["missed"]>>>();

async function attempt(
  launcher: ToolchainLauncher,
  build: Build,
  { input, conditions, interactor }: BuiltTrial,
  heap: Heap,
): Promise<Attempt> {
  const { language } = launcher.toolchain;
  const { io, inputFile, outputFile, outputBytes } = conditions;
  const cpuMs = Math.round(conditions.cpuMs * language.timeFactor);
  const common = requestRun(build, launcher.toolchain, cpuMs, conditions.memoryKib, heap);
  const inputs = new Map([[io === "standard" ? HIDDEN_STDIN : inputFile, input]]);
  if (io === "files") inputs.set(HIDDEN_STDIN, { content: NOTHING });
  const alone: LaunchRequest = {
    ...common,
    inputs,
    copiesInputs: io !== "standard" && input.content.length > INLINE_BYTES && opensForUpdate(build),
    stdinPath: io === "either" ? inputFile : HIDDEN_STDIN,
    watchedPath: inputFile,
    collectPaths: io === "standard" ? [] : [outputFile],
    spools: outputBytes > INLINE_BYTES,
    // Past this it can no longer be a close call, so running on could only turn TLE into MLE.
    cpuMs: Math.ceil(cpuMs * (1 + TIME_MARGIN)),
    growthGraceMs: cpuMs * GROWTH_GRACE.share + GROWTH_GRACE.ms,
    scratchKib: common.scratchKib + Math.ceil(outputBytes / 1024),
    stdoutBytes: outputBytes,
    collectBytes: outputBytes,
    measuresReserved: conditions.countsDeclared && staticKibOf(build, language) > 0,
  };
  const request = interactor ? withInteractor(alone, interactor) : alone;
  const rule = retryRuleForRun(build.source, cpuMs);
  const facts = await launcher.launchWithRetries(
    request,
    interactor ? retryRuleForInteraction(rule, interactor.build.source) : rule,
  );
  return { request, facts, ending: describeEnding(facts, request, cpuMs, build, language) };
}

/** How large a collected heap may grow is our choice, so a program that it failed gets the other choices as well. */
async function attemptWithFairHeap(launcher: ToolchainLauncher, build: Build, trial: BuiltTrial) {
  const { language } = launcher.toolchain;
  const first = await attempt(launcher, build, trial, "usual");
  let last = first;
  const retry = async (size: HeapSize, heap: Heap) => {
    if (last.ending.ending !== "out-of-memory" || !takesSize(language, size)) return;
    discardOutputs(last.facts);
    last = await attempt(launcher, build, trial, heap);
  };
  await retry("youngMib", "small-young");
  await retry("heapMib", last.facts.memoryKib > trial.conditions.memoryKib ? "small" : "whole");
  if (last === first) return first;
  if (last.ending.ending === "finished") return { ...last, facts: withFirstReply(first.facts, last.facts) };
  discardOutputs(last.facts);
  return first;
}

function hasReadInput({ facts }: Attempt, build: Build, input: AnyInput, { io, inputFile }: Conditions): boolean {
  if (io !== "files" && facts.readStdin) return true;
  if (io === "standard") return false;
  // A shared input does not record that it was read.
  const names = [inputFile, inputFile.replace(/\.\w+$/, "")];
  const isNamed = () => names.some((name) => build.source.includes(`"${name}"`) || build.source.includes(`'${name}'`));
  return facts.readWatched || (input.content.length > INLINE_BYTES && isNamed());
}

function findMisses(launcher: ToolchainLauncher, build: Build, { request }: Attempt, { io, inputFile }: Conditions) {
  const byRule = knownMisses.get(build) ?? new Map<string, Promise<Trace["missed"]>>();
  knownMisses.set(build, byRule);
  const look = async () => {
    const short = { cpuMs: Math.min(request.cpuMs, LOOK_MS), wallMs: 2 * LOOK_MS, spools: false, isTraced: true };
    const bare = { stdoutBytes: INLINE_BYTES, collectPaths: [], interactor: undefined };
    const facts = await launcher.shared({ ...request, ...short, ...bare });
    return ownMisses(facts.trace?.missed ?? [], build);
  };
  const rule = `${io} ${inputFile}`;
  const missed = byRule.get(rule) ?? look().catch(() => []);
  byRule.set(rule, missed);
  return missed;
}

/** An output on disk is the caller's to discard. */
export async function runProgram(launcher: ToolchainLauncher, build: Build, trial: BuiltTrial): Promise<Run> {
  const { input, conditions, interactor } = trial;
  const { language } = launcher.toolchain;
  if (build.unlinkedKib) return { ...NEVER_STARTED, ...describeStaticArrays(build.unlinkedKib, conditions.memoryKib) };
  const staticKib = staticKibOf(build, language);
  const declaredKib = staticKib > conditions.memoryKib ? staticKib : undefined;
  if (declaredKib && conditions.countsDeclared) {
    const { ending, detail } = describeStaticArrays(declaredKib, conditions.memoryKib);
    return { ...NEVER_STARTED, ending, detail: `${detail}; ${UNTOUCHED_COUNTS}` };
  }
  const tried = await attemptWithFairHeap(launcher, build, trial);
  const { facts, ending } = tried;
  const stdout = facts.spooled?.stdout ?? facts.stdout;
  const file: Content = facts.spooled?.file ?? facts.files.get(conditions.outputFile) ?? NOTHING;
  const written = conditions.io === "files" || file.length > 0 ? file : stdout;
  const hasCrashed = ending.ending === "crashed";
  const exitCode = hasCrashed && isBareExit(facts) ? facts.code : undefined;
  const output = ending.ending === "finished" || exitCode !== undefined ? written : NOTHING;
  discardOutputs(facts, output);

  const { cpuMs, wallMs, memoryKib } = facts;
  const errors = keepErrors(facts, hasCrashed);
  const talk = interactor && readInteraction(facts, tried.request, interactor);
  const run: Run = { kind: "ran", ...ending, cpuMs, wallMs, memoryKib, output, ...talk };
  const hasRead = hasReadInput(tried, build, input, conditions);
  const isSuspect = (!hasRead || (written.length === 0 && ending.ending !== "out-of-time")) && opensFiles(build);
  const misses = isSuspect ? await findMisses(launcher, build, tried, conditions) : [];
  const missed = misses.filter(({ isWrite }) => isWrite || !hasRead);
  const use = { facts, missed, wroteStdout: stdout.length > 0, wroteFile: file.length > 0 };
  const hasFile =
    use.wroteFile || facts.files.has(conditions.outputFile) || facts.listing.includes(conditions.outputFile);
  const extras = {
    hint: findHint(run, use, build, conditions, language),
    exitCode,
    errors,
    compilerSaid: build.warnings,
    declaredKib,
    lacksOutputFile: conditions.io === "files" && !hasFile,
  };
  return { ...run, ...Object.fromEntries(Object.entries(extras).filter(([, value]) => value)) };
}
