import { UserError } from "../errors.js";
import { count, quote } from "../text.js";
import {
  type Case,
  type Cell,
  includesCell,
  MAX_FOOD,
  MAX_SIDE,
  MAX_WEIGHT,
  START_LENGTH,
  showCell,
  weightAt,
} from "./case.js";
import { describeNonText, hasFullWidth, isDigits, lineOfToken, tokenize } from "./tokens.js";

export class CaseError extends UserError {
  override readonly name = "CaseError";

  constructor(
    readonly line: number,
    readonly reason: string,
  ) {
    super(`line ${line}: ${reason}`);
  }
}

class TokenReader {
  private readonly tokens: string[];
  private position = 0;

  constructor(private readonly text: string) {
    this.tokens = tokenize(text);
  }

  /** Blames the token read last. */
  fail(reason: string): never {
    throw new CaseError(lineOfToken(this.text, Math.max(0, this.position - 1)), reason);
  }

  peek(): string | undefined {
    return this.tokens[this.position];
  }

  digits(what: string): string {
    const token = this.tokens[this.position++];
    if (token === undefined) {
      this.fail(this.position === 1 ? "the case is empty" : `the case ends where ${what} should be`);
    }
    if (isDigits(token)) return token;
    if (hasFullWidth(token)) this.fail(`${what}, ${quote(token)}, has full-width characters; type ASCII digits`);
    const hint = this.position === 1 ? "; a case starts with its size, so remove any title above it" : "";
    this.fail(`expected ${what} in digits, found ${quote(token)}${hint}`);
  }

  between(what: string, most: number): number {
    const token = this.digits(what);
    const value = Number(token);
    if (value < 1 || value > most) this.fail(`${what} must be from 1 to ${most}, found ${quote(token)}`);
    return value;
  }

  expectEnd(): void {
    const token = this.tokens[this.position++];
    if (token !== undefined)
      this.fail(`found ${quote(token)} after the last food; remove it or correct the food count`);
  }
}

function readGridRow(reader: TokenReader, row: number, columns: number): number[] {
  const token = reader.digits(`grid row ${row}`);
  if (token.length !== columns) {
    const hint = token.length === 1 && reader.peek()?.length === 1 ? "; write a row's digits without spaces" : "";
    reader.fail(`grid row ${row} must have ${count(columns, "digit")}, but ${quote(token)} has ${token.length}${hint}`);
  }
  const weights: number[] = [];
  for (let column = 0; column < columns; column++) {
    const weight = token.charCodeAt(column) - 48;
    if (weight > MAX_WEIGHT) {
      reader.fail(`the weight at (${row},${column + 1}) is ${weight}; weights go from 0 to ${MAX_WEIGHT}`);
    }
    weights.push(weight);
  }
  return weights;
}

type Grid = Pick<Case, "rows" | "columns" | "weights">;

function readCell(reader: TokenReader, grid: Grid, what: string, earlier: readonly Cell[]): Cell {
  const cell = {
    row: Number(reader.digits(`the row of ${what}`)),
    column: Number(reader.digits(`the column of ${what}`)),
  };
  const weight = weightAt(grid, cell);
  if (weight && !includesCell(earlier, cell)) return cell;
  const where = `${what} at ${showCell(cell)}`;
  if (cell.row === 0 || cell.column === 0)
    reader.fail(`${where} is off the board; rows and columns count from 1, not 0`);
  if (weight === undefined) reader.fail(`${where} is off the ${grid.rows}×${grid.columns} board`);
  if (weight === 0) reader.fail(`${where} is on a wall (weight 0); note that rows and columns count from 1`);
  reader.fail(`${where} repeats an earlier one; each needs its own cell`);
}

function readSnake(reader: TokenReader, grid: Grid): Cell[] {
  const snake: Cell[] = [];
  while (snake.length < START_LENGTH) {
    const what = `snake segment ${snake.length + 1}`;
    const cell = readCell(reader, grid, what, snake);
    const previous = snake.at(-1);
    if (previous && Math.abs(cell.row - previous.row) + Math.abs(cell.column - previous.column) !== 1) {
      reader.fail(`${what} at ${showCell(cell)} is not next to segment ${snake.length} at ${showCell(previous)}`);
    }
    snake.push(cell);
  }
  return snake;
}

/** Reads a case, or throws a `CaseError` that names the line and the cause. */
export function parseCase(text: string): Case {
  const nonText = describeNonText(text);
  if (nonText) throw new CaseError(1, nonText);
  const reader = new TokenReader(text);
  const rows = reader.between("the number of rows", MAX_SIDE);
  const columns = reader.between("the number of columns", MAX_SIDE);
  const weights: number[][] = [];
  while (weights.length < rows) weights.push(readGridRow(reader, weights.length + 1, columns));
  const grid = { rows, columns, weights };
  const snake = readSnake(reader, grid);
  const foodCount = reader.between("the food count", MAX_FOOD);
  const food: Cell[] = [];
  while (food.length < foodCount) food.push(readCell(reader, grid, `food ${food.length + 1}`, food));
  reader.expectEnd();
  return { rows, columns, weights, snake, food };
}
