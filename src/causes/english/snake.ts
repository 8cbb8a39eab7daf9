import { count } from "../../text.js";
import type { Wordings } from "../wording.js";
import { endSentence, sentences } from "./sentences.js";
import { SNAKE_ANSWERS } from "./snake-answers.js";
import { SNAKE_GAMES } from "./snake-games.js";
import { describeRightUpTo, SNAKE_SEARCH } from "./snake-search.js";

const FORMAT =
  'Print the time and then the moves as one word of L, R, U and D, or exactly "No solution.", and nothing else.';

export const FOOD_UNDER_SNAKE =
  "Food under the starting snake is eaten only when the head enters its cell, and in that move the tail stays where it is.";

export interface Format {
  /** A line that is no part of the answer. */
  readonly stray?: string;
  /** What the judge said. */
  readonly said: string;
  readonly isAlwaysRight: boolean;
  /** How many cases have an output with no answer in it. */
  readonly unanswered: number;
  readonly wouldScore?: number;
}

/** `isRare`: it is right on many boards of that kind too. */
export type Kind = { readonly isRare: boolean };

function adviseOnKind(advice: string) {
  return ({ isRare }: Kind) =>
    sentences(
      advice,
      isRare &&
        "Many such boards are right, though, so it may instead be a fault in the search that seldom shows, such as two states with one key.",
    );
}

export const SNAKE = {
  ...SNAKE_GAMES,
  ...SNAKE_SEARCH,
  ...SNAKE_ANSWERS,
  "format-only": {
    title: "Answers in the wrong format",
    message: ({ stray, said, isAlwaysRight, unanswered, wouldScore }: Format) =>
      sentences(
        stray
          ? `It prints text that is no part of the answer, such as "${stray}".`
          : endSentence(`The answer is not written as the task asks: ${said}`),
        isAlwaysRight && "The answers themselves are right.",
        wouldScore !== undefined && `In the right format it would have scored ${wouldScore}.`,
        unanswered && `In ${count(unanswered, "output")} no answer could be found at all.`,
      ),
    advice: ({ stray }: Format) => (stray ? `Take out whatever prints that text. ${FORMAT}` : FORMAT),
  },
  "unreadable-output": {
    title: "The output cannot be read as an answer",
    message: ({ printed }: { printed: string }) => `No answer could be found in what it prints, such as "${printed}".`,
    advice: () => FORMAT,
  },
  "always-no-solution": {
    title: "Never finds a plan",
    message: () => 'Its only answer is "No solution.", even where there is a plan.',
    advice: () =>
      "If it does search, print the board, the snake and the food as you have read them: the digits of a row have no spaces between them, and a line break follows each row. Then check that a first move can pass your tests, and that the search can tell when all the food is eaten.",
  },
  "few-foods-only": {
    title: "Gives up when there are more foods",
    message: ({ foods }: { foods: number }) =>
      `${describeRightUpTo(foods)} With ${foods + 1} or more it always prints "No solution.", even where there is a plan.`,
    advice: () =>
      "If you left those boards out on purpose, that is the part still to write: keep the set of eaten foods in each state. If not, check how that set is kept, and your test for all the food being eaten.",
  },
  "unsolvable-boards-only": {
    title: 'Does not say "No solution."',
    message: ({ printed }: { printed: string }) =>
      `It is right wherever there is a plan. Where there is none it must print "No solution.", but it prints ${printed ? `something else, such as "${printed}"` : "nothing"}.`,
    advice: () => "Look at what happens when the search ends without having eaten all the food.",
  },
  "four-foods-only": {
    title: "Fails only with four foods",
    message: (_: Kind) => "Its answers are wrong only on boards with four foods.",
    advice: adviseOnKind(
      "Four foods make 16 sets of eaten food, and a snake 8 long. An array, a loop or a key may be too small for that.",
    ),
  },
  "large-boards-only": {
    title: "Fails only on large boards",
    message: ({ cells, side }: Kind & { cells: number; side: number }) =>
      `Its answers are wrong only on large boards: those of at least ${cells} cells, with a side of ${side} or more.`,
    advice: adviseOnKind(
      "A board can be 12 by 12. An array, a queue or a limit on the search may be too small for that. Or a row or a column with two digits may be read, or packed into a key, wrongly.",
    ),
  },
  "long-answers-only": {
    title: "Fails only on long answers",
    message: ({ time }: Kind & { time: number }) =>
      `Its answers are wrong only where the best time is ${time} or more.`,
    advice: adviseOnKind(
      "The best time can pass 2,000, and a plan 250 moves. The value that stands for infinity may be too small, or a limit on the search, or what holds a time or a plan.",
    ),
  },
  "long-plans-only": {
    title: "Fails only on long plans",
    message: ({ moves }: Kind & { moves: number }) =>
      `Its answers are wrong only where the best plan has ${moves} moves or more.`,
    advice: adviseOnKind(
      "A plan can have more than 250 moves. A limit on the depth of the search, or on its time, may be too small.",
    ),
  },
  "oblong-boards-only": {
    title: "Fails only on boards that are not square",
    message: (_: Kind) =>
      "Its answers are right on square boards, and wrong only where the numbers of rows and columns differ.",
    advice: adviseOnKind(
      "R and C may be mixed up somewhere: in reading the board, in the test for its edge, or in turning a cell into one number (row × C + column).",
    ),
  },
  "food-under-snake": {
    title: "Fails only with food under the snake",
    message: () => `It goes wrong only where a food lies under the starting snake. ${FOOD_UNDER_SNAKE}`,
    advice: () => "Look at how you treat food at the start, and at the test for hitting the body in a move that eats.",
  },
  "few-wrong-answers": {
    message: ({ said }: { said: readonly string[] }) =>
      endSentence(`There are too few wrong answers to name the mistake. The judge says: ${said.join("; and ")}`),
  },
} satisfies Wordings;
