import { groupBy, sum } from "../../collections.js";
import { DIALECTS, type Dialect } from "../dialects.js";
import { INTERACTOR_CALLS } from "../interactor-calls.js";
import { readInteractor, requireOwnGrader } from "./parts/jury-files.js";
import { buildTask, ioOf } from "./reading/build-task.js";
import {
  type CheckerChoice,
  programChecker,
  refuseProtocol,
  standardChecker,
  warnIfPartial,
} from "./reading/checkers.js";
import { leadsOutside, type Package, type Reader, refuse, showName, WITH_GRADER } from "./reading/package.js";
import { xml } from "./reading/parse.js";
import type { Setting } from "./reading/setting.js";
import { byCaseSubtask, MOST_TESTS, type Subtask, type Test } from "./reading/subtasks.js";

interface PolygonTest extends Test {
  readonly weight: number;
  readonly group?: string;
  readonly isSample?: boolean;
}

const POLICIES = { "complete-group": "worst-case", "each-test": "by-case" } as const;

function readTests(pack: Package, testset: Setting): PolygonTest[] {
  const listed = testset.get("tests").get("test").list();
  const count = testset.get("test-count").count(MOST_TESTS) ?? listed.length;
  const fileOf = (pattern: Setting, position: number) => {
    const path = pattern.requiredText().replace(/%0?(\d?)d/, (_, width) => `${position}`.padStart(Number(width), "0"));
    if (!leadsOutside(path) && !pack.find(path))
      pattern.fail(
        `names ${showName(path)}, which is missing; a standard package lacks it, so run its doall.sh, or take the full one for Linux`,
      );
    return pack.file(pattern, [pack.root], path);
  };
  return Array.from({ length: count }, (_, index) => {
    const test = listed[index]?.ignore("method", "cmd", "description", "from-file");
    return {
      id: `${index + 1}`.padStart(2, "0"),
      input: fileOf(testset.get("input-path-pattern"), index + 1),
      answer: fileOf(testset.get("answer-path-pattern"), index + 1),
      weight: test?.get("points").number() ?? 0,
      group: test?.get("group").text(),
      isSample: test?.get("sample").flag(),
    };
  });
}

function readSubtasks(testset: Setting, tests: readonly PolygonTest[]): Subtask[] {
  const listed = testset.get("groups").get("group").list();
  const rules = new Map(
    listed.map((group) => [
      group.ignore("feedback-policy", "points", "points-policy", "dependencies").get("name").text(),
      group,
    ]),
  );
  return [...groupBy(tests, ({ group }) => group)].map(([name, members]): Subtask => {
    const rule = rules.get(name);
    const ofTests = sum(members.map(({ weight }) => weight));
    const needs = rule?.get("dependencies").get("dependency").list() ?? [];
    return {
      name: name ?? (members.length === tests.length ? "all" : "no group"),
      points: ofTests || (rule?.get("points").number() ?? 0),
      scoring: rule?.get("points-policy").choice(POLICIES) ?? "by-case",
      needs: needs.map((need) => need.get("group").requiredText()),
      tests: members,
    };
  });
}

/** A problem without points is pass or fail, and gets equal shares as an ICPC package does. */
function shareEqually(tests: readonly PolygonTest[]): Subtask {
  const secret = tests.filter(({ isSample }) => !isSample);
  return byCaseSubtask((secret.length > 0 ? secret : tests).map((test) => ({ ...test, weight: 1 })));
}

function warnOfPartialScores(
  pack: Package,
  choice: CheckerChoice,
  { place }: Setting,
  dialect: Dialect,
): CheckerChoice {
  const unit = { points: "the test's own points", percent: "per cent", share: "shares", "share-or-percent": "shares" };
  const rule = `${place}: its partial scores are taken as ${unit[dialect.points]}, which could not be checked against Polygon`;
  return warnIfPartial(pack, choice, rule);
}

