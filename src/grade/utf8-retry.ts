import type { ToolchainInfo } from "../run/executor.js";
import type { Checked } from "./cache/runs.js";
import { judgeOutcome } from "./results.js";
import type { RunRequest } from "./run-request.js";
import { shareOf } from "./score.js";

// An input in GBK suits a program that counts two bytes to a character. But sources are converted to UTF-8, so one that
// compares it with a string of its own, or decodes it, needs UTF-8. Their own judge passes both kinds, so both get a try.

type Run = (requests: readonly RunRequest[]) => Promise<void>;

/** A run that finished with no checker to judge it earns all, as any judge error does. */
function earned(checked: Checked): number {
  return shareOf(judgeOutcome(checked));
}

/** An output on disk is gone by the time that the second run ends. */
function withoutLargeOutput(checked: Checked): Checked {
  const { outcome } = checked;
  const isOnDisk = outcome.kind === "ran" && !Buffer.isBuffer(outcome.output);
  return isOnDisk ? { ...checked, outcome: { ...outcome, output: Buffer.alloc(0) } } : checked;
}

/** Runs a failed trial again on its input as UTF-8, where that differs. That counts if it earns more, or the first crashed. */
export async function retryInUtf8(requests: readonly RunRequest[], runFirst: Run, runAgain: Run): Promise<void> {
  const retries: RunRequest[] = [];
  const watch = (request: RunRequest) => (index: number, checked: Checked, toolchain: ToolchainInfo) => {
    const trial = request.trials[index];
    if (!trial?.input.asUtf8 || checked.outcome.kind !== "ran" || earned(checked) >= 1)
      return request.onChecked(index, checked, toolchain);
    const first = withoutLargeOutput(checked);
    const hasCrashed = first.outcome.kind === "ran" && first.outcome.ending === "crashed";
    retries.push({
      program: request.program,
      isFresh: request.isFresh,
      trials: [{ ...trial, input: trial.input.asUtf8 }],
      onChecked: (_only, second, secondToolchain) =>
        hasCrashed || earned(second) > earned(first)
          ? request.onChecked(index, second, secondToolchain)
          : request.onChecked(index, first, toolchain),
    });
  };
  await runFirst(requests.map((request) => ({ ...request, onChecked: watch(request) })));
  await runAgain(retries);
}
