// Solves the boards in a file with the built library, in a fresh process, so that warm-up counts.
import { readFileSync } from "node:fs";

/** @type {typeof import("../../src/index.js")} */
const { parseCase, solve } = await import(new URL("../../dist/index.js", import.meta.url).href);

const started = performance.now();
const texts = readFileSync(0, "utf8").split("\n\n");
const answers = texts.map((text) => {
  const solution = solve(parseCase(text));
  return solution ? `${solution.time}\n${solution.moves}` : "No solution.";
});
console.error(`inner-ms ${performance.now() - started}`);
console.log(answers.join("\n"));
