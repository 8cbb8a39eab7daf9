import { stripVTControlCharacters } from "node:util";
import { paint } from "./colour.js";

export interface Column {
  readonly title: string;
  readonly align?: "right";
}

/** Lines up cells by their width on screen, where a Chinese character takes two columns. */
export async function formatTable(columns: readonly Column[], rows: readonly (readonly string[])[]): Promise<string[]> {
  const all = [columns.map(({ title }) => paint("bold", title)), ...rows];
  const isAscii = all.every((row) => row.every((cell) => /^\p{ASCII}*$/u.test(cell)));
  // Loading the width tables takes longer than grading a small contest.
  const widthOf = isAscii
    ? (cell: string) => stripVTControlCharacters(cell).length
    : (await import("string-width")).default;
  const widths = columns.map((_, index) => all.reduce((widest, row) => Math.max(widest, widthOf(row[index] ?? "")), 0));
  return all.map((row) =>
    row
      .map((cell, index) => {
        const padding = " ".repeat((widths[index] ?? 0) - widthOf(cell));
        return columns[index]?.align === "right" ? padding + cell : cell + padding;
      })
      .join("  ")
      .trimEnd(),
  );
}
