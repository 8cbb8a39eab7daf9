import type { Wording, Wordings } from "../wording.js";
import { sentences } from "./sentences.js";
import { MOVE_TIME } from "./snake-games.js";
import { describeRightUpTo } from "./snake-search.js";

/** Each follows "It". */
const FORMULAS = {
  "move-count": "counts 1 for each move, whatever the weights",
  "no-plus-one": "leaves the + 1 out of each move",
  "plus-two": "adds 2 for each move, not 1",
  "at-least-one": "adds the 1 only where the two weights are equal",
  "new-minus-old": "takes the new weight minus the old one, plus 1, without making the difference positive (abs)",
  "old-minus-new": "takes the old weight minus the new one, plus 1, without making the difference positive (abs)",
  "only-up": "counts the difference only when the new cell is heavier, and not when it is lighter",
  "only-down": "counts the difference only when the new cell is lighter, and not when it is heavier",
  "one-inside-abs": "adds the 1 before it makes the difference positive (inside abs), not after",
  "new-weight": "uses the weight of the new cell, not the difference between the two weights",
  "old-weight": "uses the weight of the cell that it leaves, not the difference between the two weights",
  "both-weights": "adds the two weights, where it should take their difference",
  "first-weight": "compares each new cell with the cell where the head started, not with the one that it has just left",
  "tail-weight": "compares the new cell with the tail's cell, not with the head's",
  "no-first-move": "leaves out the time of the first move",
  "no-last-move": "leaves out the time of the last move",
  "free-meals": "counts no time for a move that eats",
  "adds-start": "adds the weight of the starting cell",
  "one-more": "always prints 1 too much",
  "one-less": "always prints 1 too little",
  "one-byte": "starts again from 0 after 255, as a number kept in one byte does",
};

export type Formula = keyof typeof FORMULAS;

const ONE_PLAN_PER_STATE =
  "Keep the move and the state before it for each whole state (body and eaten foods, not just the cell), change both whenever you find a faster way, and check the letters and their order.";
const COMPARE_BOARD =
  "Print the board as you have read it, and compare it with the input. The digits may be in the wrong cells, as when text that counts from 0 fills columns that count from 1, or a line break is read as a digit.";
const WALK_BACK = "Look at where the loop that collects or prints the moves starts and stops.";

const PLAN_FLAWS = {
  "lacks-first": ["The first move is missing.", WALK_BACK],
  "lacks-last": ["The last move is missing.", WALK_BACK],
  "extra-first": ["There is one move too many at the start.", `${WALK_BACK} The starting state has no move.`],
  "extra-last": ["There is one move too many at the end.", WALK_BACK],
  "cut-off": [
    "Long plans are cut off, always at the same length.",
    "A plan can have more than 250 moves. Check the size of what holds it. In Pascal, a plain string holds only 255 letters.",
  ],
  "turned-round": [
    "Each letter is the opposite of the move, and the last move comes first.",
    "That is the way from the goal back to the start. Keep the move that led to each state, and reverse the list.",
  ],
  shifted: [
    "The letters are one place late: the last move is missing, and there is one too many at the start.",
    "Check that you print the move that led to each state, not the one that led to the state before it.",
  ],
} as const;

export type PlanFlaw = keyof typeof PLAN_FLAWS;

export interface Scope {
  /** Set where it is right on all the boards with at most this many foods. */
  readonly rightUpToFoods?: number;
}

export interface WrongTimes {
  readonly formula?: Formula;
  /** Where all are off in one direction. */
  readonly side?: "high" | "low";
}

function describeTimes({ formula, side }: WrongTimes): string {
  return sentences(formula ? `It ${FORMULAS[formula]}.` : side && `The wrong ones are all too ${side}.`, MOVE_TIME);
}

function adviseOnTimes({ formula }: WrongTimes): string {
  return formula
    ? "Look at where the time is added up, from its first value to the line that prints it."
    : "Add up the example's moves by hand, and compare each step with your program. Check which two cells it uses, and that nothing changes their weights, such as a mark for food or for the snake. Print the board as you have read it, too.";
}

const SIDES: Readonly<Record<string, string>> = { L: "left", R: "right", U: "top", D: "bottom" };

type Sides = { readonly directions: readonly string[] };
type Collisions = { readonly when?: "at-start" | "while-eating" | "after-eating" };
type LeftFood = Scope & { readonly which?: "first" | "last" | "all-but-one" };
type NoMoves = { readonly time?: "zero" | "right" };

const COLLISIONS = {
  "at-start": [
    "It happens only in the first moves, with the body that the input gives.",
    "Check how the starting body is read and stored.",
  ],
  "while-eating": [
    "It happens only in a move that eats.",
    "Check that a move that eats is tested against the body too. The tail stays where it is in that move.",
  ],
  "after-eating": [
    "It happens only after the snake has eaten.",
    "Check that each food makes the snake one cell longer, and that the new cell is kept and tested too.",
  ],
} as const;

