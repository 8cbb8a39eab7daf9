import type { CaseChecker } from "../check/checker.js";
import type { Job, ToolchainInfo, Trial } from "../run/executor.js";
import type { Checked } from "./cache/runs.js";

export interface CheckedTrial extends Trial {
  readonly checker?: CaseChecker;
}

export interface RunRequest extends Pick<Job, "program" | "isFresh" | "isWanted" | "isSerial"> {
  readonly trials: readonly CheckedTrial[];
  /** A large output that the cache knew by its verdict alone comes as an empty one. */
  readonly onChecked: (index: number, checked: Checked, toolchain: ToolchainInfo) => void;
}
