import type { Finding } from "../../check/checker.js";
import { readWhole } from "../../files/content.js";
import { digest } from "../../files/digest.js";
import type { Outcome, Program, ToolchainInfo, Trial } from "../../run/executor.js";
import { missesLibrary } from "../../run/missing-library.js";
import type { Store } from "./store.js";

/** An outcome, and what a checker made of its output. */
export interface Checked {
  readonly outcome: Outcome;
  readonly finding?: Finding;
}

/** A run has one entry whichever toolchain made it, so that a later run always replaces an earlier one. */
interface StoredRun {
  readonly toolchain: string;
  readonly outcome: Outcome;
  /** In base64, where it is small. */
  readonly output?: string;
  /** It stands only for as long as the checker and the answer stay the same. */
  readonly checked?: { readonly by: string; readonly finding: Finding };
}

const MAX_OUTPUT_BYTES = 64 * 1024;

/** A small output is kept, so a corrected answer takes effect with no new run. A large one is known by its verdict alone. */
function toStored({ outcome, finding }: Checked, checkerKey?: () => string) {
  if (outcome.kind !== "ran") return { outcome };
  const { output, ...facts } = outcome;
  return {
    outcome: facts,
    output: output.length <= MAX_OUTPUT_BYTES ? readWhole(output).toString("base64") : undefined,
    checked: finding && finding.verdict !== "JE" && checkerKey ? { by: checkerKey(), finding } : undefined,
  };
}

/** Where the cache holds one run. */
export interface RunEntry {
  readonly key: string;
  /** Only of a checker whose findings are worth keeping. */
  readonly checkerKey?: () => string;
}

/** An interactor may hold all of testlib.h, and is the same in thousands of trials. */
const programDigests = new WeakMap<Program, string>();

function digestOnce(program: Program): string {
  const known = programDigests.get(program) ?? digest(program);
  programDigests.set(program, known);
  return known;
}

/** The type lets no field of a trial be left out. */
export function runKey(programKey: string, { input, conditions, interactor }: Trial): string {
  const trial: Record<keyof Trial, unknown> = {
    input: input.digest,
    conditions,
    interactor: interactor && {
      ...interactor,
      program: digestOnce(interactor.program),
      files: Object.entries(interactor.files).map(([path, file]) => [path, file.digest]),
    },
  };
  return digest("run", programKey, trial);
}

export function keepRun(store: Store, { key, checkerKey }: RunEntry, checked: Checked, { id }: ToolchainInfo): void {
  if (store.folder && checked.outcome.kind !== "fault" && !missesLibrary(checked.outcome))
    store.set(key, { toolchain: id, ...toStored(checked, checkerKey) });
}

/** Only a run that one of these toolchains made. */
export function findRun(
  store: Store,
  { key, checkerKey }: RunEntry,
  toolchains: readonly ToolchainInfo[],
): (Checked & { readonly toolchain: ToolchainInfo }) | undefined {
  const stored = store.get<StoredRun>(key);
  const toolchain = toolchains.find(({ id }) => id === stored?.toolchain);
  if (!stored || !toolchain) return undefined;
  if (stored.outcome.kind !== "ran") return { outcome: stored.outcome, toolchain };
  const finding = stored.checked && stored.checked.by === checkerKey?.() ? stored.checked.finding : undefined;
  if (stored.output === undefined && !finding) return undefined;
  return { outcome: { ...stored.outcome, output: Buffer.from(stored.output ?? "", "base64") }, finding, toolchain };
}
