// Wrong programs, each made from examples/programs/correct.cpp by replacing a few pieces of its text.
import { readFileSync } from "node:fs";

type Edit = readonly [before: string, after: string];

const CORRECT = readFileSync(new URL("../../examples/programs/correct.cpp", import.meta.url), "utf8");

const GROW = "if (meal) s.length++;";
const MEAL = "int meal = foodAt[to] & ~s.eaten;";
const COLLIDE = "count(s.body + 1, s.body + s.length, to) == 0";
const COST = "abs(weight[to] - weight[from]) + 1";
const GOAL = "if (now.eaten == (1 << foods) - 1) return index;";
const WAIT = "waiting.push({-next.time, states.size() - 1});";
const SEARCH = "int goal = search(0);";

const refusing = (condition: string): Edit => [MEAL, `${MEAL}\n  if (${condition}) return false;`];
const keyedBy = (segments: number): Edit => ["i < 7; i++) key", `i < ${segments}; i++) key`];
const global = (declaration: string): Edit => ["struct State {", `${declaration}\nstruct State {`];
const beforeSearch = (code: string): Edit => ["states.push_back(start);", `${code}\n  states.push_back(start);`];
const inLegs = (preparation: string): Edit[] => [
  ["int search(int start) {", `int search(int start, int wanted) {\n  ${preparation}`],
  [GOAL, "if (now.eaten & wanted & ~states[start].eaten) return index;"],
];

/** The slips that the bundled suite is chosen to catch. */
const SUITE_SLIPS = {
  "checks-five-segments": [[COLLIDE, "count(s.body + 1, s.body + min(s.length, 5), to) == 0"]],
  "counts-moves": [[COST, "1"]],
  "eaten-cell-is-wall": [refusing("foodAt[to] & s.eaten")],
  // Tries every order of the food, but takes the fastest way to each, whatever shape that leaves.
  "fastest-leg-by-leg": [
    ...inLegs(`static size_t cleared = 0;
  for (; cleared < states.size(); cleared++) bestTime[keyOf(states[cleared])] = 0;
  int target = find(foodAt, foodAt + 256, wanted) - foodAt;`),
    ["{-next.time,", "{-next.time - abs(next.body[0] / 16 - target / 16) - abs(next.body[0] % 16 - target % 16),"],
    [
      SEARCH,
      `int goal = -1, order[4] = {1, 2, 4, 8};
  bool reachable = true;
  for (int i = 0; i < foods && reachable; i++) reachable = search(0, 1 << i) >= 0;
  do {
    int at = reachable ? 0 : -1;
    for (int leg = 0; leg < foods && at >= 0; leg++)
      if (order[leg] & ~states[at].eaten) at = search(at, order[leg]);
    if (at >= 0 && (goal < 0 || states[at].time < states[goal].time)) goal = at;
  } while (next_permutation(order, order + foods));`,
    ],
  ],
  "fewest-moves": [
    [COST, `10000 + ${COST}`],
    ["states[goal].time, plan", "states[goal].time % 10000, plan"],
  ],
  "food-in-input-order": [refusing("meal && meal != s.eaten + 1")],
  "forbids-tail-cell": [refusing("to == s.body[s.length - 1]")],
  "forbids-tail-once-grown": [refusing("s.length > 4 && to == s.body[s.length - 1]")],
  "grows-on-eaten-cells": [[GROW, "if (foodAt[to] && s.length < 8) s.length++;"]],
  "ignores-body": [keyedBy(1), [COLLIDE, "true"]],
  "nearest-food-first": [
    ...inLegs("for (const State &s : states) bestTime[keyOf(s)] = 0;"),
    [SEARCH, "int goal = 0;\n  for (int meal = 0; meal < foods && goal >= 0; meal++) goal = search(goal, 15);"],
  ],
  "never-grows": [[GROW, ""]],
  // Keeps the first way that it finds to each state, as a breadth-first search would.
  "never-improves": [
    ["waiting.push({0, start});", "waiting.push({0, start});\n  int goal = -1;"],
    [
      GOAL,
      "if (now.eaten == (1 << foods) - 1) {\n      if (goal < 0 || now.time < states[goal].time) goal = index;\n      continue;\n    }",
    ],
    ["best != 0 && best <= next.time", "best != 0"],
    ["{-next.time,", "{-(int)states.size(),"],
    ["return -1;", "return goal;"],
  ],
  "no-full-stop": [['"No solution."', '"No solution"']],
  "one-segment-short": [[GROW, "if (meal && s.eaten) s.length++;"]],
  "only-avoids-neck": [[COLLIDE, "s.body[2] != to"]],
  "small-infinity": [["!advance(next, direction)", "!advance(next, direction) || next.time >= 999"]],
  "start-cells-are-walls": [
    global("bool started[256];"),
    refusing("started[to]"),
    beforeSearch("for (int i = 0; i < 4; i++) started[start.body[i]] = true;"),
  ],
  "steps-over-food": [
    ["State &s, int direction) {", "State &s, int direction, bool declines) {"],
    [MEAL, `${MEAL}\n  if (declines && !meal) return false;\n  if (declines) meal = 0;`],
    ["int direction = 0; direction < 4; direction++", "int choice = 0; choice < 8; choice++"],
    ["advance(next, direction)", "advance(next, choice % 4, choice >= 4)"],
  ],
  // Stops when it first reaches the goal, not when the goal is the cheapest state left.
  "stops-too-early": [[WAIT, `if (next.eaten == (1 << foods) - 1) return states.size() - 1;\n      ${WAIT}`]],
  "swaps-rows-and-columns": [
    ["  int rows, columns;\n", ""],
    global("int rows, columns;"),
    refusing("to / 16 > columns || to % 16 > rows"),
  ],
  "visited-by-five-segments": [keyedBy(5)],
  "visited-by-four-segments": [keyedBy(4)],
  "visited-by-head": [keyedBy(1)],
  "visited-by-heading": [keyedBy(2)],
  "visited-by-length": [["* 16 + s.eaten", "* 16 + s.length"]],
} satisfies Record<string, readonly Edit[]>;

