import { titleOfCause } from "../../causes/causes.js";
import type { BoardRun } from "../../probe/explain/snake/board-runner.js";
import type { NamedMistake } from "../../probe/generated/case-generator.js";
import { formatAnswer } from "../../snake/answer.js";
import { type Case, formatCase } from "../../snake/case.js";
import { solve } from "../../snake/solver/solve.js";
import { collapseSpaces, count, printable, shorten } from "../../text.js";
import { showVerdict } from "../../verdict.js";
import { paint, paintVerdict } from "./colour.js";
import { drawMistake, drawStart } from "./draw.js";
import type { FailureView } from "./stress.js";

function sizeOf({ rows, columns, food }: Case): string {
  return `${rows}×${columns} with ${count(food.length, "food")}`;
}

function describe({ board, result }: BoardRun): string[] {
  const oneLine = (text: string) => printable(shorten(collapseSpaces(text), 200));
  const solution = solve(board);
  const mistake = drawMistake(board, result.output?.replace(/…$/, "") ?? "", result, solution?.time ?? null);
  return [
    `${paintVerdict(result.verdict, showVerdict(result))}: ${printable(result.message ?? "")}`,
    "",
    ...drawStart(board),
    "",
    `Expected: ${oneLine(formatAnswer(solution))}`,
    `Given:    ${oneLine(result.output ?? "nothing")}`,
    ...(result.move || result.reason === "not-optimal" ? ["", ...mistake.slice(0, -2)] : []),
  ];
}

function describeMistake({ diagnosis, explanation = "" }: NamedMistake): string[] {
  const title = diagnosis?.id && `${paint("bold", titleOfCause(diagnosis.id))} (${diagnosis.id})`;
  return [...(title ? [title] : []), ...(diagnosis ? [printable(diagnosis.message)] : []), printable(explanation), ""];
}

export const BOARD_VIEW: FailureView<BoardRun> = {
  noun: "board",
  sizeOf: ({ board }) => sizeOf(board),
  textsOf: ({ board, result }) => ({
    input: formatCase(board),
    expected: formatAnswer(solve(board)),
    output: result.output,
  }),
  describe: (failure, mistake) => [...describe(failure), "", ...describeMistake(mistake)],
};
