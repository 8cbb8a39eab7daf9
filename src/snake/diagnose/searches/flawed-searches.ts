import type { SearchId } from "../../../causes/english/snake-search.js";
import { type Case, type Cell, includesCell } from "../../case.js";
import { Random } from "../../generate/random.js";
import { DIRECTIONS } from "../../rules.js";
import { packCell } from "../../solver/grid.js";
import { advance, type State, startOf } from "../games/variant.js";

interface Node extends State {
  readonly moves: number;
  /** What the search tells states apart by. */
  readonly key: string;
  /** Every cell that the head has been on, where the search keeps off them. */
  readonly trail: string;
}

/** A search that plays by the real rules, and differs from Dijkstra's algorithm over whole states in these ways. */
export interface FlawedSearch {
  readonly id: SearchId;
  /** How many segments tell two states apart. */
  readonly segments?: number;
  /** It keeps the body as a set of cells. */
  readonly forgetsOrder?: boolean;
  readonly forgetsFood?: boolean;
  readonly keepsFirstWay?: boolean;
  /** With a plain queue, it stops at the first goal or takes the best of all. */
  readonly queue?: "first-goal" | "best-goal";
  readonly stopsOnPush?: boolean;
  readonly avoidsTrail?: boolean;
  /** It searches for one food at a time, and tries each of these next. Any food will do for `undefined`. */
  readonly targets?: (from: State) => readonly (Cell | undefined)[];
}

function nearestIgnoringWalls({ snake: [head], food }: State): Cell[] {
  const distance = ({ row, column }: Cell) => Math.abs(row - (head?.row ?? 0)) + Math.abs(column - (head?.column ?? 0));
  return food.toSorted((left, right) => distance(left) - distance(right)).slice(0, 1);
}

export const FLAWED_SEARCHES: readonly FlawedSearch[] = [
  ...[1, 2, 3, 4, 5].map((segments) => ({ id: "forgets-body", segments }) as const),
  { id: "forgets-body", forgetsOrder: true },
  { id: "forgets-body", segments: 1, keepsFirstWay: true },
  ...[1, 2, 4, undefined].map((segments) => ({ id: "forgets-eaten-food", segments, forgetsFood: true }) as const),
  ...[1, undefined].flatMap((segments): FlawedSearch[] => [
    { id: "nearest-food-first", segments, targets: () => [undefined] },
    { id: "nearest-food-first", segments, targets: nearestIgnoringWalls },
  ]),
  { id: "food-by-food", targets: ({ food }) => food },
  { id: "stops-too-early", stopsOnPush: true },
  { id: "wrong-search-order", queue: "first-goal" },
  { id: "wrong-search-order", queue: "best-goal", keepsFirstWay: true },
  { id: "wrong-search-order", queue: "first-goal", keepsFirstWay: true, segments: 1 },
  { id: "never-crosses-trail", avoidsTrail: true },
];

const MOST_STATES = 4000;
const REAL_RULES = {};

/** One run of a flawed search, with its own way to break ties. */
class Simulation {
  statesLeft = MOST_STATES;
  private readonly directions: readonly string[];

  constructor(
    private readonly flaw: FlawedSearch,
    private readonly board: Case,
    private readonly random: Random,
  ) {
    this.directions = random.shuffle(DIRECTIONS);
  }

  private keyOf({ snake, food }: State, trail: string): string {
    const { segments, forgetsOrder, forgetsFood } = this.flaw;
    const codes = snake.slice(0, segments).map(packCell);
    if (forgetsOrder) codes.sort((left, right) => left - right);
    codes.push(0);
    if (!forgetsFood) for (const cell of food) codes.push(packCell(cell));
    return String.fromCharCode(...codes) + trail;
  }

  toNode(state: State, moves: number, trail: string): Node {
    // Spreading the state would take most of the search's time.
    const { snake, food, cost, time } = state;
    return { snake, food, cost, time, moves, trail, key: this.keyOf(state, trail) };
  }

  private after(node: Node, direction: string): Node | undefined {
    const next = advance(REAL_RULES, this.board, node, direction)[0];
    const cell = next && this.flaw.avoidsTrail ? String.fromCharCode(packCell(next.snake[0] as Cell)) : "";
    if (!next || (cell && node.trail.includes(cell))) return undefined;
    return this.toNode(next, node.moves + 1, node.trail + cell);
  }

  private search(start: Node, isGoal: (node: Node) => boolean): Node | undefined {
    const { queue, keepsFirstWay, stopsOnPush } = this.flaw;
    const leastTime = new Map([[start.key, start.time]]);
    const levels: Node[][] = [[start]];
    let best: Node | undefined;
    for (const level of levels) {
      for (const node of queue ? (level ?? []) : this.random.shuffle(level ?? [])) {
        if (!queue && node.time > (leastTime.get(node.key) ?? 0)) continue;
        if (isGoal(node)) {
          if (queue !== "best-goal") return node;
          if (!best || node.time < best.time) best = node;
          continue;
        }
        if (--this.statesLeft < 0) return undefined;
        for (const direction of this.directions) {
          const next = this.after(node, direction);
          if (!next) continue;
          const known = leastTime.get(next.key);
          if (known !== undefined && (keepsFirstWay || known <= next.time)) continue;
          if (stopsOnPush && isGoal(next)) return next;
          leastTime.set(next.key, next.time);
          const rank = queue ? next.moves : next.time - start.time;
          levels[rank] ??= [];
          levels[rank].push(next);
        }
      }
    }
    return best;
  }

  /** Infinity where it finds no plan. */
  finish(from: Node | undefined): number {
    if (!from || from.food.length === 0) return from?.time ?? Number.POSITIVE_INFINITY;
    const { targets } = this.flaw;
    if (!targets) return this.finish(this.search(from, ({ food }) => food.length === 0));
    const legs = targets(from).map((target) =>
      this.search(from, ({ food }) => (target ? !includesCell(food, target) : food.length < from.food.length)),
    );
    return Math.min(...legs.map((leg) => this.finish(leg)));
  }
}

/** The time that a flawed search prints. null: it finds no plan. undefined: it grew too large to tell. */
export function simulate(flaw: FlawedSearch, board: Case, seed: number): number | null | undefined {
  const simulation = new Simulation(flaw, board, new Random(seed));
  const trail = flaw.avoidsTrail ? String.fromCharCode(...board.snake.map(packCell)) : "";
  const time = simulation.finish(simulation.toNode(startOf(REAL_RULES, board), 0, trail));
  if (simulation.statesLeft < 0) return undefined;
  return Number.isFinite(time) ? time : null;
}