function readChecker(pack: Package, checker: Setting, dialect: Dialect): CheckerChoice {
  const standard = /^std::(\w+)\.cpp$/.exec(checker.get("name").text() ?? "")?.[1];
  const source = checker.get("source").get("path");
  const path = source.text() ?? (pack.find("check.cpp") ? "check.cpp" : "files/check.cpp");
  if (standard && !pack.find(path)) return standardChecker(standard, checker.place);
  const type = checker.get("type").text() ?? "testlib";
  if (type !== "testlib") refuseProtocol(checker.place, type);
  return warnOfPartialScores(pack, programChecker(pack, "testlib", dialect, source.place, path), checker, dialect);
}

/** What the interactor writes to its output file goes to the checker. */
function findInteractor(pack: Package, assets: Setting, dialect: Dialect): CheckerChoice | undefined {
  if (!assets.has("interactor")) return undefined;
  const setting = assets.get("interactor").get("source").get("path");
  if (!setting.isSet) assets.get("interactor").fail("asks for an interactive task, but names no source");
  const { checker, checkerWarning } = readChecker(pack, assets.get("checker"), dialect);
  if (checker?.kind !== "program") return assets.get("checker").fail("needs its source, to follow the interactor");
  const choice = readInteractor(pack, { setting, dialect, interactive: { call: INTERACTOR_CALLS.testlib, checker } });
  return { checkerWarning, ...warnOfPartialScores(pack, choice, setting, dialect) };
}

export const claims: Reader["claims"] = (pack, file) => pack.peek(file).includes("<judging");

export const read: Reader["read"] = async (pack, [source]) => {
  const problem = (await pack.settings(source, xml)).get("problem");
  // Only <judging> holds rules. The rest describes the problem and how it was made.
  problem.ignore(...problem.keys());
  const about = problem.untracked();
  const assets = about.get("assets");
  const resources = about.get("files").get("resources").get("file").list();
  const grader = resources.find((file) =>
    file
      .get("assets")
      .get("asset")
      .list()
      .some((asset) => asset.get("name").text() === "solution"),
  );
  if (grader) await requireOwnGrader(pack.suite(pack.root), grader.place, WITH_GRADER);
  const judging = problem.get("judging").ignore("cpu-name", "cpu-speed");
  if ((judging.get("run-count").number() ?? 1) > 1) refuse(judging.get("run-count").place, "a task of several passes");
  const nameOf = (testset: Setting) => testset.untracked().get("name").requiredText();
  const testsets = judging.get("testset").list();
  const testset = testsets.find((each) => nameOf(each) === "tests") ?? judging.fail('has no testset called "tests"');
  for (const other of testsets)
    if (other !== testset) pack.warn(`${source.path}: the testset ${showName(nameOf(other))} is not used`);
  const tests = readTests(pack, testset.ignore("name"));
  const [milliseconds, bytes] = [testset.get("time-limit").number(), testset.get("memory-limit").number()];
  const fileName = (key: string) =>
    judging
      .get(key)
      .text()
      ?.replace(/^std(in|out)$/, "") || undefined;
  const names = about.get("names").get("name").list();
  const stated = readSubtasks(testset, tests);
  const isPassOrFail = stated.every(({ points }) => points === 0);
  const isPercent = judging.get("treat-points-from-checker-as-percent").flag();
  const dialect = DIALECTS[isPercent ? "percent" : isPassOrFail ? "plain" : "polygon"];
  const interactor = findInteractor(pack, assets, dialect);
  const task = await buildTask(pack, {
    source,
    id: about.get("short-name").text(),
    title: (names.find((name) => name.get("language").text() === "english") ?? names[0])?.get("value").text(),
    ...ioOf(pack, judging.place, fileName("input-file"), fileName("output-file")),
    limits: { timeSeconds: milliseconds && milliseconds / 1000, memoryMib: bytes && bytes / 2 ** 20 },
    subtasks: isPassOrFail ? [shareEqually(tests)] : stated,
    isPassOrFail,
    unscored: tests,
    checker: () => interactor ?? readChecker(pack, assets.get("checker"), dialect),
  });
  return { tasks: [task] };
};
