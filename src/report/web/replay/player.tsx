import { useEffect, useMemo, useRef } from "preact/hooks";
import type { CaseFacts } from "../../../check/checker.js";
import type { Finding } from "../page-data.js";
import { prepareReplays } from "./frames.js";
import { ReplayPane } from "./pane.js";
import { usePlayback } from "./playback.js";

interface PlayerProps extends CaseFacts {
  readonly input: string;
  readonly finding: Finding;
  readonly title: string;
  /** One among other things on a page: it starts at the mistake, and takes keys only while it has the focus. */
  readonly isInline?: boolean;
}

export function Player({ input, plan, optimalTime = null, finding, title, isInline }: PlayerProps) {
  const { board, given, best } = useMemo(
    () => prepareReplays(input, plan, optimalTime, finding),
    [input, plan, optimalTime, finding],
  );
  const last = Math.max(given?.steps ?? 0, best?.steps ?? 0);
  const mistake = given?.mistake;
  const root = useRef<HTMLDivElement>(null);
  const first = isInline ? (mistake?.step ?? 0) : 0;
  const { step, isPlaying, seek, toggle } = usePlayback(last, first, () => (isInline ? root.current : window));
  const playButton = useRef<HTMLButtonElement>(null);
  // After the dialog has opened, so that the space bar plays.
  useEffect(() => {
    if (!isInline) playButton.current?.focus({ preventScroll: true });
  }, []);
  const saysNone = finding.output?.trimStart().startsWith("No") && finding.verdict !== "PE";
  return (
    <div class={isInline ? "player inline" : "player"} ref={root}>
      {mistake?.kind === "slow" && (
        <p class="message">
          Move {mistake.step} is the first slow one: after it, the snake can no longer finish in the best time,{" "}
          {optimalTime}.
        </p>
      )}
      {given?.isCut && (
        <p class="muted">The plan is too long to keep whole; these are its first {given.steps} moves.</p>
      )}
      <div class="panes">
        <ReplayPane
          title={title}
          board={board}
          plan={given}
          step={step}
          showsRoute={isInline}
          otherwise={saysNone ? "Says that there is no solution" : "No moves to show"}
        />
        <ReplayPane
          title="A fastest plan"
          board={board}
          plan={best}
          step={step}
          showsRoute={isInline}
          otherwise={optimalTime === null ? "There is no solution" : "No moves to show"}
        />
      </div>
      {isInline && <p class="remark">The snake is green and the food is red. Arrows show where the head goes next.</p>}
      {last > 0 && (
        <div class="controls">
          <button type="button" class="primary" ref={playButton} onClick={toggle}>
            {isPlaying ? "Pause" : "Play"}
          </button>
          <button type="button" aria-label="Step back" onClick={() => seek((now) => now - 1)}>
            ←
          </button>
          <button type="button" aria-label="Step forward" onClick={() => seek((now) => now + 1)}>
            →
          </button>
          <input
            type="range"
            aria-label="Move"
            min={0}
            max={last}
            value={step}
            onInput={({ currentTarget: { valueAsNumber } }) => seek(() => valueAsNumber)}
          />
          {mistake && (
            <button type="button" class="jump" onClick={() => seek(() => mistake.step)}>
              Jump to {mistake.kind === "illegal" ? "failing" : "slow"} move {mistake.step}
            </button>
          )}
        </div>
      )}
    </div>
  );
}
