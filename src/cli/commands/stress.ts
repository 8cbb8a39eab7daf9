import { randomInt } from "node:crypto";
import { join } from "node:path";
import type { CaseChecker } from "../../check/checker.js";
import type { ReadyContest, ReadyTask } from "../../check/load-contest.js";
import type { ContestFlags } from "../../contest/settings.js";
import { digest } from "../../files/digest.js";
import type { RunOptions } from "../../grade/run-setup.js";
import { refuseExistingCases, writeFoundCase } from "../../probe/case-folders.js";
import type { ProbeRun } from "../../probe/generated/probe-runner.js";
import { type GeneratorOpener, openOwnGenerator, stress } from "../../probe/stress.js";
import { SNAKE_GENERATOR } from "../../probe/stress-snake.js";
import { count, printable } from "../../text.js";
import { showVerdict } from "../../verdict.js";
import { chooseStressed } from "../choices.js";
import { EXIT } from "../exit-codes.js";
import { paint } from "../terminal/colour.js";
import { note, print, printJson, warn } from "../terminal/print.js";
import { createProgressBar } from "../terminal/progress.js";
import { type FailureView, viewOfGenerated } from "../terminal/stress.js";
import { BOARD_VIEW } from "../terminal/stress-snake.js";

interface Flags extends RunOptions, ContestFlags {
  readonly seed?: number;
  readonly count?: number;
  readonly out?: string;
  readonly cases?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

/** A task's own generator and solver take a run each for every case. */
const USUAL_COUNTS = { snake: 10_000, other: 1000 };

async function hunt<Probe extends CaseChecker, Run extends ProbeRun>(
  program: string,
  open: GeneratorOpener<Probe, Run>,
  { noun, sizeOf, textsOf, describe }: FailureView<Run>,
  given: Flags & { count: number; contest: ReadyContest; task: ReadyTask },
): Promise<number> {
  const { seed = randomInt(1_000_000), task, json } = given;
  note(`Trying up to ${count(given.count, noun)} from seed ${seed}`);
  const bar = await createProgressBar(`${noun}s`);
  const onFound = (found: Run) => {
    bar.stop();
    note(`Found ${showVerdict(found.result)} on a ${noun} of ${sizeOf(found)}; shrinking it`);
  };
  const options = { ...given, seed, onFound, onProgress: bar.update, onWarning: warn };
  const { tried, shrunk, ...mistake } = await stress(program, open, options).finally(bar.stop);
  if (!shrunk) {
    if (json) printJson({ passed: true, seed, tried });
    else print(paint("green", `Passed: ${count(tried, noun)} from seed ${seed}.`));
    return EXIT.done;
  }

  const texts = textsOf(shrunk);
  // Named after its content, so that one find never replaces another.
  const saved = given.out ?? join("reports", "stress", digest(texts.input).slice(0, 8));
  const { verdict, reason, move, message } = shrunk.result;
  const which = `${noun.replace(/^./, (first) => first.toUpperCase())} ${tried} from seed ${seed}`;
  if (json) printJson({ passed: false, seed, tried, verdict, reason, move, message, ...texts, ...mistake, saved });
  else print(...describe(shrunk, mistake), `${which} failed, and shrank to ${sizeOf(shrunk)}.`);
  writeFoundCase(saved, task, texts);
  if (!json) print(`Saved as the case folder ${printable(saved)}`);
  if (task.grader || ["program", "reals"].includes(task.checker.kind))
    note("Copy that folder into the task's cases to grade it: alone it lacks the task's checker and settings");
  return EXIT.failed;
}

export async function run(program: string, flags: Flags): Promise<number> {
  const chosen = { ...flags, ...(await chooseStressed(program, flags)) };
  const { task } = chosen;
  if (flags.out && !flags.force) refuseExistingCases(flags.out, [""], task);
  if (task.checker.kind !== "snake")
    return hunt(program, openOwnGenerator, viewOfGenerated(task), { count: USUAL_COUNTS.other, ...chosen });
  const openBuiltIn = async () => ({ task, generator: SNAKE_GENERATOR });
  return hunt(program, openBuiltIn, BOARD_VIEW, { count: USUAL_COUNTS.snake, ...chosen });
}
