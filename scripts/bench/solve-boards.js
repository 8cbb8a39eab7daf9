// Solves the boards on standard input with the built library, in a fresh process, so that warm-up counts.
// With the argument "parsing", the time to parse them counts too.
import { readFileSync } from "node:fs";

/** @type {typeof import("../../src/index.js")} */
const { parseCase, solve } = await import(new URL("../../dist/index.js", import.meta.url).href);

const texts = readFileSync(0, "utf8").split("\n\n");
const parsed = process.argv[2] === "parsing" ? [] : texts.map(parseCase);
const started = performance.now();
const solutions = texts.map((text, index) => solve(parsed[index] ?? parseCase(text)));
console.error(`inner-ms ${performance.now() - started}`);
console.log(
  solutions.map((solution) => (solution ? `${solution.time}\n${solution.moves}` : "No solution.")).join("\n"),
);
