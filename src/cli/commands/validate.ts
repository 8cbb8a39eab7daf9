import { describeContest, describeLimits } from "../../grade/describe-contest.js";
import { refuseExistingCases, writeCases } from "../../probe/case-folders.js";
import { type ValidateOptions, validateContest } from "../../probe/validate.js";
import { remoteOpener } from "../../queue/open-remote.js";
import { parseCase } from "../../snake/parse-case.js";
import { chooseCases, chooseQueue } from "../choices.js";
import { EXIT } from "../exit-codes.js";
import { note, noteSome, print, printJson, warn } from "../terminal/print.js";

import { describeValidation } from "../terminal/validation.js";

interface Flags extends ValidateOptions {
  readonly cases?: string;
  readonly out?: string;
  readonly force?: boolean;
  readonly queue?: string | true;
  readonly queueWait?: number;
  readonly json?: boolean;
}

/** More tasks than this are left to the table, which has a line for each. */
const MOST_DESCRIBED_TASKS = 20;

export async function run(flags: Flags): Promise<number> {
  const openRemote =
    flags.queue === undefined ? undefined : remoteOpener(chooseQueue(flags.queue), warn, flags.queueWait);
  const path = await chooseCases(flags.cases);

  const options = { ...flags, openRemote, onNote: note, onWarning: warn };
  const { validation, contest } = await validateContest(path, options);
  // Where something is wrong, a task holds defaults in its place, which would mislead.
  const understood = contest.tasks.filter(({ problems }) => problems.length === 0);
  const tasks = understood.length <= MOST_DESCRIBED_TASKS ? understood : [];
  for (const line of describeContest({ ...contest, tasks })) note(line);
  for (const task of tasks) note(describeLimits(task, contest.isLone));
  const { uncaught, warnings, valid } = validation;
  noteSome("warning", warnings, "--json lists them all");
  if (flags.out && uncaught.length > 0) {
    const boards = uncaught.map(({ id, input }) => ({ id, board: parseCase(input) }));
    if (!flags.force)
      refuseExistingCases(
        flags.out,
        boards.map(({ id }) => id),
      );
    writeCases(flags.out, boards);
  }
  if (flags.json) printJson(validation);
  else print((await describeValidation(validation, contest, flags.out)).join("\n"));
  // As for a package that is refused alone.
  if (contest.unreadable.some(({ isRefused }) => isRefused)) return EXIT.usage;
  return valid ? EXIT.done : EXIT.failed;
}
