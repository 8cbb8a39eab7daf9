import { expect, it } from "vitest";
import { openFileCase } from "../../src/check/file-case.js";
import { readWhole } from "../../src/files/content.js";
import { openPath } from "../../src/files/disk.js";
import { Spool } from "../../src/files/spool.js";
import { folder } from "../support/files.js";

it.each([
  [
    [13, 10, 0, 0, 200, 13, 0, 0],
    [13, 10, 0, 0, 200, 13, 0, 0],
  ],
  [
    [1, 0, 2, 0, 0, 0, 13, 0],
    [1, 0, 2, 0, 0, 0, 13, 0],
  ],
  [
    [49, 0, 13, 0, 10, 0],
    [49, 10],
  ],
])("gives a program the input %j as %j", (bytes, given) => {
  const input = openPath(`${folder({ "1.in": Buffer.from(bytes) })}/1.in`, "follow");
  const { content, asUtf8 } = openFileCase({ id: "1", input }, new Spool()).input();
  expect([[...readWhole(content)], asUtf8]).toEqual([given, undefined]);
});
