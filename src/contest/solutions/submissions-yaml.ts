import picomatch from "picomatch";
import type { Setting } from "../judges/reading/setting.js";
import { boundOf, ICPC_VERDICTS, type Labels, lookUp } from "./labels.js";
import type { Requirement } from "./solution.js";

/** One top-level key of submissions.yaml. */
export interface Rule {
  readonly pattern: string;
  readonly matches: (file: string) => boolean;
  readonly language?: string;
  readonly requirements: readonly Requirement[];
}

const ABOUT_SOLUTIONS = ["language", "entrypoint", "authors", "model_solution"];
const ABOUT_CASES = ["permitted", "required", "score", "message", "use_for_time_limit"];
const NOT_TOO_SLOW = [...ICPC_VERDICTS.AC, ...ICPC_VERDICTS.WA, ...ICPC_VERDICTS.RTE];

/** A pattern matches a path, or a folder above it. */
function matcher(pattern: string): (path: string) => boolean {
  // BAPCtools allows spaces in braces, and a single choice.
  const bare = pattern.replace(/\/$/, "").replace(/\{([^{}]*)\}/g, (_, choices: string) => {
    return (choices.includes(",") ? `{${choices}}` : choices).replaceAll(" ", "");
  });
  const matches = picomatch([bare, `${bare}/**`], { dot: true, noextglob: true, nonegate: true });
  return (path) => matches(path);
}

function readVerdicts(setting: Setting) {
  return setting.isSet ? setting.list().flatMap((item) => item.requiredChoice(ICPC_VERDICTS)) : undefined;
}

function readScore(setting: Setting): Requirement["score"] {
  const [least, most = least, ...rest] = setting.list().map((item) => item.requiredNumber());
  if (rest.length > 0) setting.fail("must be a number, or a list of two");
  return least === undefined || most === undefined ? undefined : [least, most];
}

function readRequirement(setting: Setting, inherited: Requirement = {}): Requirement {
  const permitted = readVerdicts(setting.get("permitted")) ?? inherited.permitted;
  const required = readVerdicts(setting.get("required")) ?? inherited.required;
  const use = setting.get("use_for_time_limit");
  const side = use.text();
  if (side === "lower") return { permitted: permitted ?? NOT_TOO_SLOW, required, bound: side };
  if (side === "upper") return { permitted, required: required ?? ICPC_VERDICTS.TLE, bound: side };
  return { permitted, required, bound: use.flag() === false ? undefined : boundOf({ permitted, required }) };
}

/**
 * `pathsOfCases` maps each case's id to its path below data/.
 * What is not checked stays unread: `message`, a group's `score`, and a key that matches no case.
 */
export function readRules(file: Setting, folders: Labels, pathsOfCases: ReadonlyMap<string, string>): Rule[] {
  return file.keys().map((pattern) => {
    const setting = file.get(pattern).ignore(...ABOUT_SOLUTIONS);
    const inherited = lookUp(folders, pattern);
    const whole = {
      ...readRequirement(setting, inherited),
      score: readScore(setting.get("score")) ?? inherited?.score,
    };
    const parts = setting
      .keys()
      .filter((key) => !ABOUT_SOLUTIONS.includes(key) && !ABOUT_CASES.includes(key))
      .flatMap((name) => {
        const matches = matcher(name);
        const cases = new Set([...pathsOfCases].flatMap(([id, path]) => (matches(path) ? id : [])));
        return cases.size === 0 ? [] : { ...readRequirement(setting.get(name)), scope: { name, cases } };
      });
    const requirements = [whole, ...parts].filter((each: Requirement) => each.permitted ?? each.required ?? each.score);
    return { pattern, matches: matcher(pattern), language: setting.get("language").text(), requirements };
  });
}
