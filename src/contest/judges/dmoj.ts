import { unzipContest } from "../../files/archives/archive.js";
import type { Entry } from "../../files/entry.js";
import { readChecker } from "./parts/dmoj-checker.js";
import { readInteractive, readSignatureGrader } from "./parts/dmoj-graders.js";
import { matchCases } from "./parts/dmoj-names.js";
import { madeUpCase } from "./parts/jury-files.js";
import { buildTask, emptyInput } from "./reading/build-task.js";
import { confine } from "./reading/confine.js";
import { type Package, type Reader, refuse } from "./reading/package.js";
import { Setting } from "./reading/setting.js";
import type { Subtask, Test } from "./reading/subtasks.js";

// The limits are kept on the site, and not in the package.

/** A level's keys, and then those of the levels around it, which it inherits. */
type Levels = readonly [Setting, ...Setting[]];

const REFUSED_KEYS = {
  custom_judge: "a judge of its own in Python",
  generator: "a task whose cases are generated",
};
const WITHOUT_EFFECT = ["output_prefix_length", "wall_time_factor", "hints", "unbuffered"];

function inherited(levels: Levels, key: string): Setting {
  for (const level of levels) level.ignore(key);
  return (levels.find((level) => level.has(key)) ?? levels[0]).get(key);
}

function readTest(pack: Package, folders: readonly Entry[], levels: Levels): Test {
  for (const [key, kind] of Object.entries(REFUSED_KEYS))
    if (inherited(levels, key).isSet) refuse(inherited(levels, key).place, kind);
  for (const level of levels) level.ignore(...WITHOUT_EFFECT);
  const [input, answer] = ["in", "out"].map((key) =>
    inherited(levels, key).isSet ? pack.file(inherited(levels, key), folders) : undefined,
  );
  if (input) return { input, answer };
  return answer ? { input: emptyInput(pack.root, answer.name), answer } : madeUpCase(pack.root, levels[0]);
}

function readSubtasks(pack: Package, folders: readonly Entry[], init: Setting, listed: readonly Setting[]) {
  const pretests = init.get("pretest_test_cases").list();
  const batches: string[] = [];
  const checkers = new Map<string, Setting>();
  let prerequisites: string[] = [];
  const subtasks = [...pretests, ...listed].map((entry, index): Subtask => {
    const isBatch = entry.has("batched");
    const name = isBatch ? `batch ${batches.length + 1}` : `case ${index - batches.length + 1}`;
    const stated = inherited([entry, init], "points").number() ?? 1;
    const points = index < pretests.length ? 0 : stated;
    const dependencies = isBatch ? inherited([entry, init], "dependencies").list() : [];
    const needs = [
      ...prerequisites,
      ...dependencies.map((need) => batches[(need.number() ?? 0) - 1] ?? need.fail("is no earlier batch")),
    ];
    const members = isBatch
      ? entry
          .get("batched")
          .list()
          .map((each): Levels => [each, entry, init])
      : [[entry, init] as const];
    for (const checker of members.map((levels) => inherited(levels, "checker")))
      checkers.set(checker.fingerprint(), checker);
    if (isBatch) batches.push(name);
    // Judging ends when a case that is worth nothing fails.
    if (points === 0) prerequisites = [name];
    return {
      name,
      points,
      scoring: "worst-case",
      needs,
      tests: members.map((levels) => ({ ...readTest(pack, folders, levels), scale: { maximum: points } })),
    };
  });
  return { subtasks, checkers: [...checkers.values()] };
}

export const claims: Reader["claims"] = async (pack, file) =>
  (await pack.settings(file)).has(
    "test_cases",
    "archive",
    "interactive",
    "signature_grader",
    ...Object.keys(REFUSED_KEYS),
  );

export const read: Reader["read"] = async (pack, [source]) => {
  const init = await pack.settings(source);
  const packed = init.get("archive");
  const isUnpacked = pack.list(pack.root).some(({ name }) => /\.in$/.test(name)) && !pack.find(packed.text() ?? "");
  const isPacked = packed.isSet && !(isUnpacked && init.get("test_cases").isList);
  const archive = isPacked ? confine(await unzipContest(pack.file(packed))) : undefined;
  const cases = init.get("test_cases");
  const matched = () => matchCases(pack, archive ?? cases.fail("must be a list, where there is no archive"), cases);
  const listed = cases.isList ? cases : Setting.of({ test_cases: matched() }, source.path).get("test_cases");
  const folders = archive ? [pack.root, archive] : [pack.root];
  const { subtasks, checkers } = readSubtasks(pack, folders, init, listed.list());
  // Of both, DMOJ takes the grader.
  const hasGrader = init.has("signature_grader");
  const interactor = init.has("interactive") && !hasGrader ? readInteractive(pack, init) : undefined;
  const [checker = init.get("checker"), other] = checkers;
  const task = await buildTask(pack, {
    source,
    usualIo: "standard",
    base: archive && subtasks[0]?.tests[0]?.input.path.startsWith(`${archive.path}/`) ? archive : pack.root,
    settings: pack.suite(pack.root),
    subtasks,
    ...(hasGrader && readSignatureGrader(pack, folders, init.get("signature_grader"))),
    checker() {
      if (interactor) return interactor;
      return other ? other.fail("differs between cases, which we cannot follow") : readChecker(pack, checker);
    },
  });
  return { tasks: [task] };
};
