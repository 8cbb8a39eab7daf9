import type { Formula } from "../../causes/english/snake-answers.js";
import { sum } from "../../collections.js";
import { type Cell, weightAt } from "../case.js";
import { Game } from "../rules.js";
import { type Conclusion, ENOUGH_BOARDS, type Evidence, isWrong } from "./evidence.js";

/** The weights around one move, and its true time. */
interface Step {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly tail: number;
  readonly time: number;
  readonly eats: boolean;
}

type Total = (steps: readonly Step[]) => number;

const perMove =
  (timeOf: (step: Step) => number): Total =>
  (steps) =>
    sum(steps.map(timeOf));
const trueTime = perMove(({ time }) => time);

const FORMULAS: readonly (readonly [Formula, Total])[] = [
  ["move-count", perMove(() => 1)],
  ["no-plus-one", perMove(({ time }) => time - 1)],
  ["plus-two", perMove(({ time }) => time + 1)],
  ["at-least-one", perMove(({ time }) => Math.max(1, time - 1))],
  ["new-minus-old", perMove(({ from, to }) => to - from + 1)],
  ["old-minus-new", perMove(({ from, to }) => from - to + 1)],
  ["only-up", perMove(({ from, to }) => Math.max(0, to - from) + 1)],
  ["only-down", perMove(({ from, to }) => Math.max(0, from - to) + 1)],
  ["one-inside-abs", perMove(({ from, to }) => Math.abs(to - from + 1))],
  ["one-inside-abs", perMove(({ from, to }) => Math.abs(from - to + 1))],
  ["new-weight", perMove(({ to }) => to)],
  ["new-weight", perMove(({ to }) => to + 1)],
  ["old-weight", perMove(({ from }) => from)],
  ["old-weight", perMove(({ from }) => from + 1)],
  ["both-weights", perMove(({ from, to }) => from + to + 1)],
  ["first-weight", perMove(({ start, to }) => Math.abs(start - to) + 1)],
  ["tail-weight", perMove(({ tail, to }) => Math.abs(tail - to) + 1)],
  ["free-meals", perMove(({ time, eats }) => (eats ? 0 : time))],
  ["no-first-move", (steps) => trueTime(steps.slice(1))],
  ["no-last-move", (steps) => trueTime(steps.slice(0, -1))],
  ["adds-start", (steps) => trueTime(steps) + (steps[0]?.start ?? 0)],
  ["one-more", (steps) => trueTime(steps) + 1],
  ["one-less", (steps) => trueTime(steps) - 1],
  ["one-byte", (steps) => trueTime(steps) % 256],
];

/** Only for a plan that is legal and eats all the food. */
function timePlan(evidence: Evidence) {
  const { board, answer } = evidence;
  if (answer?.kind !== "plan") return [];
  const game = new Game(board);
  const weightOf = (snake: readonly Cell[], index: number) => weightAt(board, snake.at(index) as Cell) ?? 0;
  const start = weightOf(board.snake, 0);
  const steps: Step[] = [];
  for (const direction of answer.moves) {
    const [from, tail, time, foods] = [weightOf(game.snake, 0), weightOf(game.snake, -1), game.time, game.food.length];
    if (game.move(direction)) return [];
    steps.push({
      from,
      to: weightOf(game.snake, 0),
      start,
      tail,
      time: game.time - time,
      eats: game.food.length < foods,
    });
  }
  return game.food.length > 0 ? [] : { evidence, steps, stated: answer.time, time: game.time };
}

/** Names a formula only where it alone gives the time of every legal plan, the accepted ones too. */
export function findWrongTimes(evidence: readonly Evidence[]): Conclusion | undefined {
  const plans = evidence.flatMap(timePlan);
  const mistimed = plans.filter(({ stated, time }) => stated !== time);
  if (mistimed.length === 0) return undefined;
  const fitting = FORMULAS.filter(([, total]) => plans.every(({ steps, stated }) => total(steps) === stated));
  const formula = fitting.length === 1 && mistimed.length >= ENOUGH_BOARDS ? fitting[0]?.[0] : undefined;
  const wrong = plans.filter((plan) => isWrong(plan.evidence));
  const areBest =
    wrong.length === evidence.filter(isWrong).length && wrong.every((plan) => plan.time === plan.evidence.optimalTime);
  const areHigh = mistimed.map(({ stated, time }) => stated > time);
  const side = areHigh.every(Boolean) ? "high" : areHigh.some(Boolean) ? undefined : "low";
  return {
    facts: { id: areBest ? "wrong-times" : "miscounts-time", formula, side },
    explains: mistimed.map((plan) => plan.evidence),
    isNamed: formula !== undefined,
  };
}
