import { DIALECTS } from "../dialects.js";
import type { Limits } from "../model.js";
import { buildTask, ioOf, pairedTests } from "./reading/build-task.js";
import {
  type CheckerChoice,
  exactComparison,
  LINES,
  programChecker,
  reals,
  refuseProtocol,
  warnIfPartial,
} from "./reading/checkers.js";
import { INTERACTIVE, type Package, type Reader, refuse, WITH_GRADER } from "./reading/package.js";
import type { Setting } from "./reading/setting.js";
import { byCaseSubtask, type Subtask, shareRest } from "./reading/subtasks.js";

// The judge settings that today's LibreOJ shows as YAML, saved beside the data.

const TYPES = { Sum: "by-case", GroupMin: "worst-case", GroupMul: "product" } as const;
const PROTOCOLS = new Map(
  Object.entries({ testlib: "testlib", lemon: "lemon", domjudge: "kattis", legacy: "syzoj" } as const),
);

export function isLibreOj(settings: Setting): boolean {
  const subtasks = settings.has("subtasks") ? settings.get("subtasks").list() : [];
  if (subtasks.length > 0) return subtasks.some((subtask) => subtask.has("scoringType", "testcases"));
  return settings.has("timeLimit") && settings.has("checker", "runSamples", "fileIo", "subtasks");
}

function limitsIn(keys: Setting, outer: Partial<Limits> = {}): Partial<Limits> {
  return {
    timeSeconds: (keys.get("timeLimit").number() ?? 0) / 1000 || outer.timeSeconds,
    memoryMib: keys.get("memoryLimit").number() || outer.memoryMib,
  };
}

const percentages = (items: readonly Setting[]) =>
  shareRest(
    items.map((item) => item.get("points").number()),
    100,
  );

function readSubtasks(pack: Package, listed: readonly Setting[], limits: Partial<Limits>): Subtask[] {
  const points = percentages(listed);
  return listed.map((subtask, index) => {
    const cases = subtask.get("testcases").list();
    const weights = percentages(cases);
    const outer = limitsIn(subtask, limits);
    return {
      name: `${index + 1}`,
      points: points[index] ?? 0,
      scoring: subtask.get("scoringType").requiredChoice(TYPES),
      needs: subtask
        .get("dependencies")
        .list()
        .map((need) => `${need.requiredNumber() + 1}`),
      tests: cases.map((each, position) => ({
        input: pack.file(each.get("inputFile")),
        answer: pack.file(each.get("outputFile")),
        limits: limitsIn(each, outer),
        weight: weights[position],
      })),
    };
  });
}

function readChecker(pack: Package, checker: Setting): CheckerChoice {
  const lines = () =>
    checker.get("caseSensitive").flag() === false
      ? checker.fail("compares lines without regard to letter case, which we cannot do")
      : LINES;
  const custom = () => {
    const named = checker.get("interface");
    const protocol = PROTOCOLS.get(named.requiredText()) ?? refuseProtocol(named.place, named.requiredText());
    return programChecker(pack, protocol, DIALECTS.libreOj, checker.place, checker.get("filename").requiredText());
  };
  const types: Record<string, () => CheckerChoice> = {
    integers: () => ({ checker: { kind: "tokens" } }),
    floats: () => reals(Number(`1e-${checker.get("precision").count(30) ?? checker.get("precision").missing()}`)),
    binary: () => exactComparison(checker.place),
    lines,
    custom,
  };
  return (checker.get("type").choice(types) ?? lines)();
}

export const claims: Reader["claims"] = async (pack, file) => isLibreOj(await pack.settings(file));

export const read: Reader["read"] = async (pack, [source]) => {
  const info = await pack.settings(source);
  if (info.get("interactor").isSet) refuse(info.get("interactor").place, INTERACTIVE);
  if (info.get("extraSourceFiles").keys().length > 0) refuse(info.get("extraSourceFiles").place, WITH_GRADER);
  if (info.get("runSamples").flag())
    pack.warn(`${source.path}: runSamples is not honoured: the samples are on the site`);
  const files = info.get("fileIo");
  const limits = limitsIn(info);
  const subtasks = readSubtasks(pack, info.get("subtasks").list(), limits);
  const needed = new Set(subtasks.flatMap(({ needs = [] }) => needs));
  const needsPart = subtasks.some(
    ({ name, scoring, tests }) => needed.has(name) && scoring === "by-case" && tests.length > 1,
  );
  const partRule = `${source.path}: any points meet one of its dependencies in LibreOJ; here only all do`;
  const checker = info.get("checker").untracked();
  const task = await buildTask(pack, {
    source,
    usualIo: "standard",
    ...(files.isSet && ioOf(pack, files.place, files.get("inputFilename").text(), files.get("outputFilename").text())),
    limits,
    subtasks: subtasks.length > 0 ? subtasks : [byCaseSubtask(pairedTests(pack, pack.root))],
    scoringWarnings: needsPart ? [partRule] : [],
    checker() {
      const choice = readChecker(pack, checker);
      return needed.size > 0 && !needsPart ? warnIfPartial(pack, choice, partRule) : choice;
    },
  });
  return { tasks: [task] };
};
