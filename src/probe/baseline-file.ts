import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import * as v from "valibot";
import { UserError } from "../errors.js";
import { writeAtomically } from "../files/atomic.js";
import { distinctBy, readVersionedJson } from "../files/read-json.js";
import { toJson } from "../text.js";
import type { Baseline } from "./regress.js";

const baselineCase = v.object({
  id: v.string(),
  optimalTime: v.nullish(v.number()),
  inputDigest: v.optional(v.string()),
  answerDigest: v.optional(v.string()),
  cpuMs: v.optional(v.number()),
});

const schema = v.object({
  formatVersion: v.literal(1),
  solver: v.optional(v.string()),
  cases: v.pipe(
    v.array(baselineCase),
    distinctBy(({ id }) => id, "id"),
  ),
});

export function readBaseline(path: string): Baseline {
  if (!existsSync(path))
    throw new UserError(`${path}: there is no baseline; record one with "snake-judge regress --update"`);
  return readVersionedJson(path, "baseline", 1, schema);
}

/** Replaces nothing but a baseline: a slip of the path must not cost a report or a source file. */
export function writeBaseline(path: string, baseline: Baseline): void {
  try {
    if (existsSync(path))
      readVersionedJson(path, "baseline", 1, v.object({ ...schema.entries, submissions: v.optional(v.never()) }));
  } catch (error) {
    throw error instanceof UserError
      ? new UserError(`${error.message}\nIt is left alone; delete it, or choose another --baseline.`)
      : error;
  }
  writeAtomically(dirname(path), [{ path: basename(path), chunks: [`${toJson(baseline, 2)}\n`] }]);
}
