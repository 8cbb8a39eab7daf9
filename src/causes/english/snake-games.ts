import type { Wording } from "../wording.js";
import { sentences } from "./sentences.js";

interface GameWords {
  readonly title: string;
  /** Follows "It". */
  readonly does: string;
  readonly rule: string;
  readonly advice: string;
}

export const MOVE_TIME = "A move takes the difference between the two cells' weights, plus 1.";
const TAIL_LEAVES = "That move is allowed: the tail moves on at the same moment as the head, unless the snake eats.";
const GROWTH = "The snake starts 4 long and each food adds a cell, so it can be 8 long.";

const GAMES = {
  "forbids-tail-cell": {
    title: "Avoids the cell that the tail leaves",
    does: "never moves the head onto the cell that the tail is just leaving",
    rule: TAIL_LEAVES,
    advice: "Look at your test for hitting the body. Take the tail away first, and only then test the new head.",
  },
  "forbids-tail-once-grown": {
    title: "Avoids the tail's cell once grown",
    does: "stops following its tail once the snake has eaten",
    rule: "The head may take the cell that the tail is leaving, however long the snake is.",
    advice:
      "Look at how many segments you keep and test after a food. It adds just one, and the tail stays put only in the move that eats.",
  },
  "never-grows": {
    title: "Plays as if the snake never grew",
    does: "moves as if the snake stayed 4 long, or had only its neck to avoid, so it runs into its own body after eating",
    rule: GROWTH,
    advice:
      "Print the body after each move of the example. Check that each cell follows the one before it, that the tail stays when the snake eats, and that the head is tested against the whole body.",
  },
  "one-segment-short": {
    title: "The snake is one segment short",
    does: "moves as if the snake were one cell shorter than it is",
    rule: `${GROWTH} Only the very last cell is free for the head, and only when the snake does not eat.`,
    advice: "Look for a length, or the end of the loop that tests the body, that is one too small.",
  },
  "checks-part-of-body": {
    title: "Checks only part of the body",
    does: "avoids only the first five or six cells of its body",
    rule: `${GROWTH} The head must avoid all of it.`,
    advice: "Look at how many segments you keep, and at where the loop that tests them ends.",
  },
  "ignores-body": {
    title: "Ignores the body",
    does: "lets the snake turn back and cross itself",
    rule: "The head may never land on the body.",
    advice:
      "Each state of the search must hold the whole body, and each move must be tested against it. If you have that test, check that it can ever fail.",
  },
  "grows-on-eaten-cells": {
    title: "Grows again on eaten cells",
    does: "makes the snake grow again each time it crosses a cell where a food was",
    rule: "A food is eaten once. After that its cell is an ordinary one.",
    advice: "Before you let the snake grow, check that this food has not been eaten yet.",
  },
  "eaten-cell-is-wall": {
    title: "Treats eaten cells as walls",
    does: "never goes back to a cell where it has eaten",
    rule: "Once its food is eaten, a cell is an ordinary one, and the snake may cross it again.",
    advice: "Look at what happens when the head comes to a food that is already eaten. It must be a normal move.",
  },
  "start-cells-are-walls": {
    title: "Treats the starting cells as walls",
    does: "never enters the four cells on which the snake starts",
    rule: "Those cells are free as soon as the tail leaves them.",
    advice:
      "Look for marks on the starting cells that are never taken off, a test against the starting body instead of the present one, or a tail that never moves.",
  },
  "food-in-input-order": {
    title: "Eats the food in input order",
    does: "always eats the foods in the order of the input",
    rule: "They may be eaten in any order, and another order is often faster.",
    advice: "Keep the set of eaten foods in each state, not the number of the next food.",
  },
  "steps-over-food": {
    title: "Steps over food",
    does: "lets the snake cross a food without eating it",
    rule: "Entering a cell with food always eats it, and the snake grows at once.",
    advice: "Check that every move looks for food, whichever food the snake is heading for.",
  },
  "swaps-rows-and-columns": {
    title: "Mixes up the board's height and width",
    does: "checks rows against the board's width, or columns against its height",
    rule: "The first number of the input counts the rows, and the second the columns.",
    advice: "Look for R and C the wrong way round, where you read them or where you test for the edge of the board.",
  },
  "misses-edge": {
    title: "Never uses an edge of the board",
    does: "keeps off a row or a column at the edge of the board",
    rule: "Rows go from 1 to R and columns from 1 to C, both ends included.",
    advice:
      "Look for < where <= is needed, or > for >=, in your test for the edge and in the loops that read the board.",
  },
  "misses-direction": {
    title: "Never moves in one direction",
    does: "uses only three of the four directions",
    rule: "The snake may move left, right, up and down.",
    advice: "Check your table of directions, and that the loop over it covers all four.",
  },
  "ignores-walls": {
    title: "Walks through walls",
    does: "treats a cell of weight 0 as an ordinary one",
    rule: "Such a cell is a wall, and the snake may never enter it.",
    advice: "Look at your test for walls. If the board is kept as text, a wall is the character '0', not the number 0.",
  },
  "reads-snake-backwards": {
    title: "Takes the tail for the head",
    does: "starts moving from the snake's tail",
    rule: "The first of the four cells in the input is the head, and the last is the tail.",
    advice: "Compare the order in which you store the four cells with the end that your moves take for the head.",
  },
  "counts-from-zero": {
    title: "Puts the snake or the food one cell off",
    does: "places the snake, the food or both one row too low and one column too far right",
    rule: "In the input, rows and columns count from 1.",
    advice:
      "If your board counts from 0, take 1 from each row and column that you read, for the snake and for the food.",
  },
  "swaps-coordinates": {
    title: "Reads a row as a column",
    does: "mixes up the row and the column of the snake, of the food or of both",
    rule: "The input gives each cell of the snake, and each food, as its row and then its column.",
    advice: "Look at the order of the two numbers where you read the snake and the food.",
  },
  "counts-moves": {
    title: "Counts moves instead of time",
    does: "finds the plan with the fewest moves, and prints the number of moves as its time",
    rule: `${MOVE_TIME} The answer is the least total time.`,
    advice: "Add up the time of each move, and always go on from the state with the least time (Dijkstra's algorithm).",
  },
  "fewest-moves": {
    title: "Finds the shortest plan, not the fastest",
    does: "finds the plan with the fewest moves",
    rule: "It should find the one with the least time. A longer way over even ground can be faster.",
    advice:
      "A plain queue (breadth-first search) goes by moves. Always go on from the state with the least time (Dijkstra's algorithm).",
  },
  "forgets-plus-one": {
    title: "Leaves the + 1 out of a move's time",
    does: "counts only the difference between the weights for each move",
    rule: `${MOVE_TIME} Even a move between equal weights takes 1.`,
    advice: "Look at the line that works out a move's time.",
  },
  "wrong-letters": {
    title: "Mixes up the letters",
    does: "finds the best plan, but prints the wrong letters for its moves",
    rule: "L and R change the column, U goes to the row above, and D to the row below.",
    advice: "Check that your letters are in the same order as your table of directions.",
  },
  "plan-reversed": {
    title: "Prints the plan backwards",
    does: "finds the best plan, but prints it last move first",
    rule: "The plan must start with the first move.",
    advice: "Walking back from the goal gives the last move first, so reverse the moves before you print them.",
  },
} satisfies Record<string, GameWords>;

