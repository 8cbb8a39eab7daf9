import { memoize } from "../../collections.js";

/** A prime below 2^25, so that every product here is exact. */
const MODULUS = 33_554_393;
const CHARACTER_BASE = 747_287;
const TOKEN_BASE = 4_194_301;

const hashToken = memoize((token: string) => {
  let hash = 0;
  for (let at = 0; at < token.length; at++) hash = ((hash + token.charCodeAt(at)) * CHARACTER_BASE) % MODULUS;
  return hash;
});

/** The Rabin-Karp hash of every `k` tokens in a row. */
export function hashKgrams(tokens: readonly string[], k: number): number[] {
  const values = tokens.map(hashToken);
  const leavingFactor = MODULUS - Number(BigInt(TOKEN_BASE) ** BigInt(k) % BigInt(MODULUS));
  const hashes: number[] = [];
  let hash = 0;
  for (const [at, value] of values.entries()) {
    const leaving = values[at - k] ?? 0;
    hash = (hash * TOKEN_BASE + value + leaving * leavingFactor) % MODULUS;
    if (at >= k - 1) hashes.push(hash);
  }
  return hashes;
}
