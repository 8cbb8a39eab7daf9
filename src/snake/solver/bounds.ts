import { CELLS, foodCell, moveTime, STEP, UNREACHABLE } from "./grid.js";

// Two lower bounds on the time still needed. Both are shortest paths of an easier game, so both are
// consistent and A* stays exact.

const QUEUE_MASK = 1023;
const queue = new Int32Array(QUEUE_MASK + 1);
const queued = new Uint8Array(CELLS * 4);

/** The shortest time from a cell to a food, at `cell << 2 | food`. */
const distance = new Int32Array(CELLS * 4);
/** The shortest way from a food through all the others, at `eaten << 2 | food`. Eaten food is UNREACHABLE. */
const tour = new Int32Array(16 * 4);
/** The time for a snake whose only limit is that it cannot reverse, at `eaten << 10 | cell << 2 | heading`. */
const forward = new Int32Array(16 << 10);
let allEaten = 0;
/** All ones once `forward` is prepared for this board. */
let forwardMask = 0;

/** Offers a distance and returns the queue's new end. It has no `if`, because no processor could predict this one. */
function offer(at: number, time: number, back: number): number {
  const known = distance[at]!;
  const wasQueued = queued[at]!;
  const improves = (time - known) >>> 31;
  distance[at] = known + ((time - known) & -improves);
  queue[back & QUEUE_MASK] = at;
  queued[at] = wasQueued | improves;
  return back + (improves & ~wasQueued);
}

// On boards this small, correcting labels from a plain queue is as fast as a bucket queue, and simpler.
function spreadDistance(food: number): void {
  for (let front = 0, back = offer((foodCell[food]! << 2) | food, 0, 0); front < back; front++) {
    const at = queue[front & QUEUE_MASK]!;
    queued[at] = 0;
    const here = distance[at]!;
    const exits = at & ~3;
    back = offer(at - (1 << 2), here + moveTime[exits]!, back);
    back = offer(at + (1 << 2), here + moveTime[exits | 1]!, back);
    back = offer(at - (16 << 2), here + moveTime[exits | 2]!, back);
    back = offer(at + (16 << 2), here + moveTime[exits | 3]!, back);
  }
}

export function prepareTourBound(foods: number): void {
  const all = (1 << foods) - 1;
  distance.fill(UNREACHABLE);
  tour.fill(UNREACHABLE);
  for (let food = 0; food < foods; food++) spreadDistance(food);
  allEaten = all;
  forwardMask = 0;
  for (let eaten = all - 1; eaten >= 0; eaten--) {
    for (let food = 0; food < foods; food++) {
      const after = eaten | (1 << food);
      if (after !== eaten) tour[(eaten << 2) | food] = tourBound(after, foodCell[food]!);
    }
  }
}

/** The time a snake with no body would need. Cheap to prepare, but blind to dead ends. */
function tourBound(eaten: number, cell: number): number {
  if (eaten === allEaten) return 0;
  const from = cell << 2;
  const rest = eaten << 2;
  return Math.min(
    Math.min(distance[from]! + tour[rest]!, distance[from | 1]! + tour[rest | 1]!),
    Math.min(distance[from | 2]! + tour[rest | 2]!, distance[from | 3]! + tour[rest | 3]!),
  );
}

function spreadForward(eaten: number, foods: number): void {
  const layer = eaten << 10;
  let back = 0;
  for (let food = 0; food < foods; food++) {
    if (eaten & (1 << food)) continue;
    for (let heading = 0; heading < 4; heading++) {
      const arrival = (foodCell[food]! << 2) | heading;
      forward[layer | arrival] = forward[((eaten | (1 << food)) << 10) | arrival]!;
      queue[back++] = arrival;
      queued[arrival] = 1;
    }
  }
  for (let front = 0; front < back; front++) {
    const arrival = queue[front & QUEUE_MASK]!;
    queued[arrival] = 0;
    const time = moveTime[arrival ^ 1]!;
    if (time === UNREACHABLE) continue;
    const total = forward[layer | arrival]! + time;
    const reverse = (arrival & 3) ^ 1;
    const before = ((arrival >> 2) + STEP[reverse]!) << 2;
    for (let heading = 0; heading < 4; heading++) {
      const earlier = before | heading;
      if (heading === reverse || total >= forward[layer | earlier]!) continue;
      forward[layer | earlier] = total;
      if (queued[earlier] === 0) queue[back++ & QUEUE_MASK] = earlier;
      queued[earlier] = 1;
    }
  }
}

/** Dearer, but it knows that a dead end cannot be left. */
export function prepareForwardBound(foods: number): void {
  forwardMask = -1;
  const all = (1 << foods) - 1;
  forward.fill(UNREACHABLE, 0, all << 10);
  forward.fill(0, all << 10, (all + 1) << 10);
  for (let eaten = all - 1; eaten >= 0; eaten--) spreadForward(eaten, foods);
}

/** The better of the bounds that are prepared. One function serves both, so its callers are compiled only once. */
export function lowerBound(eaten: number, cell: number, heading: number): number {
  return Math.max(tourBound(eaten, cell), forward[(eaten << 10) | (cell << 2) | heading]! & forwardMask);
}
