import { STEP } from "./grid.js";

// A body is the head's recent trail, so a move is illegal exactly when it closes a loop shorter than
// the snake will be. Loops on a grid have even length and the snake never passes 8, so only loops of
// 2, 4 and 6 moves matter. A shape keeps just the part of the trail that such a loop could still hit,
// which merges thousands of bodies into about a hundred shapes, or twenty while loops of 6 are harmless.

export const SHAPE_BITS = 7;
export const COLLISION = 255;
const LONGEST_SNAKE = 8;
const LONGEST_LOOP = 6;
const UNKNOWN = 0;

/** A trail lists moves, latest first, two bits each, under a leading 1. Shape 0 is the empty trail. */
const trailOfShape = new Uint16Array(1 << SHAPE_BITS).fill(1);
const shapeOfTrail = new Uint8Array(1 << (2 * LONGEST_LOOP));
let shapeCount = 0;
/** Filled as searches ask, so that a single solve pays for few entries. */
const transitions = new Uint8Array((LONGEST_SNAKE + 1) << (SHAPE_BITS + 3));

function workOutShape(shape: number, direction: number, length: number, longestLoop: number): number {
  const moves = (trailOfShape[shape]! << 2) | direction;
  let offset = 0;
  let kept = 0;
  for (let back = 1; back < length && moves >> (2 * back) > 0; back++) {
    offset += STEP[(moves >> (2 * back - 2)) & 3]!;
    if (offset === 0) return COLLISION;
    const rows = (offset + 8) >> 4;
    if (back + Math.abs(rows) + Math.abs(offset - rows * 16) <= longestLoop) kept = back;
  }
  const trail = (1 << (2 * kept)) | (moves & ((1 << (2 * kept)) - 1));
  if (shapeOfTrail[trail] === UNKNOWN) {
    shapeOfTrail[trail] = ++shapeCount;
    trailOfShape[shapeCount] = trail;
  }
  return shapeOfTrail[trail]!;
}

/**
 * The shape after a move that leaves the snake `length` long, or COLLISION. `lengthSoon` is the most it can be
 * three moves later: a later loop of 6 needs only the last two moves, which every shape keeps.
 */
export function shapeAfter(shape: number, direction: number, length: number, lengthSoon: number): number {
  const fearsLongLoops = lengthSoon > LONGEST_LOOP ? 1 : 0;
  const index = (((length << SHAPE_BITS) | shape) << 3) | (fearsLongLoops << 2) | direction;
  if (transitions[index] === UNKNOWN) {
    transitions[index] = workOutShape(shape, direction, length, fearsLongLoops ? LONGEST_LOOP : 4);
  }
  return transitions[index]!;
}

export function headingOf(shape: number): number {
  return trailOfShape[shape]! & 3;
}
