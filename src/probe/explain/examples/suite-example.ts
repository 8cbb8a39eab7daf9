import type { CaseChecker } from "../../../check/checker.js";
import { type Content, readWhole } from "../../../files/content.js";
import { decodeText } from "../../../files/decode.js";
import type { OpenTask } from "../../../grade/opened-task.js";
import type { Counterexample } from "../../../grade/report.js";
import { checkSafely } from "../../../grade/results.js";
import { byLength } from "../../generated/generated-cases.js";
import type { Subject } from "../subject.js";
import { canBeShown, SHORT_BYTES, toExample } from "./to-example.js";

function isShortText(content: Content): boolean {
  return content.length <= SHORT_BYTES && !readWhole(content).includes(0);
}

/** A checker program's answer file may hold only a hint for it. */
async function findExpected(task: OpenTask, checker: CaseChecker, answer?: Content): Promise<string | undefined> {
  if (!answer || checker.facts) return undefined;
  const [bytes, token] = [readWhole(answer), task.grader?.token];
  const asOutput = token ? Buffer.concat([Buffer.from(`${token}\n`), bytes]) : bytes;
  const isOutput = task.checker.kind !== "program" || (await checkSafely(checker, asOutput)).verdict === "AC";
  return isOutput ? decodeText(bytes) : undefined;
}

/** The shortest of these cases of the suite that was lost and can be shown whole. */
export async function findSuiteExample(
  { task, results, outputs }: Pick<Subject, "task" | "results" | "outputs">,
  caseIndexes: readonly number[],
): Promise<Counterexample | undefined> {
  const [shortest] = caseIndexes
    .flatMap((index) => {
      const [checker, result, kept] = [task.checkers[index], results[index], outputs[index]];
      // The input of an interactive case is the interactor's secret, and the program never saw it.
      if (!checker || !result || checker.interactor) return [];
      const run = { result, output: kept && decodeText(kept) };
      if (!canBeShown(run) || !isShortText(checker.input().content)) return [];
      const answer = task.answerOf(index);
      return !answer || isShortText(answer) ? { checker, run, answer } : [];
    })
    .sort((left, right) => byLength(left.checker, right.checker));
  if (!shortest) return undefined;
  const { checker, run, answer } = shortest;
  return { ...toExample(task, checker, run, await findExpected(task, checker, answer)), case: checker.id };
}
