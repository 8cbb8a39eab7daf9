import { SAMPLE, SAMPLE_ANSWER, STUCK } from "./files.js";
import { contestOf } from "./programs.js";

/** Names that try to be markup, formulas or terminal commands. */
export const HOSTILE_NAMES = [
  "=1+1",
  "<img src=x onerror=alert(1)>",
  "a|b]]>*c*",
  'x,"y"',
  "bell\x07\x1b[2J\x9b",
  "Ann",
  "ann",
  "张三",
];

/** A small contest with one of each kind of mistake that the pages draw. */
export function showcase() {
  return contestOf(
    {
      "right/1.out": SAMPLE_ANSWER,
      "right/2.out": "No solution.",
      "collides/1.out": "21\nRDDDDRRRULDR\n",
      "off-board/1.out": "1\nU\n",
      "slow/1.out": "22\nRDDDDRRRUUUULDDD\n",
      "markup/1.out": "</script><img src=x onerror=alert(1)>]]>\x01",
      ...Object.fromEntries(HOSTILE_NAMES.map((name) => [`${name}/2.out`, "No solution."])),
    },
    { "1.in": SAMPLE, "2.in": STUCK },
  );
}
