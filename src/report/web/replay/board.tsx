import { allCells, type Case, type Cell, showCell, weightAt } from "../../../snake/case.js";
import type { Frame, PlanReplay } from "./frames.js";

// One unit is one cell, and a cell's centre is (column, row).

/** Up to this, cells are large enough for their weights to be written clear of the snake. */
const SMALL_SIDE = 8;

/** Scaled down from an ordinary size, because a browser's minimum font size would blow a tiny one up. */
function Label({ x, y, text }: { x: number; y: number; text: number }) {
  return <text transform={`translate(${x} ${y}) scale(0.02)`}>{text}</text>;
}

function Tile({ cell: { row, column }, weight }: { cell: Cell; weight: number }) {
  return (
    <g class={weight === 0 ? "wall" : "tile"} transform={`translate(${column} ${row})`} style={{ "--weight": weight }}>
      <rect x={-0.48} y={-0.48} width={0.96} height={0.96} rx={0.1} />
      {weight === 0 ? <path d="M-.3 .3L.3-.3M-.3 0L0-.3M0 .3L.3 0" /> : <Label x={-0.3} y={-0.27} text={weight} />}
    </g>
  );
}

function degreesOf(from: Cell, to: Cell): number {
  return (Math.atan2(to.row - from.row, to.column - from.column) * 180) / Math.PI;
}

function Snake({ snake: [head, ...body] }: Pick<Frame, "snake">) {
  const [neck] = body;
  if (!head || !neck) return null;
  const points = [head, ...body].map(({ row, column }) => `${column},${row}`).join(" ");
  return (
    <g class="snake">
      <polyline class="outline" points={points} />
      <polyline class="body" points={points} />
      {body.map(({ row, column }) => (
        <circle class="scale" key={`${row} ${column}`} cx={column} cy={row} r={0.07} />
      ))}
      <g class="head" transform={`translate(${head.column} ${head.row}) rotate(${degreesOf(neck, head)})`}>
        <circle r={0.32} />
        <circle class="eye" cx={0.1} cy={-0.13} r={0.065} />
        <circle class="eye" cx={0.1} cy={0.13} r={0.065} />
      </g>
    </g>
  );
}

/** Where the head goes next, so that a still picture tells the plan. */
function Route({ cells }: { cells: readonly Cell[] }) {
  return (
    <g class="route">
      {cells.slice(1).map((to, index) => {
        const from = cells[index] ?? to;
        const place = `translate(${(from.column + to.column) / 2} ${(from.row + to.row) / 2}) rotate(${degreesOf(from, to)})`;
        return <path key={index} transform={place} d="M-.17 0H.17M.07-.09L.17 0L.07 .09" />;
      })}
    </g>
  );
}

interface BoardProps {
  readonly board: Case;
  readonly frame: Frame;
  readonly route?: readonly Cell[];
  /** How the frame's marked cell is drawn. */
  readonly mistake?: PlanReplay["mistake"];
}

export function Board({ board, frame, route, mistake }: BoardProps) {
  const { snake, food, marked } = frame;
  const cells = allCells(board);
  const description = `Snake at ${snake.map(showCell).join(" ")}. Food at ${food.map(showCell).join(" ") || "no cell"}.`;
  return (
    <svg
      class={Math.max(board.rows, board.columns) <= SMALL_SIDE ? "board small" : "board"}
      viewBox={`-0.45 -0.45 ${board.columns + 1.9} ${board.rows + 1.9}`}
      role="img"
      aria-label={description}
    >
      <g class="axis">
        {cells.map(({ row, column }) => [
          row === 1 && <Label key="column" x={column} y={0.2} text={column} />,
          column === 1 && <Label key="row" x={0.15} y={row} text={row} />,
        ])}
      </g>
      {cells.map((cell) => (
        <Tile key={showCell(cell)} cell={cell} weight={weightAt(board, cell) ?? 0} />
      ))}
      <Snake snake={snake} />
      {food.map((cell) => (
        <circle class="food" key={showCell(cell)} cx={cell.column} cy={cell.row} r={0.2} />
      ))}
      {route && <Route cells={route} />}
      {marked && (
        <g class={`mark ${mistake?.kind}`} transform={`translate(${marked.column} ${marked.row})`}>
          <rect x={-0.42} y={-0.42} width={0.84} height={0.84} rx={0.12} />
          {mistake?.kind === "illegal" && <path d="M-.22-.22L.22 .22M.22-.22L-.22 .22" />}
        </g>
      )}
    </svg>
  );
}
