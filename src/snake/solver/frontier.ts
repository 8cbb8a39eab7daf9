import { SHAPE_BITS } from "./shapes.js";

// The nodes of one search, and the bucket queue of those still to expand. Node 0 means "none".

const STATES = 1 << (12 + SHAPE_BITS);
// Each state is expanded once and has at most three moves.
const MAX_NODES = 3 * 15 * 144 * (1 << SHAPE_BITS) + 2;
// A ring of buckets is enough: a move raises the estimate by less than its size.
const BUCKET_MASK = 32_767;

export const START_NODE = 1;
export const nodeState = new Int32Array(MAX_NODES);
export const nodeTime = new Int32Array(MAX_NODES);
export const nodeParent = new Int32Array(MAX_NODES);
const nodeBelow = new Int32Array(MAX_NODES);
const bestNode = new Int32Array(STATES);
/** Each bucket is a stack, so among equal estimates the search goes deep first. */
const bucketTop = new Int32Array(BUCKET_MASK + 1);

export let nodeCount = 0;
let lowest = 0;
let highest = -1;

/** Forgets the last search, touching only what it touched. */
export function resetFrontier(startEstimate: number): void {
  for (let node = START_NODE; node <= nodeCount; node++) bestNode[nodeState[node]!] = 0;
  for (; lowest <= highest; lowest++) bucketTop[lowest & BUCKET_MASK] = 0;
  nodeCount = 0;
  lowest = startEstimate;
  highest = startEstimate;
}

export function isReachedBy(state: number, time: number): boolean {
  const node = bestNode[state]!;
  return node !== 0 && nodeTime[node]! <= time;
}

export function addNode(state: number, time: number, parent: number, estimate: number): void {
  const node = ++nodeCount;
  nodeState[node] = state;
  nodeTime[node] = time;
  nodeParent[node] = parent;
  nodeBelow[node] = bucketTop[estimate & BUCKET_MASK]!;
  bucketTop[estimate & BUCKET_MASK] = node;
  bestNode[state] = node;
  highest = Math.max(highest, estimate);
}

/** The waiting node of lowest estimate, or 0. */
export function takeNode(): number {
  while (lowest <= highest) {
    const node = bucketTop[lowest & BUCKET_MASK]!;
    if (node === 0) {
      lowest++;
      continue;
    }
    bucketTop[lowest & BUCKET_MASK] = nodeBelow[node]!;
    if (bestNode[nodeState[node]!] === node) return node;
  }
  return 0;
}
