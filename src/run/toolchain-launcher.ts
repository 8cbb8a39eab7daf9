import { type LaunchModes, launchWithRetries, type RetryRule } from "./blame.js";
import type { Toolchain } from "./languages/toolchain.js";
import type { LaunchFacts, LaunchRequest } from "./sandbox/launch.js";
import type { LaunchPool } from "./sandbox/launch-pool.js";
import { discardOutputs } from "./sandbox/shared-files.js";
import type { Slots } from "./slots.js";

/** One language's tools, and the means to launch them. */
export class ToolchainLauncher implements LaunchModes {
  readonly discard = discardOutputs;

  constructor(
    readonly toolchain: Toolchain,
    private readonly slots: Slots,
    private readonly start: () => Promise<LaunchPool>,
  ) {}

  async shared(request: LaunchRequest): Promise<LaunchFacts> {
    const pool = await this.start();
    return this.slots.shared(() => pool.launch(this.toolchain, request));
  }

  async alone(request: LaunchRequest): Promise<LaunchFacts> {
    const pool = await this.start();
    return this.slots.alone(() => pool.launch(this.toolchain, request));
  }

  launchWithRetries(request: LaunchRequest, rule: RetryRule): Promise<LaunchFacts> {
    return launchWithRetries(request, this, rule);
  }
}
