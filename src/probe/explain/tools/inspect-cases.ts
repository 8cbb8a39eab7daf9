import type { Fault, FaultKind, Trace } from "../../../causes/english/faults.js";
import { trialsFor } from "../../../grade/task-files.js";
import type { Program } from "../../../run/executor.js";
import { isOverLimit } from "../../../verdict.js";
import type { FoundCause, Subject } from "../subject.js";
import { type GradedCase, indexesOf, type SomeCases, tally } from "./graded-cases.js";
import { runSanitized, type SanitizedRun } from "./sanitize.js";
import { findPlaces } from "./source-lines.js";
import { findFatal, siteOf } from "./traces.js";
import { explainVerdict } from "./verdict-causes.js";
import { findWrapped } from "./wrong-answers.js";

export type ProgramSubject = Subject & { readonly program: Program };

/** The faults that can make an answer wrong. Others, such as a misaligned read, do no harm in practice. */
const CAUSE_OF_FAULT = new Map<
  FaultKind | undefined,
  "integer-overflow" | "out-of-bounds" | "missing-return" | "invalid-operation"
>([
  ["overflow", "integer-overflow"],
  ["index", "out-of-bounds"],
  ["range", "invalid-operation"],
  ["empty-container", "out-of-bounds"],
  ["no-return", "missing-return"],
  ["freed", "invalid-operation"],
  ["null", "invalid-operation"],
  ["division", "invalid-operation"],
]);

const UNSET = /^.*[‘'](.+)[’'] (?:is|may be) (?:used )?uninitialized.*/m;
const NO_RETURN = /no return statement|control reaches end of non-void|does not return a value/;
const VARIES_BY_ITSELF = /\b(srand|random_device|chrono|clock|randomize)\b/i;

/** A timeout or a full memory is rarely the doing of a bad index, so only a missing return is looked for there. */
function isAtLimit({ result }: GradedCase): boolean {
  return isOverLimit(result);
}

export function isWorthInspecting([first]: SomeCases, { compilerMessages = "" }: Subject): boolean {
  return first.result.verdict !== "CE" && (!isAtLimit(first) || NO_RETURN.test(compilerMessages));
}

async function sanitizeCase({ index }: GradedCase, subject: ProgramSubject): Promise<SanitizedRun> {
  const [trial] = trialsFor(subject.task, subject.program, subject.task.trials().slice(index, index + 1));
  return trial ? runSanitized(subject, trial) : { faults: [], failure: "not-run" };
}

/** Picks a fault that does not also show on the passed case nearest in size, as that of a hash would. */
async function chooseFault(
  faults: readonly Fault[],
  lost: GradedCase,
  all: readonly GradedCase[],
  subject: ProgramSubject,
): Promise<Trace> {
  const distance = ({ magnitude }: GradedCase) => Math.abs(Math.log((magnitude + 1) / (lost.magnitude + 1)));
  const [passed] = all.filter(({ isLost }) => !isLost).sort((left, right) => distance(left) - distance(right));
  const control = passed && (await sanitizeCase(passed, subject));
  const harmless = new Set(control?.faults.map(siteOf));
  const own = faults.find((fault) => !harmless.has(siteOf(fault)));
  if (own) return { fault: own, isUnchecked: !control?.isFinished };
  // An array that is too short may do harm only now and then. Other such faults would send the reader the wrong way.
  const fault = faults.find(({ kind }) => kind === "index" || lost.result.verdict === "RTE");
  return { fault, alsoOn: passed?.id };
}

function listSuspects({ faults }: SanitizedRun, lost: GradedCase): Fault[] {
  if (isAtLimit(lost)) return faults.filter(({ kind }) => kind === "no-return");
  if (lost.result.verdict === "RTE") return [findFatal(faults) ?? []].flat();
  return faults.filter(({ kind, place }) => place && CAUSE_OF_FAULT.has(kind));
}

/** The checked build sets local variables to 0, so a case that it passes bears the warning out. */
function findUnset({ warnings = "", isAccepted = false }: SanitizedRun, program: Program) {
  const [warning = "", name] = UNSET.exec(warnings) ?? [];
  const [place] = findPlaces(warning, program);
  const isMended = isAccepted && !VARIES_BY_ITSELF.test(program.source);
  if (place && name) return { variable: { name, place, isCertain: !warning.includes("may be") }, isMended };
  return isMended ? { isMended } : undefined;
}

/** Runs the smallest of some cases that were lost alike under the sanitizers, and gives the cause of them all. */
export async function inspectCases(
  lost: SomeCases,
  all: readonly GradedCase[],
  subject: ProgramSubject,
): Promise<FoundCause> {
  const [first] = lost;
  const run = await sanitizeCase(first, subject);
  const isWrapped = findWrapped(first) !== undefined;
  const suspects = listSuspects(run, first).filter(({ kind }) => !isWrapped || kind === "overflow" || kind === "range");
  const trace = suspects.length > 0 ? await chooseFault(suspects, first, all, subject) : { failure: run.failure };
  const { fault, alsoOn, isUnchecked } = trace;
  const seen = { ...tally(lost, all, subject), caseId: first.id };
  const caseIndexes = indexesOf(lost);
  const id = CAUSE_OF_FAULT.get(fault?.kind);
  const isCrash = first.result.verdict === "RTE" && id !== "missing-return";
  if (fault && id && !alsoOn && !isCrash && !isWrapped) {
    const certainty = isUnchecked ? "guess" : "named";
    return { facts: { id, ...seen, ...trace }, caseIndexes, certainty, line: fault.place?.line };
  }
  const unset = !isWrapped && !isAtLimit(first) && !(fault && isCrash) && findUnset(run, subject.program);
  // A crash is a surer heading than a guess.
  if (!unset || (isCrash && !(unset.variable && unset.isMended))) return explainVerdict(lost, all, subject, trace);
  const { variable, isMended } = unset;
  const certainty = variable && isMended ? "named" : "guess";
  return { facts: { id: "uninitialised", ...seen, ...unset }, caseIndexes, certainty, line: variable?.place.line };
}
