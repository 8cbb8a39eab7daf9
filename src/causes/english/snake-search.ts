import { count } from "../../text.js";
import type { Wordings } from "../wording.js";
import { sentences } from "./sentences.js";

/** What the boards have in common on which a search misses the best plan. */
export interface Misses {
  /** Whether it says "No solution." there. */
  readonly givesUp: "always" | "sometimes" | "never";
  /** Set where it is right on all the boards with at most this many foods. */
  readonly rightUpToFoods?: number;
  readonly failsWithOneFood: boolean;
  /** On each of them, a snake with no body would be faster. */
  readonly isBodyInTheWay: boolean;
}

const SEARCHES = {
  "forgets-body": {
    title: "The search seems to forget the body",
    does: "skips a cell that it has reached before, even when the body now lies another way",
    advice:
      "Two snakes with their heads on one cell can have different ways on. Check that your visited set, or your table of best times, tells states apart by the whole body (up to 8 cells, in their order) as well as by the eaten foods.",
  },
  "forgets-eaten-food": {
    title: "The search seems to forget what is eaten",
    does: "skips a place that it has reached before, even when other foods are now eaten",
    advice:
      "Check that your visited set, or your table of best times, tells states apart by which foods are eaten (not just how many) as well as by the whole body.",
  },
  "nearest-food-first": {
    title: "Seems to take the nearest food first",
    does: "always goes for the nearest food next",
    advice:
      "The nearest food is not always the best one to eat next. Use one search for the whole plan, with the body and the set of eaten foods as its state.",
  },
  "food-by-food": {
    title: "Seems to plan one food at a time",
    does: "keeps only the fastest way to each food",
    advice:
      "A slower way to one food can leave the snake better placed for the next. Use one search for the whole plan, with the body and the set of eaten foods as its state.",
  },
  "stops-too-early": {
    title: "The search seems to stop too early",
    does: "stops as soon as some move eats the last food",
    advice:
      "A faster plan may still be waiting in the queue. Test for the goal when you take a state out of the queue, not when you put it in.",
  },
  "wrong-search-order": {
    title: "The search seems to go by moves, not time",
    does: "takes states in the order in which it finds them, as a plain queue does",
    advice:
      "Moves take different times, so the first way that is found to a state is not always the fastest. Always go on from the state with the least time (Dijkstra's algorithm), and let a faster way replace a slower one.",
  },
  "never-crosses-trail": {
    title: "Seems never to enter a cell twice",
    does: "never comes back to a cell that it has been on",
    advice:
      "A cell is free again once the tail has left it, and the best plan may need it. Check that the tail moves on, and that you do not mark cells as used for the rest of the plan.",
  },
} as const;

export type SearchId = keyof typeof SEARCHES;

const MISSES = {
  always: 'It says "No solution." on some boards that have a plan.',
  sometimes:
    'On some boards it prints a plan that is allowed but slower than the best, or "No solution." although there is a plan.',
  never: "On some boards it prints a plan that is allowed, and adds up its time right, but there is a faster one.",
};

export function describeRightUpTo(foods: number | undefined): string | undefined {
  if (!foods) return undefined;
  return `All its answers are right on boards with ${foods === 1 ? "one food" : `up to ${count(foods, "food")}`}.`;
}

function describeMisses({ givesUp, rightUpToFoods }: Misses): string {
  return sentences(MISSES[givesUp], describeRightUpTo(rightUpToFoods));
}

function guessFrom({ givesUp, rightUpToFoods, failsWithOneFood, isBodyInTheWay }: Misses): string {
  if (isBodyInTheWay)
    return "It happens only where the snake's own body is in the way. The test for hitting the body may refuse too much, or the visited set may not tell two bodies apart. Follow the best plan through your program, and find the move where it is lost.";
  if (givesUp === "never" && failsWithOneFood)
    return "It happens with one food too, so the order of the search may be at fault. Check that it always goes on from the state with the least time so far (not the most, nor the oldest, nor by an estimate that is too high), that a faster way to a state replaces a slower one, and that it does not stop at the first plan it meets.";
  return sentences(
    rightUpToFoods &&
      "The fault may be in what changes with each food: the snake's length, a key that is too small for a longer snake, the set of eaten foods, the order in which they are tried, or an estimate of the time left that comes out too high.",
    "Follow the best plan through your program, and find the move where it is lost: to the test for the edge, the walls or the body, to the visited set, or to a limit on the search.",
    givesUp === "always" && failsWithOneFood && "Check too that the input is read as it is written.",
  );
}

function toWording({ title, does, advice }: (typeof SEARCHES)[SearchId]) {
  return {
    title,
    message: (misses: Misses) =>
      `${describeMisses(misses)} This is a guess, but its wrong answers match those of a search that ${does}.`,
    advice: () => advice,
  };
}

type Suspected = Misses & { readonly suspects: readonly SearchId[] };

export const SNAKE_SEARCH = {
  ...(Object.fromEntries(Object.entries(SEARCHES).map(([id, words]) => [id, toWording(words)])) as Record<
    SearchId,
    ReturnType<typeof toWording>
  >),
  "drops-states": {
    title: "Misses the best plan",
    message: (misses: Suspected) => describeMisses(misses),
    advice: (misses: Suspected) =>
      misses.suspects.length === 0
        ? guessFrom(misses)
        : sentences(
            ...misses.suspects.map(
              (id, index) => `${index ? "Or perhaps it" : "Perhaps the search"} ${SEARCHES[id].does}.`,
            ),
            "The answers do not settle which.",
          ),
  },
} satisfies Wordings;
