import { UserError } from "../../errors.js";
import { DIALECTS } from "../dialects.js";
import { readInclude } from "./parts/icpc-include.js";
import { LEGACY_KEYS, type Scored, scoreLegacy } from "./parts/icpc-legacy-scoring.js";
import { scoreGroups } from "./parts/icpc-scoring.js";
import { casesIn, type Folder, isFolder, readTree } from "./parts/icpc-tree.js";
import { readInteractor, readValidator } from "./parts/icpc-validator.js";
import { buildTask } from "./reading/build-task.js";
import { type Package, type Reader, refuse, showName } from "./reading/package.js";
import { pairs } from "./reading/parse.js";
import { Setting } from "./reading/setting.js";
import { byCaseSubtask } from "./reading/subtasks.js";

const REFUSED_TYPES = {
  ...{ "pass-fail": "", scoring: "", default: "", custom: "", score: "", interactive: "" },
  "multi-pass": "a task of several passes",
  "submit-answer": "a task of the type submit-answer",
};
const WITHOUT_EFFECT = [
  ...["uuid", "version", "author", "credits", "source", "source_url", "license", "rights_owner", "embargo_until"],
  ...["keywords", "validator_flags", "allow_file_writing"],
];
/** These size the jury's own programs, or derive a time limit from its solutions. */
const JURY_LIMITS = /^(time_(multipliers?|safety_margin|resolution)|(compilation|validation)_(time|memory|output))$/;
const INI_WITHOUT_EFFECT = ["allow_submit", "allow_judge", "color", "externalid", "short-name", "probid"];

/** The words of `type` and of the legacy `validation`. */
function readKinds(problem: Setting): string[] {
  return ["type", "validation"].flatMap((key) => {
    const setting = problem.get(key);
    const words = setting.list().flatMap((item) => item.requiredText().split(/\s+/));
    for (const word of words) {
      if (!Object.hasOwn(REFUSED_TYPES, word)) refuse(setting.place, showName(word));
      const refused = REFUSED_TYPES[word as keyof typeof REFUSED_TYPES];
      if (refused) refuse(setting.place, refused);
    }
    return words;
  });
}

/** Three files can state it, and they must agree. */
function readTimeLimit(pack: Package, limits: Setting, ini: Setting) {
  const file = pack.find(".timelimit");
  const stated = Object.entries({
    "problem.yaml": limits.get("time_limit").number(),
    "domjudge-problem.ini": ini.get("timelimit").number(),
    ".timelimit": file && Setting.of(pack.text(file).trim(), file.path).number(),
  }).filter(([, seconds]) => seconds !== undefined);
  const [from, seconds] = stated[0] ?? [];
  if (stated.some(([, other]) => other !== seconds)) {
    const all = stated.map(([name, each]) => `${each} s in ${name}`).join(", ");
    pack.warn(`${pack.root.path}: the time limits differ (${all}); the first is taken`);
  }
  return { from, seconds };
}

function ignoreEverywhere(folder: Folder, keys: readonly string[]): void {
  folder.settings[0].ignore(...keys);
  for (const inner of folder.children.filter(isFolder)) ignoreEverywhere(inner, keys);
}

/** Where the package says how its cases are made. */
function describeGenerating(pack: Package): string {
  if (pack.find("generators/generators.yaml"))
    return `; to generate them, run BAPCtools' "bt generate" in ${pack.root.path}`;
  const script = pack.list(pack.find("data")).find(({ name }) => /^gen.*\.(sh|bash)$/.test(name));
  return script ? `; to generate them, run "bash ${script.name}" in ${pack.root.path}/data` : "";
}

function readScoring(pack: Package, data: Folder, kinds: readonly string[], isLegacy: boolean): Scored {
  const part = (name: string) => data.children.filter(isFolder).find((folder) => folder.name === name);
  const [sample, secret] = [part("sample"), part("secret")];
  if (!secret) throw new UserError(`${pack.root.path}/data/secret holds no inputs${describeGenerating(pack)}`);
  if (!kinds.includes("scoring")) {
    ignoreEverywhere(data, ["on_reject"]);
    return { subtasks: [byCaseSubtask(casesIn(secret))] };
  }
  // Drafts of the newer format still kept their points in the legacy keys.
  const hasLegacyKeys = casesIn(data).some(({ settings }) => settings.some((level) => level.has(...LEGACY_KEYS)));
  if (!isLegacy && !hasLegacyKeys) return scoreGroups(secret, sample);
  ignoreEverywhere(data, LEGACY_KEYS);
  return scoreLegacy(data, kinds.includes("score"));
}

export const claims: Reader["claims"] = (pack) =>
  !!(pack.find("data/secret") ?? pack.find("data/sample") ?? pack.find("generators/generators.yaml"));

export const read: Reader["read"] = async (pack, [first]) => {
  const source = pack.find("problem.yaml") ?? first;
  const problem = (await pack.settings(pack.find("problem.yaml"))).ignore(...WITHOUT_EFFECT);
  const ini = (await pack.settings(pack.find("domjudge-problem.ini"), pairs)).ignore(...INI_WITHOUT_EFFECT);
  const version = problem.get("problem_format_version").text() ?? "legacy";
  if (!/^(legacy(-icpc)?|draft|(2023-07|2025-09)(-draft)?)$/.test(version))
    refuse(problem.get("problem_format_version").place, `version ${showName(version)}`);
  const isLegacy = version.startsWith("legacy");
  const kinds = readKinds(problem);
  if (ini.get("special_run").isSet) refuse(ini.get("special_run").place, "an interactor that is kept on the site");
  const grader = readInclude(pack);
  if (grader && problem.has("constants")) refuse(problem.get("constants").place, "constants in included files");
  if (pack.find("static_validator")) pack.warn(`${pack.root.path}/static_validator is not run, so scores may differ`);
  const limits = problem.get("limits");
  limits.ignore(...limits.keys().filter((key) => JURY_LIMITS.test(key)));
  const time = readTimeLimit(pack, limits, ini);
  const objective = problem.get("grading", "scoring").ignore("show_test_data_groups").get("objective");
  if (objective.choice({ max: false, min: true })) refuse(objective.place, "a task that the lowest score wins");
  const names = problem.get("name");
  const title = (names.isMap ? names.untracked().get("en", ...names.keys()) : names).text();
  const iniTitle = ini.get("name").text();
  const compare = ini.get("special_compare");

  const isPassOrFail = !kinds.includes("scoring");
  const dialect = isPassOrFail ? DIALECTS.icpcPassOrFail : DIALECTS.plain;

  const data = await readTree(pack);
  // A fault in it must stop the task: no checker can take its place.
  const interactor = kinds.includes("interactive") && readInteractor(pack, problem, casesIn(data), dialect);
  const task = await buildTask(pack, {
    source,
    id: /^snake$/i.test(title ?? "") ? "snake" : undefined,
    title: title ?? iniTitle,
    usualIo: "standard",
    limits: { timeSeconds: time.seconds, memoryMib: limits.get("memory").number() },
    limitsFrom: { time: time.from },
    ...readScoring(pack, data, kinds, isLegacy),
    isPassOrFail,
    unscored: casesIn(data),
    grader,
    checker() {
      if (interactor) return { checker: interactor };
      if (compare.isSet) throw new UserError(`${compare.place} names a checker that is kept on the site`);
      return readValidator(pack, problem, casesIn(data), dialect, isLegacy ? kinds.includes("custom") : undefined);
    },
  });
  return { tasks: [task], version };
};
