import { type Case, MAX_FOOD, MAX_SIDE, START_LENGTH } from "../case.js";
import { FAMILIES, FAMILY_NAMES } from "./families.js";
import { tryToGenerate } from "./generate.js";
import { placePieces } from "./pieces.js";
import { Random } from "./random.js";

/** Body bugs show on cramped boards, so those come first, and are half of those after. */
const ONLY_SMALL_UNTIL = 1000;
const SMALL_CELLS = 25;

function pickSize(random: Random, index: number): [number, number] {
  if (index >= ONLY_SMALL_UNTIL && index % 2 === 0) {
    const side = () => (random.percent(40) ? MAX_SIDE : random.between(4, MAX_SIDE));
    return [side(), side()];
  }
  const short = random.percent(3) ? 1 : random.between(2, 5);
  const long = random.between(short === 1 ? 5 : 3, Math.min(MAX_SIDE, Math.floor(SMALL_CELLS / short)));
  return random.percent(50) ? [short, long] : [long, short];
}

/** The board at one position of a stress run. It depends on nothing but the seed and the position. */
export function stressCase(seed: number, index: number): Case {
  const random = new Random(seed, index);
  for (;;) {
    const [rows, columns] = pickSize(random, index);
    const food = Math.min(random.percent(50) ? MAX_FOOD : random.between(1, MAX_FOOD), rows * columns - START_LENGTH);
    const family = random.pick(FAMILY_NAMES);
    // Unfiltered boards bring in what the families leave out: food walled off, or under the snake.
    const board =
      random.percent(20) || (family === "long" && !random.percent(5))
        ? placePieces(random, FAMILIES[family].terrain(random, rows, columns), food, random.percent(30))
        : tryToGenerate(random, { family, rows, columns, food }, 20);
    if (board) return board;
  }
}
