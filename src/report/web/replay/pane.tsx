import type { Case } from "../../../snake/case.js";
import { count } from "../../../text.js";
import { Board } from "./board.js";
import { frameOf, type PlanReplay, routeOf } from "./frames.js";

const MOVES_EACH_SIDE = 14;

function MoveList({ moves, step }: { moves: string; step: number }) {
  const start = Math.max(0, step - MOVES_EACH_SIDE);
  const end = start + 2 * MOVES_EACH_SIDE;
  return (
    <code class="move-list">
      {start > 0 && "…"}
      {moves.slice(start, Math.max(0, step - 1))}
      {step > 0 && <mark>{moves[step - 1]}</mark>}
      <span class="muted">
        {moves.slice(step, end)}
        {end < moves.length && "…"}
      </span>
    </code>
  );
}

function describeStep({ moves, mistake }: PlanReplay, step: number, time: number): string {
  if (step === 0) return `At the start, with ${count(moves.length, "move")} to go`;
  if (mistake?.kind === "illegal" && step === mistake.step) return `Move ${step} is not allowed`;
  return `After ${step === moves.length ? "the last move" : count(step, "move")}, the time is ${time}`;
}

interface ReplayPaneProps {
  readonly title: string;
  readonly board: Case;
  readonly plan?: PlanReplay;
  readonly step: number;
  /** What to say where there is no plan. */
  readonly otherwise: string;
  readonly showsRoute?: boolean;
}

export function ReplayPane(props: ReplayPaneProps) {
  const { title, board, plan, otherwise, showsRoute } = props;
  const step = Math.min(props.step, plan?.steps ?? 0);
  const frame = frameOf(board, plan, step);
  return (
    <figure aria-label={title}>
      <figcaption>
        <strong>{title}</strong>
        <span class="clock">{plan ? describeStep(plan, step, frame.time) : otherwise}</span>
      </figcaption>
      <Board
        board={board}
        frame={frame}
        mistake={plan?.mistake}
        route={showsRoute ? routeOf(board, plan, step) : undefined}
      />
      {plan && <MoveList moves={plan.moves} step={step} />}
    </figure>
  );
}
