import type { SingleBar } from "cli-progress";
import type { Progress } from "../../grade/runner.js";
import { isTerminal } from "./streams.js";

interface ProgressBar {
  update(progress: Progress): void;
  /** Clears the bar. A later update brings it back. */
  stop(): void;
}

/** A bar with an estimate on standard error, if that is a terminal. */
export async function createProgressBar(unit: string): Promise<ProgressBar> {
  if (!isTerminal("stderr")) return { update() {}, stop() {} };
  const { default: progress } = await import("cli-progress");
  let bar: SingleBar | undefined;
  return {
    update({ total, cached, done }) {
      if (!bar) {
        const format = `{bar} {value}/{total} ${unit}, about {eta_formatted} left`;
        // Its default turns the terminal's line wrapping off, which a Ctrl-C would leave that way.
        const options = { format, clearOnComplete: true, linewrap: true, etaBuffer: 500, barsize: 30 };
        bar = new progress.SingleBar(options, progress.Presets.shades_classic);
        bar.start(total - cached, done - cached);
      }
      bar.update(done - cached);
    },
    stop() {
      bar?.stop();
      bar = undefined;
    },
  };
}
