import type { Solution } from "../answer.js";
import type { Case } from "../case.js";
import { lowerBound, prepareForwardBound, prepareTourBound } from "./bounds.js";
import {
  addNode,
  isReachedBy,
  nodeCount,
  nodeParent,
  nodeState,
  nodeTime,
  resetFrontier,
  START_NODE,
  takeNode,
} from "./frontier.js";
import { foodBit, foodNear, loadGrid, moveTime, packCell, STEP, UNREACHABLE } from "./grid.js";
import { COLLISION, headingOf, shapeAfter } from "./shapes.js";

// A* over states packed as `shape << 12 | eaten << 8 | head`.

const EATEN_COUNT = Uint8Array.of(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
/** Searching this many nodes for each eaten set costs about as much as preparing the forward bound. */
const CHEAP_NODES_PER_SET = 100;
const NO_SOLUTION = 0;
const GAVE_UP = -1;

function startState({ snake, food }: Case): number {
  let shape = 0;
  for (let segment = snake.length - 1; segment > 0; segment--) {
    const direction = STEP.indexOf(packCell(snake[segment - 1]!) - packCell(snake[segment]!));
    shape = shapeAfter(shape, direction, snake.length, snake.length + food.length);
  }
  return (shape << 12) | packCell(snake[0]!);
}

function expand(node: number, startLength: number): void {
  const state = nodeState[node]!;
  const head = state & 255;
  for (let direction = 0; direction < 4; direction++) {
    const step = moveTime[(head << 2) | direction]!;
    if (step === UNREACHABLE) continue;
    const to = head + STEP[direction]!;
    const eaten = ((state >> 8) & 15) | foodBit[to]!;
    const lengthSoon = startLength + EATEN_COUNT[eaten | foodNear[to]!]!;
    const shape = shapeAfter(state >> 12, direction, startLength + EATEN_COUNT[eaten]!, lengthSoon);
    if (shape === COLLISION) continue;
    const reached = (shape << 12) | (eaten << 8) | to;
    const time = nodeTime[node]! + step;
    if (isReachedBy(reached, time)) continue;
    const rest = lowerBound(eaten, to, direction);
    if (rest < UNREACHABLE) addNode(reached, time, node, time + rest);
  }
}

/** Returns the goal's node, NO_SOLUTION or GAVE_UP. */
function search(start: number, startLength: number, foods: number, maxNodes: number): number {
  const estimate = lowerBound(0, start & 255, headingOf(start >> 12));
  resetFrontier(estimate);
  addNode(start, 0, 0, estimate);
  while (nodeCount < maxNodes) {
    const node = takeNode();
    if (node === 0) return NO_SOLUTION;
    if (EATEN_COUNT[(nodeState[node]! >> 8) & 15] === foods) return node;
    expand(node, startLength);
  }
  return GAVE_UP;
}

function readPlan(goal: number): Solution {
  let moves = "";
  for (let node = goal; node !== START_NODE; node = nodeParent[node]!) {
    moves = "LRUD".charAt(headingOf(nodeState[node]! >> 12)) + moves;
  }
  return { time: nodeTime[goal]!, moves };
}

/** A fastest plan, or null when the snake cannot eat all the food. */
export function solve(board: Case): Solution | null {
  const foods = board.food.length;
  const length = board.snake.length;
  const start = startState(board);
  loadGrid(board);
  // Most boards fall to the cheap bound in under a hundred nodes. The rest start again with the strong one.
  prepareTourBound(foods);
  let goal = search(start, length, foods, CHEAP_NODES_PER_SET << foods);
  if (goal === GAVE_UP) {
    prepareForwardBound(foods);
    goal = search(start, length, foods, 2 ** 30 - 1);
  }
  return goal === NO_SOLUTION ? null : readPlan(goal);
}
