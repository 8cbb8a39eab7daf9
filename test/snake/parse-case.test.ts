import { expect, it } from "vitest";
import { formatCase } from "../../src/snake/case.js";
import { parseCase } from "../../src/snake/parse-case.js";
import { SAMPLE } from "../support/files.js";

const withLine = (line, text) =>
  SAMPLE.split("\n")
    .with(line - 1, text)
    .join("\n");

it("takes any white space between tokens", () => {
  for (const space of [" ", "\t", "\r", "\r\n\r\n", "\u00a0", "\u3000"]) {
    expect(formatCase(parseCase(`\ufeff${SAMPLE.replace(/\s/g, space)}\x1a`))).toBe(SAMPLE);
  }
});

it.each([
  ["", "line 1: the case is empty"],
  [`Test 1\n${SAMPLE}`, /line 1: .*remove any title/],
  [withLine(1, "13 5"), "line 1: the number of rows must be from 1 to 12"],
  [withLine(1, "5 0"), "line 1: the number of columns must be from 1 to 12"],
  [withLine(1, "５ ５"), /line 1: .*full-width/],
  [withLine(3, "1 1 0 1 1"), /line 3: .*without spaces/],
  [withLine(3, "110111"), "line 3: grid row 2 must have 5 digits"],
  [withLine(4, "11091"), "line 4: the weight at (3,4) is 9"],
  [withLine(7, "0 0"), /line 7: .*count from 1, not 0/],
  [withLine(7, "6 1"), /line 7: .*off the 5×5 board/],
  [withLine(8, "2 2"), /line 8: .*not next to segment 1/],
  [withLine(9, "1 1"), /line 9: .*repeats/],
  [withLine(11, "5"), "line 11: the food count must be from 1 to 4"],
  [withLine(12, "1 3"), /line 12: .*on a wall/],
  [withLine(13, "5 5"), /line 13: .*repeats/],
  [withLine(15, ""), "line 14: the case ends where the row of food 4 should be"],
  [`${SAMPLE}7\n`, /line 16: .*after the last food/],
  ["{\\rtf1\\ansi 5 5", "RTF"],
])("names the line and the cause: %#", (text, message) => {
  expect(() => parseCase(text)).toThrow(message);
});