const LEFT_FOOD = {
  first: "The food that it leaves is always the first one in the input.",
  last: "The food that it leaves is always the last one in the input.",
  "all-but-one": "It always stops after one food.",
};

/** A way of being wrong that may bring others with it. */
function symptom<Values>({
  message,
  ...words
}: Wording<Values>): Wording<Values & { readonly hasOtherSymptoms?: boolean }> {
  const more = "On some boards it goes wrong in other ways, which may have the same cause.";
  return { ...words, message: (values) => sentences(message(values), values.hasOtherSymptoms && more) };
}

export const SNAKE_ANSWERS = {
  "wrong-times": {
    title: "Right plans, wrong times",
    message: (times: WrongTimes) => `Its plans are the best ones, but the times are wrong. ${describeTimes(times)}`,
    advice: adviseOnTimes,
  },
  "miscounts-time": symptom({
    title: "Works out the time wrongly",
    message: (times: WrongTimes) => `The time that it prints is not what its own plan takes. ${describeTimes(times)}`,
    advice: adviseOnTimes,
  }),
  "wrong-plans": {
    title: "Right times, wrong plans",
    message: ({ flaw }: { flaw?: PlanFlaw }) =>
      sentences(
        "It prints the best time, but the moves under it are not a plan that takes this time.",
        flaw && PLAN_FLAWS[flaw][0],
      ),
    advice: ({ flaw }: { flaw?: PlanFlaw }) =>
      flaw
        ? PLAN_FLAWS[flaw][1]
        : `The search is probably right, and the fault in how the plan is put together. ${ONE_PLAN_PER_STATE}`,
  },
  "no-moves": symptom({
    title: "Prints a time but no moves",
    message: ({ time }: NoMoves) =>
      time === "zero"
        ? "It prints the time 0 and no moves, as if there were no food to eat. Every board has at least one food."
        : `It prints ${time ? "the right time" : "a number"}, but no moves. The second line must hold the plan.`,
    advice: ({ time }: NoMoves) =>
      time === "zero"
        ? "It probably misreads the input. The digits of a row have no spaces between them, so reading a number takes the whole row: read each row as text. Print what you have read, and compare. If that is right, check your test for all the food being eaten."
        : time && "Keep the move that led to each state, and walk back from the goal to collect the plan.",
  }),
  "leaves-board": symptom({
    title: "The snake leaves the board",
    message: ({ directions }: Sides) =>
      `Some of its plans take the snake off the board, over the ${directions.map((each) => SIDES[each]).join(" or ")} edge.`,
    advice: ({ directions }: Sides) =>
      directions.every((each) => "LU".includes(each))
        ? "Check your test for the first row and column. In Python, an index of -1 is no error: it means the last item."
        : "Check your test for the edge of the board: < against <=, and R against C. Check too that each row is read into the right place.",
  }),
  "enters-walls": symptom<object>({
    title: "The snake runs into walls",
    message: () => "Some of its plans take the snake into a cell of weight 0, which is a wall.",
    advice: () => `Check your test for walls. ${COMPARE_BOARD}`,
  }),
  "misreads-board": symptom<object>({
    title: "Seems to misread the board",
    message: () =>
      "Some of its plans run into walls, and others come with a wrong time. So it probably sees other weights than those in the input.",
    advice: () => COMPARE_BOARD,
  }),
  "hits-itself": symptom({
    title: "The snake runs into itself",
    message: ({ when }: Collisions) =>
      sentences(
        "Some of its plans move the head onto the snake's own body, which is not allowed.",
        when && COLLISIONS[when][0],
      ),
    advice: ({ when }: Collisions) =>
      when
        ? COLLISIONS[when][1]
        : "Print the body after each move of the example, and compare it with the replay. If it is right, check that the head is tested against every segment.",
  }),
  "leaves-food": symptom({
    title: "Leaves food uneaten",
    message: ({ which, rightUpToFoods }: LeftFood) =>
      sentences(
        "Some of its plans end before all the food is eaten.",
        which && LEFT_FOOD[which],
        describeRightUpTo(rightUpToFoods),
      ),
    advice: () =>
      "Check your test for all the food being eaten, that every food is read into the right place and gets a mark of its own, and that no food can count twice.",
  }),
  "illegal-plans": symptom<object>({
    title: "Its plans break the rules",
    message: () =>
      "Its plans go wrong in several ways, such as leaving the board, running into a wall or the body, or missing the food.",
    advice: () =>
      "It may see another board than the one given, or print other moves than it made. Print the board, the snake and the food as you have read them, and then the head's cell after each move.",
  }),
} satisfies Wordings;
