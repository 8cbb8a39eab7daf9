import { describe, it } from "vitest";
import { missingPackages } from "../../scripts/test-tools.js";

/** A suite that needs outside tools. Without them it is skipped, except in CI, where it fails. */
export function describeWith(tools, name, suite) {
  const missing = missingPackages(tools);
  if (missing.length === 0) return describe(name, suite);
  const remedy = `sudo apt-get install ${missing.join(" ")}`;
  if (process.env.CI !== "true") {
    console.warn(`Skipping "${name}". To run it: ${remedy}`);
    return describe.skip(name, suite);
  }
  return it(name, () => {
    throw new Error(`CI may not skip tests; run: ${remedy}`);
  });
}

export const SANDBOX = ["bwrap", "gcc"];
