import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { PROJECT, read } from "./support/files.js";

it("has no file that imports itself through others, even for a type", () => {
  const files = readdirSync(`${PROJECT}/src`, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  const importsOf = (file) =>
    Array.from(read(PROJECT, "src", file).matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g), ([, target]) =>
      join(dirname(file), target),
    );
  const left = new Map(files.map((file) => [file.replace(/\.tsx?$/, ""), importsOf(file)]));
  expect(left.get("index").length).toBeGreaterThan(0);
  // Taking away each file that imports none of the rest leaves only the circles, and what imports them.
  for (let before = 0; before !== left.size; ) {
    before = left.size;
    for (const [file, imports] of left) if (!imports.some((target) => left.has(target))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});