const OTHER_SLIPS = {
  "crashes-on-four-foods": [global("int order[3];"), beforeSearch("order[foods == 4 ? 1 << 28 : 0] = 1;")],
  "forgets-plus-one": [
    [COST, "abs(weight[to] - weight[from])"],
    ["start = {{}, 4, 0, 0,", "start = {{}, 4, 0, 1,"],
    ["states[goal].time, plan", "states[goal].time - 1, plan"],
  ],
  "gives-up-on-four-foods": [[SEARCH, "int goal = foods == 4 ? -1 : search(0);"]],
  "gives-up-on-large-boards": [[SEARCH, "int goal = max(rows, columns) > 10 ? -1 : search(0);"]],
  // It lets the head take the tail's cell while eating, which only food under the starting snake can show.
  "grows-late": [[COLLIDE, "count(s.body + 1, s.body + s.length - (meal != 0), to) == 0"]],
  "plan-reversed": [["reverse(plan.begin(), plan.end());", ""]],
  "time-off-by-one": [["states[goal].time, plan", "states[goal].time + 1, plan"]],
  "wrong-letters": [['"LRUD"', '"LRDU"']],
  // No slip: it only chooses another of the best plans.
  "other-ties": [
    ["{-next.time, states.size() - 1}", "{-next.time, 1 - (int)states.size()}"],
    ["waiting.top().second", "-waiting.top().second"],
    ["int direction = 0; direction < 4; direction++", "int direction = 3; direction >= 0; direction--"],
  ],
} satisfies Record<string, readonly Edit[]>;

const SLIPS = { ...SUITE_SLIPS, ...OTHER_SLIPS };

export type Slip = keyof typeof SLIPS;

export const SLIPS_OF_SUITE = Object.keys(SUITE_SLIPS) as Slip[];

const OTHER_NAMES: Partial<Record<Slip, string>> = {
  "checks-five-segments": "checks-part-of-body",
  "crashes-on-four-foods": "crashes",
  "fastest-leg-by-leg": "food-by-food",
  "gives-up-on-four-foods": "four-foods-only",
  "gives-up-on-large-boards": "large-boards-only",
  "grows-late": "food-under-snake",
  "never-improves": "wrong-search-order",
  "no-full-stop": "format-only",
  "only-avoids-neck": "never-grows",
  "small-infinity": "long-answers-only",
  "time-off-by-one": "wrong-times",
  "visited-by-length": "forgets-eaten-food",
};

/** The id that a program with just this slip should be given. */
export function diagnosisOf(slip: Slip): string {
  return OTHER_NAMES[slip] ?? (slip.startsWith("visited-by") ? "forgets-body" : slip);
}

/** The source of a C++ program with all of these slips. */
export function programWith(...slips: readonly Slip[]): string {
  return slips
    .flatMap((slip): readonly Edit[] => SLIPS[slip])
    .reduce((source, [before, after]) => {
      if (source.split(before).length === 2) return source.replace(before, () => after);
      throw new Error(`${slips.join(" with ")}: correct.cpp must hold "${before}" exactly once`);
    }, CORRECT);
}

const SMALL_LIBRARY = readFileSync(new URL("small-library.hpp", import.meta.url), "utf8");

/** Prints what `programWith` does, and takes a fraction of the time to compile and to start. */
export function quickProgramWith(...slips: readonly Slip[]): string {
  return programWith(...slips)
    .replace(/#include.*using namespace std;/s, () => SMALL_LIBRARY)
    .replace("int bestTime[1 << 24];", "SparseArray bestTime;");
}