export type GameId = keyof typeof GAMES;

/** Which form of a mistake it is, where the answers settle that. */
export interface GameDetail {
  /** What is printed for L, R, U and D. */
  readonly letters?: string;
  readonly edge?: { readonly end: "first" | "last"; readonly axes: readonly ("row" | "column")[] };
  readonly unusedLetter?: string;
}

export interface GameValues extends GameDetail {
  /** It also fails, outside the suite, in a way that this mistake does not explain. */
  readonly hasOtherFailures: boolean;
}

function describeDetail({ letters, edge, unusedLetter }: GameDetail): string | undefined {
  if (edge) return `It never enters ${edge.axes.map((axis) => `the ${edge.end} ${axis}`).join(" or ")}.`;
  if (unusedLetter) return `It never makes the move ${unusedLetter}.`;
  const ways = ["left", "right", "up", "down"].map((way, index) => `${letters?.[index]} for ${way}`);
  return letters && `It prints ${ways.join(", ")}.`;
}

function toWording({ title, does, rule, advice }: GameWords): Wording<GameValues> {
  return {
    title,
    message: (values) =>
      sentences(
        `It ${does}.`,
        describeDetail(values),
        rule,
        values.hasOtherFailures &&
          "This explains its answers on the cases, though not on every other board that was tried, so it may not be the whole story.",
      ),
    advice: () => advice,
  };
}

export function describeUncaught(id: GameId): string {
  return `a program may pass although it ${GAMES[id].does}`;
}

const MOST_LISTED = 3;

export const SNAKE_GAMES = {
  ...(Object.fromEntries(Object.entries(GAMES).map(([id, words]) => [id, toWording(words)])) as Record<
    GameId,
    Wording<GameValues>
  >),
  "possible-games": {
    message: ({ games, areFew }: { games: readonly GameId[]; areFew: boolean }) =>
      sentences(
        areFew
          ? "There are too few wrong answers to be sure of the mistake."
          : "These cases fit more than one mistake.",
        ...games.slice(0, MOST_LISTED).map((id, index) => `${index ? "Or perhaps" : "Perhaps"} it ${GAMES[id].does}.`),
      ),
  },
};
