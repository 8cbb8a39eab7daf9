import fc from "fast-check";
import { expect, it } from "vitest";
import { sum } from "../../src/collections.js";
import { roundPoints } from "../../src/grade/score.js";
import { rankCauses, scorerOf } from "../../src/probe/explain/rank-causes.js";

/** Each group is its scoring, its points and its cases. A number among the marks is a share of the case. */
function work(groups, marks) {
  const results = marks.map((mark, index) => ({
    case: `${index}`,
    ...(typeof mark === "number" ? { verdict: "WA", fraction: mark } : { verdict: mark }),
  }));
  const task = {
    cases: results.map((result) => ({ id: result.case })),
    groups: groups.map(([scoring, points, cases], index) => ({
      name: `g${index}`,
      scoring,
      points,
      cases: cases.map(String),
    })),
  };
  return { task, results };
}

const cause = (id, caseIndexes, more) => ({ facts: { id }, caseIndexes, certainty: "verdict", ...more });
const brief = (ranked) => ranked.map(({ facts, points, caseIndexes }) => [facts.id, points, caseIndexes]);
const BY_CASE = [["by-case", 100, [0, 1, 2, 3]]];
const WHOLE = [["all-or-nothing", 100, [0, 1, 2, 3]]];

it.each([
  [
    "goes by points, and not by the number of cases",
    work(
      [
        ["by-case", 30, [0, 1, 2]],
        ["all-or-nothing", 70, [3]],
      ],
      ["WA", "WA", "AC", "TLE"],
    ),
    [cause("wrong", [0, 1]), cause("slow", [3])],
    [
      ["slow", 70, [3]],
      ["wrong", 20, [0, 1]],
    ],
  ],
  [
    "gives a case to its surest cause, and counts only the share that was lost",
    work(BY_CASE, [0.5, "WA", "AC", "AC"]),
    [
      cause("wrong", [0, 1, 2]),
      cause("guess", [1], { certainty: "guess" }),
      cause("named", [1], { certainty: "named" }),
    ],
    [
      ["named", 25, [1]],
      ["wrong", 12.5, [0]],
    ],
  ],
  [
    "shares a group among the causes that lose it",
    work([["all-or-nothing", 50, [0, 1, 2]]], ["WA", "TLE", "RTE"]),
    [cause("a", [0]), cause("b", [1]), cause("c", [2])],
    [
      ["a", 16.67, [0]],
      ["b", 16.67, [1]],
      ["c", 16.66, [2]],
    ],
  ],
  [
    "takes skipped cases and judge errors for no evidence",
    work(WHOLE, ["JE", "WA", "SK", "SK"]),
    [cause("wrong", [0, 1, 2, 3])],
    [["wrong", 100, [1]]],
  ],
  [
    "gives nothing to a cause whose mending earned nothing",
    work(WHOLE, ["PE", "PE", "PE", "WA"]),
    [cause("format", [0, 1, 2], { certainty: "proved", wouldScore: 0 }), cause("wrong", [3])],
    [
      ["wrong", 100, [3]],
      ["format", 0, [0, 1, 2]],
    ],
  ],
])("%s", (_, graded, found, expected) => {
  expect(brief(rankCauses({ found }, graded))).toEqual(expected);
});

it("charges what is found behind a slip only for cases that were really lost", () => {
  const given = work(BY_CASE, ["WA", "WA", "WA", "AC"]);
  const { results } = work(BY_CASE, ["AC", "TLE", "TLE", "TLE"]);
  const slips = [cause("slip", [0], { points: 0, wouldScore: 25 })];
  expect(brief(rankCauses({ slips, found: [cause("slow", [1, 2, 3])] }, given, results))).toEqual([
    ["slow", 50, [1, 2]],
    ["slip", 0, [0]],
  ]);
});

it("never charges more than was lost, nor a case twice", () => {
  const cases = fc.subarray([0, 1, 2, 3, 4], { minLength: 1 });
  const scoring = fc.constantFrom("by-case", "all-or-nothing", "worst-case", "best-case", "product");
  const groups = fc.array(fc.tuple(scoring, fc.nat(50), cases), { minLength: 1, maxLength: 3 });
  const marks = fc.array(fc.constantFrom("AC", "WA", "SK", "JE", 0.3), { minLength: 5, maxLength: 5 });
  const property = fc.property(groups, marks, fc.array(cases), (groups, marks, lists) => {
    const graded = work(groups, marks);
    const ranked = rankCauses({ found: lists.map((list) => cause("any", list)) }, graded);
    const lost = sum(groups.map(([, points]) => points)) - roundPoints(scorerOf(graded.task)(graded.results));
    expect(roundPoints(sum(ranked.map(({ points }) => points)))).toBeLessThanOrEqual(roundPoints(lost));
    const charged = ranked.flatMap(({ caseIndexes }) => caseIndexes);
    expect(charged).toEqual([...new Set(charged)].filter((index) => ["WA", 0.3].includes(marks[index])));
  });
  fc.assert(property, { seed: 1 });
});
