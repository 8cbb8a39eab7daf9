import { randomInt } from "node:crypto";
import { join } from "node:path";
import { digest } from "../../files/digest.js";
import type { RunOptions } from "../../grade/run-setup.js";
import { refuseExistingCases, writeCases } from "../../probe/case-folders.js";
import type { BoardRun } from "../../probe/explain/board-runner.js";
import { type StressOutcome, stress } from "../../probe/stress.js";
import { formatAnswer } from "../../snake/answer.js";
import { type Case, formatCase } from "../../snake/case.js";
import { DIAGNOSIS_TITLES } from "../../snake/diagnose/titles.js";
import { solve } from "../../snake/solver/solve.js";
import { count, printable, shorten } from "../../text.js";
import { showVerdict } from "../../verdict.js";
import { chooseSettings } from "../choices.js";
import { EXIT } from "../exit-codes.js";
import { paint, paintVerdict } from "../terminal/colour.js";
import { drawMistake, drawStart } from "../terminal/draw.js";
import { note, print, printJson, warn } from "../terminal/print.js";
import { createProgressBar } from "../terminal/progress.js";

interface Flags extends RunOptions {
  readonly seed?: number;
  readonly count: number;
  readonly out?: string;
  readonly cases?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

function sizeOf({ rows, columns, food }: Case): string {
  return `${rows}×${columns} with ${count(food.length, "food")}`;
}

function describe({ board, result }: BoardRun): string[] {
  const oneLine = (text: string) => printable(shorten(text.trim().replace(/\s+/g, " "), 200));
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

function describeMistake({ diagnosis, explanation = "" }: StressOutcome): string[] {
  const title = diagnosis?.id && `${paint("bold", DIAGNOSIS_TITLES[diagnosis.id] ?? "")} (${diagnosis.id})`;
  return [...(title ? [title] : []), ...(diagnosis ? [printable(diagnosis.message)] : []), printable(explanation), ""];
}

export async function run(program: string, flags: Flags): Promise<number> {
  const { seed = randomInt(1_000_000) } = flags;
  if (flags.out && !flags.force) refuseExistingCases(flags.out, [""]);
  const task = await chooseSettings(flags);
  note(`Trying up to ${count(flags.count, "board")} from seed ${seed}`);
  const bar = await createProgressBar("boards");
  const onFound = ({ board, result }: BoardRun) => {
    bar.stop();
    note(`Found ${showVerdict(result)} on a board of ${sizeOf(board)}; shrinking it`);
  };
  const options = { ...flags, seed, task, onFound, onProgress: bar.update, onWarning: warn };
  const outcome = await stress(program, options).finally(bar.stop);
  const { tried, shrunk, diagnosis, explanation } = outcome;
  if (!shrunk) {
    if (flags.json) printJson({ passed: true, seed, tried });
    else print(paint("green", `Passed: ${count(tried, "board")} from seed ${seed}.`));
    return EXIT.done;
  }

  const { board, result } = shrunk;
  const input = formatCase(board);
  // Named after its content, so that one find never replaces another.
  const saved = flags.out ?? join("reports", "stress", digest(input).slice(0, 8));
  const { verdict, reason, move, message, output } = result;
  if (flags.json)
    printJson({
      passed: false,
      seed,
      tried,
      verdict,
      reason,
      move,
      message,
      input,
      expected: formatAnswer(solve(board)),
      output,
      diagnosis,
      explanation,
      saved,
    });
  else
    print(
      ...describe(shrunk),
      "",
      ...describeMistake(outcome),
      `Board ${tried} from seed ${seed} failed, and shrank to ${sizeOf(board)}.`,
    );
  writeCases(saved, [{ id: "", board }]);
  if (!flags.json) print(`Saved as the case folder ${printable(saved)}`);
  return EXIT.failed;
}
