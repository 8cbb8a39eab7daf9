import { sum } from "../../collections.js";
import { findInteractor, readChecker, readGrader } from "./parts/uoj-programs.js";
import { buildTask } from "./reading/build-task.js";
import { warnIfPartial } from "./reading/checkers.js";
import { type Package, type Reader, refuse } from "./reading/package.js";
import { pairs } from "./reading/parse.js";
import type { Setting } from "./reading/setting.js";
import { byCaseSubtask, MOST_TESTS, type Subtask, type Test } from "./reading/subtasks.js";

const EXTRA_TEST_PENALTY = 3;
/** Nearly every problem.conf states this default, which only stops runaway output, as our own limit does. */
const USUAL_OUTPUT_MIB = 64;
const TYPES = { packed: "all-or-nothing", min: "worst-case" } as const;
const WITHOUT_EFFECT =
  /^(n_sample_tests|show_\w+|validate_input_before_test|(checker|interactor|validator|standard|judger)_\w+)$/;

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

/** `key_N` overrides `key`. */
function numberFor(conf: Setting, key: string, position: number): number | undefined {
  const general = conf.get(key).number();
  return conf.get(`${key}_${position}`).number() ?? general;
}

/** Extra tests have negative numbers. */
function readTest(pack: Package, conf: Setting, position: number): Test {
  const fileOf = (side: string) => {
    const stem = `${position < 0 ? "ex_" : ""}${conf.get(`${side}_pre`).text() ?? side}${Math.abs(position)}`;
    const count = conf.get(position < 0 ? "n_ex_tests" : "n_tests");
    return pack.file(count, [pack.root], `${stem}.${conf.get(`${side}_suf`).text() ?? "txt"}`);
  };
  const limits = {
    timeSeconds: numberFor(conf, "time_limit", position) ?? 1,
    memoryMib: numberFor(conf, "memory_limit", position) ?? 256,
  };
  return { input: fileOf("input"), answer: fileOf("output"), limits };
}

function readNeeds(conf: Setting, position: number): string[] {
  const key = `subtask_dependence_${position}`;
  const stated = conf.get(key);
  if (stated.text() === "none") return [];
  if (stated.text() !== "many") return stated.number() ? [`${stated.number()}`] : [];
  const needs: string[] = [];
  while (conf.get(`${key}_${needs.length + 1}`).number())
    needs.push(`${conf.get(`${key}_${needs.length + 1}`).number()}`);
  return needs;
}

function readSubtasks(conf: Setting, tests: readonly Test[]): Subtask[] {
  const count = conf.get("n_subtasks").count(tests.length) ?? 0;
  if (count === 0) {
    const weighted = tests.map((test, index) => ({
      ...test,
      weight: numberFor(conf, "point_score", index + 1) ?? Math.floor(100 / tests.length),
    }));
    return [byCaseSubtask(weighted, sum(weighted.map(({ weight }) => weight)))];
  }
  const scoringOf = (position: number) => conf.get(`subtask_type_${position}`).choice(TYPES) ?? TYPES.packed;
  if (count === 1 && scoringOf(1) === TYPES.packed) {
    conf.ignore("subtask_end_1", "subtask_score_1");
    return [{ ...byCaseSubtask(tests), scoring: TYPES.packed }];
  }
  const endOf = (position: number) => {
    const end = conf.get(`subtask_end_${position}`);
    return position === 0 ? 0 : (end.count(tests.length) ?? end.missing());
  };
  return upTo(count).map((position) => ({
    name: `${position}`,
    points: numberFor(conf, "subtask_score", position) ?? Math.floor(100 / count),
    scoring: scoringOf(position),
    needs: readNeeds(conf, position),
    tests: tests.slice(endOf(position - 1), endOf(position)),
  }));
}

/** Passing every test gives 100, whatever the parts add up to. Only then do the extra tests run, and can cost points. */
function addFinalSubtasks(subtasks: readonly Subtask[], extra: readonly Test[]): Subtask[] {
  const missing = 100 - sum(subtasks.map(({ points }) => points));
  const tests = subtasks.flatMap((subtask) => subtask.tests);
  const scoring = "all-or-nothing";
  const needs = subtasks.map(({ name }) => name);
  return [
    ...subtasks,
    ...(missing > 0 ? [{ name: "full marks", points: missing, scoring, tests } as const] : []),
    ...(extra.length > 0
      ? [{ name: "extra tests", points: 0, scoring, tests: extra, needs, penalty: EXTRA_TEST_PENALTY } as const]
      : []),
  ];
}

function hasJudger(pack: Package): boolean {
  return pack.list(pack.root).some(({ name }) => /^judger(\d*\.\w+)?$/.test(name));
}

export const claims: Reader["claims"] = (pack, file) =>
  /\b(n_tests|use_builtin_|input_pre|interaction_mode|with_implementer)/.test(pack.peek(file)) || hasJudger(pack);

export const read: Reader["read"] = async (pack, [source]) => {
  const conf = await pack.settings(source, pairs);
  conf.ignore("use_builtin_checker", ...conf.keys().filter((key) => WITHOUT_EFFECT.test(key)));
  if (!(conf.get("use_builtin_judger").flag() ?? !hasJudger(pack)))
    refuse(conf.get("use_builtin_judger").place, "a judger of its own");
  const interactor = findInteractor(pack, conf);
  const grader = await readGrader(pack, conf);
  if ((conf.untracked().get("output_limit").number() ?? 0) >= USUAL_OUTPUT_MIB) conf.ignore("output_limit");
  const isAnswersOnly = conf.get("submit_answer").flag();
  if (isAnswersOnly) pack.warn(`${source.path}: submit_answer takes only output files; here programs are graded too`);
  const tests = upTo(conf.get("n_tests").count(MOST_TESTS) ?? 10).map((test) => readTest(pack, conf, test));
  const extraCount = conf.get("n_ex_tests").count(MOST_TESTS) ?? 0;
  const extra = upTo(isAnswersOnly ? 0 : extraCount).map((test) => readTest(pack, conf, -test));
  const subtasks = readSubtasks(conf, tests);
  const total = sum(subtasks.map(({ points }) => points));
  const minimums = subtasks.filter(({ scoring }) => scoring === TYPES.min);
  const minNeeds = minimums.flatMap(({ needs = [] }) => needs);
  const scoringWarnings = [
    total > 100 && `the points add up to ${total}, which passing every test earns here; UOJ gives 100`,
    minNeeds.some((need) => !minimums.some(({ name }) => name === need)) &&
      "the subtask_dependence of a min subtask on a packed one counts here, though UOJ overlooks it",
  ];
  const originOf = (key: string) => (conf.keys().some((each) => each.startsWith(key)) ? source.name : "UOJ's defaults");
  const partRule = `${source.path}: part of a subtask_dependence's points is enough in UOJ; here it must be passed whole`;
  const task = await buildTask(pack, {
    source,
    usualIo: "standard",
    fileNames: isAnswersOnly ? "lenient" : undefined,
    limitsFrom: { time: originOf("time_limit"), memory: originOf("memory_limit") },
    subtasks: addFinalSubtasks(subtasks, extra),
    scoringWarnings: scoringWarnings.flatMap((warning) => (warning ? `${source.path}: ${warning}` : [])),
    grader,
    checker() {
      const choice = interactor ?? readChecker(pack, conf);
      return minNeeds.length > 0 ? warnIfPartial(pack, choice, partRule) : choice;
    },
  });
  return { tasks: [task] };
};
