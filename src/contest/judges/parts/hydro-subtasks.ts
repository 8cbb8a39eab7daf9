import { groupBy, sum } from "../../../collections.js";
import type { Entry } from "../../../files/entry.js";
import { quote } from "../../../text.js";
import type { Limits } from "../../model.js";
import { emptyInput, pairedTests } from "../reading/build-task.js";
import type { Package } from "../reading/package.js";
import { Setting } from "../reading/setting.js";
import type { Subtask, Test } from "../reading/subtasks.js";
import { pairByName } from "./hydro-names.js";
import { madeUpCase } from "./jury-files.js";

/** A test's weight is its score, where it has one. */
interface StatedSubtask {
  readonly id: number;
  readonly keys: Setting;
  readonly defaultType: (typeof TYPES)[keyof typeof TYPES];
  readonly tests: readonly Test[];
}

const TYPES = { min: "worst-case", sum: "by-case", max: "best-case" } as const;
const MILLISECONDS: Record<string, number> = { "": 1000, m: 1, u: 0.001 };
const MEBIBYTES: Record<string, number> = { k: 1 / 1024, m: 1, g: 1024 };

function readQuantity(setting: Setting, pattern: RegExp, units: Record<string, number>, example: string) {
  const text = setting.text();
  if (text === undefined || /^\d+(\.\d+)?$/.test(text)) return Number(text) || undefined;
  const [, amount, unit = ""] = pattern.exec(text) ?? setting.fail(`must be like ${example}, found ${quote(text)}`);
  return Number(amount) * (units[unit.toLowerCase()] ?? 1);
}

/** A bare number is milliseconds, or MiB. */
export function limitsIn(keys: Setting, outer: Partial<Limits> = {}): Partial<Limits> {
  const milliseconds = readQuantity(keys.get("time"), /^(\d+(?:\.\d*)?)([mu]?)s?$/i, MILLISECONDS, "1s or 500ms");
  const memory = readQuantity(keys.get("memory"), /^(\d+(?:\.\d*)?)([kmg])b?$/i, MEBIBYTES, "256m");
  return {
    timeSeconds: milliseconds ? Math.round(milliseconds) / 1000 : outer.timeSeconds,
    memoryMib: memory ? Math.ceil(memory) : outer.memoryMib,
  };
}

/** Those with no score, or 0, share what is left in whole points, and the last ones get the odd points. */
function shareWhole(given: readonly (number | undefined)[], total: number): number[] {
  const rest = Math.max(0, total - sum(given.map((score) => score ?? 0)));
  const takers = given.filter((score) => !score).length;
  let taken = 0;
  return given.map((score) => score || Math.floor(rest / takers) + (taken++ >= takers - (rest % takers) ? 1 : 0));
}

function listedTests(pack: Package, folder: Entry, cases: Setting, limits: Partial<Limits>): Test[] {
  const fileOf = (name: Setting) =>
    !name.isSet || name.text() === "/dev/null" ? undefined : pack.file(name, [folder]);
  return cases.list().map((each) => {
    const input = fileOf(each.ignore("id").get("input"));
    const answer = fileOf(each.get("output"));
    const files =
      input || answer ? { input: input ?? emptyInput(folder, "no-input"), answer } : madeUpCase(folder, each);
    return { ...files, limits: limitsIn(each, limits), weight: each.get("score").number() };
  });
}

function findSubtasks(pack: Package, folder: Entry, config: Setting, limits: Partial<Limits>): StatedSubtask[] {
  const none = Setting.of({}, folder.path);
  const whole = (tests: Test[]): StatedSubtask[] => [{ id: 1, keys: none, defaultType: "by-case", tests }];
  const flat = listedTests(pack, folder, config.get("cases"), limits);
  if (flat.length > 0) return whole(flat);
  const listed = config
    .get("subtasks")
    .list()
    .map((keys, index): StatedSubtask => {
      const tests = listedTests(pack, folder, keys.get("cases"), limitsIn(keys, limits));
      return { id: keys.get("id").number() ?? index + 1, keys, defaultType: "worst-case", tests };
    });
  if (listed.some(({ tests }) => tests.length > 0)) return listed;
  const named = groupBy(pairByName(pack, folder), ({ subtask = 1 }) => subtask);
  if (named.size === 0 && listed.length === 0) return whole(pairedTests(pack, folder));
  const byId = new Map(listed.map(({ id, keys }) => [id, keys]));
  const found = [...named].map(([id, cases]): StatedSubtask => {
    const keys = byId.get(id);
    const own = limitsIn(keys ?? none, limits);
    const defaultType = keys || cases[0].subtask !== undefined ? "worst-case" : "by-case";
    return { id, keys: keys ?? none, defaultType, tests: cases.map((each) => ({ ...each, limits: own })) };
  });
  return [...found, ...listed.filter(({ id }) => !named.has(id))];
}

/** On the site all files lie together. Authors also keep the cases in data/, and name them as if they did not. */
export function findData(pack: Package, folder: Entry, config: Setting): Entry {
  const keys = config.untracked();
  const lists = [keys, ...keys.get("subtasks").list()].flatMap((level) => level.get("cases").list());
  const first = lists[0]?.get("input").text();
  const holdsCases = (home: Entry) => (first ? pack.find(first, home) : pairByName(pack, home).length > 0);
  const data = pack.find("data", folder);
  return data && !holdsCases(folder) && holdsCases(data) ? data : folder;
}

export function readSubtasks(pack: Package, folder: Entry, config: Setting, limits: Partial<Limits>) {
  const stated = findSubtasks(pack, folder, config, limits).sort((left, right) => left.id - right.id);
  const scores = shareWhole(
    stated.map(({ keys }) => keys.get("score").number()),
    100,
  );
  const scoringWarnings: string[] = [];
  let partialWarning: string | undefined;
  const subtasks = stated.map(({ id, keys, defaultType, tests }, index): Subtask => {
    const score = scores[index] ?? 0;
    const scoring = keys.get("type").choice(TYPES) ?? defaultType;
    const needs = keys
      .get("if")
      .list()
      .map((need) => `${need.number()}`);
    const given = tests.map(({ weight }) => weight);
    const maxima = scoring === "by-case" ? shareWhole(given, score) : given.map((weight) => weight || score);
    const points = {
      "by-case": sum(maxima),
      "worst-case": maxima.reduce((least, maximum) => Math.min(least, maximum), score),
      "best-case": maxima.reduce((most, maximum) => Math.max(most, maximum), 0),
    }[scoring];
    if (scoring === "best-case" && new Set(maxima).size > 1)
      scoringWarnings.push(`${keys.place} is of type max and its cases differ in score; here each earns the highest`);
    if (scoring === "worst-case" && maxima.some((maximum) => maximum !== points))
      partialWarning = `${keys.place} is of type min and its cases have scores of their own; here a partial score is a share of the lowest`;
    const weighted = tests.map((test, position) => ({
      ...test,
      weight: maxima[position],
      scale: { maximum: maxima[position] ?? 0 },
    }));
    return { name: `${id}`, points, scoring, needs, tests: weighted };
  });
  return { subtasks, scoringWarnings, partialWarning };
}
