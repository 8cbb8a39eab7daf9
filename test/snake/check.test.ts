import { expect, it } from "vitest";
import { check, parseCase } from "../../src/index.js";
import { judgeOutput } from "../../src/snake/check.js";
import { verifyReference } from "../../src/snake/reference.js";
import { LINE, SAMPLE, SAMPLE_ANSWER, vectors } from "../support/files.js";

const sample = parseCase(SAMPLE);
const square = (food) => parseCase(`2 3\n111\n111\n1 1\n2 1\n2 2\n1 2\n1\n${food}\n`);

it("gives every verdict of outputs.jsonl", () => {
  expect(vectors("outputs")).toHaveLength(200);
  for (const { input, output, ...expected } of vectors("outputs")) {
    const { verdict, reason = null, move = null } = check(parseCase(input), output);
    expect({ verdict, reason, move }).toEqual(expected);
  }
});

it("lets the head take the cell that the tail leaves", () => {
  expect(check(square("1 3"), "2 RR")).toEqual({ verdict: "AC" });
});

it("keeps the tail in place when the food is under it", () => {
  expect(check(square("1 2"), "1 R")).toMatchObject({
    reason: "self-collision",
    message: "move 1 (R) from (1,1) hits the body at (1,2)",
  });
});

it("counts moves after the last food", () => {
  expect(check(sample, "22 RDDDDRRRULURULUR").message).toBe(
    "the plan takes 22, but the best takes 21; it goes on for 1 move after the last food",
  );
  expect(check(sample, "22 RDDDDRRRULURULUU")).toMatchObject({ reason: "out-of-bounds", move: 16 });
});

it("reads the time as a number, however it is padded or however large", () => {
  expect(check(sample, `000${SAMPLE_ANSWER}`).verdict).toBe("AC");
  expect(check(sample, `${"9".repeat(400)} RDDDDRRRULURULU`).reason).toBe("wrong-time");
});

it("gives OLE just past 1 MiB", () => {
  expect(check(sample, SAMPLE_ANSWER.padEnd(2 ** 20)).verdict).toBe("AC");
  expect(check(sample, SAMPLE_ANSWER.padEnd(2 ** 20 + 1)).verdict).toBe("OLE");
});

it.each([
  ["21 rddd", "lower-case"],
  ["No solution", "full stop"],
  ["no solution.", "letter case"],
  ["No solution. 5", "debug text"],
  ["21 R D D", "split by spaces"],
  ["21 RDD done", '"done" after the plan'],
  ["dist=4\n21 RDD", "debug text"],
  ["21 21 RDD", "between the time and the plan"],
  ["21", "no plan"],
  ["RDD", "no time"],
  ["21RDD", "run together"],
  ["21.0 RDD", "digits only"],
  ["-1", 'write "No solution."'],
  ["２１ RDD", "full-width"],
  ["No solution。", "full-width"],
  ["21 RD,D", 'character 3 of the plan is ","'],
  ["{\\rtf1 21 RDD}", "RTF"],
  ["PK\x03\x04junk", "Word"],
  ["21\0 RDD", "binary"],
  ["\x1b[2J", "\\x1b[2J"],
])("names the slip in %j", (output, phrase) => {
  expect(check(sample, output)).toEqual({
    verdict: "PE",
    reason: "bad-format",
    message: expect.stringContaining(phrase),
  });
});

it.each([
  [SAMPLE_ANSWER, 25],
  [SAMPLE_ANSWER, null],
  ["25 RDDDDRRRULURULU", 25],
  ["25 RDDDDRRRULURULUU", 25],
])("blames the judge when %j proves the reference %j wrong", (output, optimalTime) => {
  expect(judgeOutput(sample, output, optimalTime).verdict).toBe("JE");
});

it("trusts a reference only if its plan replays and the pinned answer agrees", () => {
  const board = parseCase(LINE);
  const right = { time: 1, moves: "R" };
  expect(verifyReference(board, right, { time: 1 }).fault).toBeUndefined();
  expect(verifyReference(board, { time: 1, moves: "L" }).fault).toContain("hits the body");
  expect(verifyReference(board, { time: 2, moves: "R" }).fault).toContain("unsound");
  expect(verifyReference(board, right, { time: null }).fault).toContain("says no solution");
  expect(verifyReference(board, right, { time: 1, moves: "U" }).fault).toContain("pinned answer's plan");
});
