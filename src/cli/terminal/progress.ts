import type { SingleBar } from "cli-progress";
import type { Progress } from "../../grade/progress.js";
import { note } from "./print.js";
import { isTerminal } from "./streams.js";

interface ProgressBar {
  update(progress: Progress): void;
  /** Clears the bar. A later update brings it back. */
  stop(): void;
}

interface ProgressOptions {
  /** Said once in a long run, if timeouts are most of its work. */
  readonly timeoutHint?: string;
  readonly now?: () => number;
}

/** A shorter run gets no hint, and no line where there is no terminal. */
const LONG_MS = 60_000;
/** Lines grow rarer, so that hours of work do not fill a log. */
const LINE_GAP_SHARE = 0.25;

function showDuration(seconds: number): string {
  if (seconds <= 90) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Without an estimate from the work itself, each step is taken to last as long as the others. */
function showTimeLeft({ total, cached, done, secondsLeft }: Progress, elapsedMs: number): string {
  const seconds = secondsLeft ?? ((elapsedMs / 1000) * (total - done)) / (done - cached);
  return Number.isFinite(seconds) ? `, about ${showDuration(seconds)} left` : "";
}

/** Shows the time left on standard error: beside a bar on a terminal, and else in an occasional line. */
export async function createProgressBar(unit: string, options: ProgressOptions = {}): Promise<ProgressBar> {
  const { now = () => performance.now() } = options;
  const library = isTerminal("stderr") ? (await import("cli-progress")).default : undefined;
  let hint = options.timeoutHint;
  let bar: SingleBar | undefined;
  let startedAt: number | undefined;
  let nextLineMs = LONG_MS;
  const stop = () => {
    bar?.stop();
    bar = undefined;
  };
  const update = (progress: Progress) => {
    const { total, cached, done, timeoutShare = 0 } = progress;
    startedAt ??= now();
    const elapsedMs = now() - startedAt;
    if (hint && elapsedMs >= LONG_MS && timeoutShare > 0.5 && done < total) {
      stop();
      note(hint);
      hint = undefined;
    }
    const text = `${done - cached}/${total - cached} ${unit}${showTimeLeft(progress, elapsedMs)}`;
    if (library && !bar) {
      // Its default turns the terminal's line wrapping off, which a Ctrl-C would leave that way.
      const style = { format: "{bar} {text}", clearOnComplete: true, linewrap: true, barsize: 30 };
      bar = new library.SingleBar(style, library.Presets.shades_classic);
      bar.start(total - cached, done - cached, { text });
    }
    if (bar) bar.update(done - cached, { text });
    else if (elapsedMs >= nextLineMs && done < total) {
      note(text);
      nextLineMs = elapsedMs + Math.max(LONG_MS, LINE_GAP_SHARE * elapsedMs);
    }
  };
  return { update, stop };
}
