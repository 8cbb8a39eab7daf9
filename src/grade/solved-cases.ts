import type { CaseChecker, CheckerContext } from "../check/checker.js";
import { isBlank } from "../check/compare/cursor.js";
import { openFileCase } from "../check/file-case.js";
import { prepareChecker, type ReadyTask } from "../check/load-contest.js";
import { withoutToken } from "../check/token.js";
import type { TaskCase } from "../contest/model.js";
import { UserError } from "../errors.js";
import { type Content, readWhole } from "../files/content.js";
import type { Entry } from "../files/entry.js";
import type { Outcome } from "../run/executor.js";
import { showVerdict } from "../verdict.js";
import type { Solve } from "./reference-solver.js";
import { checkSafely } from "./results.js";

/** How a fault begins when the solver and a given answer differ. */
export const DISPUTES = "the reference solver disputes";

type Solved = { readonly output: Content; readonly hint?: string } | { readonly fault: string };

function toSolved(outcome: Outcome): Solved {
  if (outcome.kind !== "ran") return { fault: outcome.message };
  const { ending, detail, hint, output } = outcome;
  if (ending === "finished") return { output, hint };
  return { fault: `the reference solver failed: ${withHint(detail ?? ending, hint)}` };
}

function withHint(message: string, hint: string | undefined): string {
  return hint ? `${message}; ${hint}` : message;
}

/** A file that a program printed. `path` is for messages. */
export function madeFile(name: string, path: string, printed: Content): Entry {
  const content = (limit: number) => (printed.length > limit ? undefined : printed);
  return { name, path, kind: "file", list: () => [], read: (limit) => content(limit) && readWhole(printed), content };
}

function answerFile({ input }: TaskCase, output: Content, { grader }: ReadyTask): Entry {
  const answer = grader?.token ? withoutToken(readWhole(output), grader.token) : output;
  return madeFile(input.name, `the reference solver's answer to ${input.path}`, answer);
}

async function findDispute(checker: CaseChecker, output: Content, given?: Entry): Promise<string | undefined> {
  const finding = await checkSafely(checker, output);
  if (finding.verdict === "AC") return undefined;
  if (finding.verdict === "JE") return `on the reference solver's output, ${finding.message}`;
  const subject = given ? `${DISPUTES} ${given.name}` : "the checker rejects the reference solver";
  return `${subject}: its output gets ${showVerdict(finding)}: ${finding.message}`;
}

/**
 * For any task but Snake: takes the missing answers from the solver, and has the task's checker look at all its
 * outputs. A case on which it fails, or is not accepted, gets a fault.
 */
export async function openSolved(task: ReadyTask, solve: Solve, context: CheckerContext) {
  const inputs = task.cases.map((each) => ({ input: openFileCase(each, context.spool).input(), limits: each.limits }));
  const solved = (await solve(inputs)).map(toSolved);
  // One empty answer may be right. A solver that never prints has its streams or files wrong.
  const isSilent = solved.every((each) => "fault" in each || isBlank(each.output));
  const cases = task.cases.map((each, index) => {
    const made = solved[index];
    return each.answer || !made || "fault" in made ? each : { ...each, answer: answerFile(each, made.output, task) };
  });
  const { problems, open } = await prepareChecker({ ...task, cases }, task.allLanguages);
  if (problems.length > 0) throw new UserError(problems.join("\n"));
  const findFault = async (checker: CaseChecker, index: number) => {
    const [made, given] = [solved[index], task.cases[index]?.answer];
    if (!made || "fault" in made) return made?.fault;
    if (isSilent && !given) return withHint("the reference solver printed nothing", made.hint);
    // A run that printed has a hint only if it used the wrong files, and then it may never have seen the input.
    if (made.hint && !given && !isBlank(made.output)) return `the reference solver failed: ${made.hint}`;
    return findDispute(checker, made.output, given);
  };
  const opened = await open(context);
  const faults = await Promise.all(opened.map(findFault));
  return { cases, checkers: opened.map((checker, index) => ({ ...checker, fault: faults[index] ?? checker.fault })) };
}
