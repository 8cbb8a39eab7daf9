import { groupBy, sum } from "../../collections.js";
import type { Entry } from "../../files/entry.js";
import { DIALECTS } from "../dialects.js";
import { buildTask, pairedTests } from "./reading/build-task.js";
import { LINES, programChecker } from "./reading/checkers.js";
import { INTERACTIVE, type Reader, refuse } from "./reading/package.js";
import { Setting } from "./reading/setting.js";
import { byCaseSubtask, type Subtask, shareRest, type Test } from "./reading/subtasks.js";

type Scored = Test & { readonly weight: number; readonly subtask: number };

const totalOf = (tests: readonly Scored[]) => sum(tests.map(({ weight }) => weight));

/** Luogu keeps a subtask's rule on the site. If one score from each adds up to 100, the rule must be the minimum. */
function toSubtasks(tests: readonly Scored[], { path }: Entry): { subtasks: Subtask[]; scoringWarnings?: string[] } {
  const bySubtask = [...groupBy(tests, ({ subtask }) => subtask)].sort(([left], [right]) => left - right);
  const isEven = bySubtask.every(([, members]) => members.every(({ weight }) => weight === members[0].weight));
  const isByWorst = isEven && totalOf(tests) > 100 && totalOf(bySubtask.map(([, [first]]) => first)) === 100;
  if (!isByWorst && (bySubtask.length <= 1 || bySubtask.length === tests.length))
    return { subtasks: [byCaseSubtask(tests, totalOf(tests))] };
  const rule = isByWorst ? "each subtask is all or nothing" : "each case earns its own score";
  return {
    subtasks: bySubtask.map(([id, members]) => ({
      ...byCaseSubtask(members, totalOf(members)),
      ...(isByWorst && { points: members[0].weight, scoring: "worst-case" }),
      name: `${id}`,
    })),
    scoringWarnings: [`${path}: subtaskId does not say how a subtask is scored, so here ${rule}`],
  };
}

export const claims: Reader["claims"] = async (pack, file) =>
  (await pack.settings(file)).keys().some((key) => /\.(in|out|ans)$/i.test(key));

export const read: Reader["read"] = async (pack, [source]) => {
  const library = pack.find("interactive_lib.cpp");
  if (library) refuse(`${library.path}: it`, INTERACTIVE);
  const config = await pack.settings(source);
  const keyOfFile = new Map(config.keys().map((key) => [pack.find(key), key]));
  const stated = pairedTests(pack, pack.root).map((test) => {
    const key = keyOfFile.get(test.input) ?? (test.answer && keyOfFile.get(test.answer));
    const keys = key ? config.get(key).ignore("isPretest") : Setting.of({}, source.path);
    const [milliseconds, kib] = [keys.get("timeLimit").number(), keys.get("memoryLimit").number()];
    const limits = { timeSeconds: milliseconds && milliseconds / 1000, memoryMib: kib && kib / 1024 };
    return { ...test, limits, score: keys.get("score").number(), subtask: keys.get("subtaskId").number() ?? 0 };
  });
  // Even where no key names a case, the unused ones must be reported.
  config.ignore();
  const scores = stated.map(({ score }) => score);
  const weights = shareRest(scores, 100);
  const { subtasks, scoringWarnings = [] } = toSubtasks(
    stated.map((test, index) => ({ ...test, weight: weights[index] ?? 0 })),
    source,
  );
  if (scores.includes(undefined) && scores.some((score) => score !== undefined))
    scoringWarnings.push(
      `${source.path}: the cases without a score share what is left of 100, which the site may not do`,
    );
  const file = pack.find("checker.cpp");
  if (file && pack.peek(file).includes("registerInteraction")) refuse(`${file.path}: it`, INTERACTIVE);
  const checker = () => (file ? programChecker(pack, "testlib", DIALECTS.plain, source.path, file.name) : LINES);
  return { tasks: [await buildTask(pack, { source, usualIo: "standard", subtasks, scoringWarnings, checker })] };
};
