import { groupBy } from "../../collections.js";
import { UserError } from "../../errors.js";
import type { Entry } from "../../files/entry.js";
import { HEADER } from "../../files/source-extensions.js";
import { quote } from "../../text.js";
import { DIALECTS } from "../dialects.js";
import { type Grader, graderOf } from "../grader.js";
import { INTERACTOR_CALLS } from "../interactor-calls.js";
import type { RawTask, SuiteFile } from "../model.js";
import { isLibreOj } from "./libreoj.js";
import { findData, limitsIn, readSubtasks } from "./parts/hydro-subtasks.js";
import { readInteractor, requireOwnGrader } from "./parts/jury-files.js";
import { buildTask, ioOf, type PackagedTask } from "./reading/build-task.js";
import {
  type CheckerChoice,
  exactComparison,
  LINES,
  programChecker,
  refuseProtocol,
  standardChecker,
  warnIfPartial,
} from "./reading/checkers.js";
import { type Package, type Reader, refuse, showName } from "./reading/package.js";
import type { Parser } from "./reading/parse.js";
import type { Setting } from "./reading/setting.js";

/** Hydro reads the first that it finds. */
const FILES = ["config.yaml", "config.yml", "config.ini"];
const KEYS = [
  "time",
  "memory",
  "subtasks",
  "cases",
  "filename",
  "checker_type",
  "checker",
  "time_limit_rate",
  "interactor",
  "user_extra_files",
  "multi_pass",
];
const PROTOCOLS = ["testlib", "lemon", "kattis", "syzoj"] as const;
const DEFAULTS = "Hydro's defaults";
const REFUSED_TYPES = {
  default: "",
  interactive: "",
  communication: "a communication task",
  submit_answer: "a task of Hydro's type submit_answer",
  objective: "a quiz",
  remote_judge: "a task that another site judges",
};
/** Hydro's ids of languages, and ours. */
const LANGUAGES = new Map(
  Object.entries({ c: "c", cc: "cpp", pas: "pascal", py: "python", java: "java", js: "javascript", rs: "rust" }),
);

/** The number of cases, and then a line of input|output|seconds|score|KiB for each. */
const ini: Parser = (text, path) => {
  const [first = "", ...lines] = text.split("\n").filter((line) => line.trim() !== "");
  if (Number(first) !== lines.length)
    throw new UserError(`${path}: line 1 must count the lines that follow (${lines.length}), found ${quote(first)}`);
  const subtasks = lines.map((line) => {
    const [input, output, seconds, score, kib] = line.split("|").map((field) => field.trim());
    const memory = kib && /^\d+$/.test(kib) ? `${Math.floor(Number(kib) / 1024)}` : kib;
    return { cases: [{ input, output }], time: `${seconds}s`, score, memory };
  });
  return { subtasks };
};

function readChecker(pack: Package, folders: readonly Entry[], config: Setting): CheckerChoice {
  const type = config.get("checker_type");
  const protocol = type.text() ?? "default";
  const checker = config.get("checker");
  const unused = checker.isSet ? `${checker.place} is not used, since no checker_type says how to call it` : undefined;
  if (protocol === "default") return { ...LINES, checkerWarning: unused };
  if (protocol === "strict") return exactComparison(type.place);
  const supported = PROTOCOLS.find((each) => each === protocol) ?? refuseProtocol(type.place, protocol);
  const name = (checker.isMap ? checker.ignore("lang").get("file") : checker).requiredText();
  if (!name.includes(".")) return standardChecker(name, checker.place);
  const home = folders.find((folder) => pack.find(name, folder)) ?? folders[0];
  return programChecker(
    pack,
    supported,
    supported === "kattis" ? DIALECTS.hydroKattis : DIALECTS.hydro,
    checker.place,
    name,
    home,
  );
}

/** Hydro runs no checker after it. */
function findInteractor(pack: Package, folders: readonly Entry[], config: Setting): CheckerChoice | undefined {
  if (config.get("type").text() !== "interactive") return undefined;
  const named = config.get("interactor");
  if (!named.isSet) config.get("type").fail("asks for an interactive task, but names no interactor");
  const setting = named.isMap ? named.ignore("lang").get("file") : named;
  const folder = folders.find((each) => pack.find(setting.requiredText(), each)) ?? folders[0];
  const interactive = { call: INTERACTOR_CALLS.testlib };
  const choice = readInteractor(pack, { setting, folder, dialect: DIALECTS.hydro, interactive });
  if (pack.peek(choice.checker.source).includes('"HYDRO_TESTCASE"'))
    refuse(setting.place, "an interactor that reads HYDRO_TESTCASE");
  return choice;
}

/** Hydro compiles the source alone, with these files beside it, unless one of them is a script that does otherwise. */
async function readGrader(
  pack: Package,
  folders: readonly Entry[],
  extra: Setting,
  suite?: SuiteFile,
): Promise<Grader | undefined> {
  const names = extra.list();
  const others = names.map((name) => name.requiredText()).filter((name) => !HEADER.test(name));
  const other = others.find((name) => name.endsWith(".sh")) ?? others[0];
  if (other) return requireOwnGrader(suite, extra.place, `${showName(other)} beside each program`);
  return names.length > 0 ? graderOf(names.map((name) => pack.file(name, folders))) : undefined;
}

/** Hydro has several ids for one language of ours, such as cc.cc14. A rate is kept where they agree. */
function readRates(rates: Setting): RawTask["languages"] {
  const families = groupBy(rates.ignore().keys(), (id) => LANGUAGES.get(id.split(".")[0] ?? ""));
  const agreed = [...families].flatMap(([language, ids]) => {
    const [timeFactor = 0, ...others] = new Set(ids.map((id) => rates.untracked().get(id).number()));
    if (!language || others.length > 0 || timeFactor < 0.1 || timeFactor > 100) return [];
    rates.ignore(...ids);
    return [[language, { timeFactor }] as const];
  });
  return Object.fromEntries(agreed);
}

/** Reads a folder of test data, which need hold no settings. */
export async function readTestData(pack: Package, folder: Entry, known: Partial<PackagedTask> = {}): Promise<RawTask> {
  const file = FILES.map((name) => pack.find(name, folder)).find((entry) => entry && pack.peek(entry).trim() !== "");
  const config = await pack.settings(file, file && /\.ini$/i.test(file.name) ? ini : undefined);
  config.ignore("detail", "validator", "key", "judge_extra_files", "checker", "checker_type");
  const refused = config.get("type").choice(REFUSED_TYPES);
  if (refused) refuse(config.get("type").place, refused);
  if (config.get("multi_pass").number()) refuse(config.get("multi_pass").place, "a task of several passes");
  const name = config.get("filename").text();
  const stated = limitsIn(config);
  const limits = { timeSeconds: stated.timeSeconds ?? 1, memoryMib: stated.memoryMib ?? 256 };
  const data = findData(pack, folder, config);
  const interactor = findInteractor(pack, [folder, data], config);
  const suite = known.settings ?? pack.suite(folder, data);
  const grader = await readGrader(pack, [folder, data], config.get("user_extra_files"), suite);
  const { subtasks, scoringWarnings, partialWarning } = readSubtasks(pack, data, config, limits);
  const tests = subtasks.flatMap((subtask) => subtask.tests);
  const originOf = (kind: keyof typeof limits) =>
    file && (stated[kind] || tests.some((test) => (test.limits?.[kind] ?? limits[kind]) !== limits[kind]))
      ? file.name
      : DEFAULTS;
  return buildTask(pack, {
    source: file ?? folder,
    id: name,
    ...(data !== folder && { base: data, settings: pack.suite(folder, data) }),
    ...known,
    name: name ?? known.name,
    usualIo: "standard",
    grader,
    ...(name && !interactor && ioOf(pack, config.place, `${name}.in`, `${name}.out`)),
    languages: readRates(config.get("time_limit_rate")),
    limits: tests.some((test) => test.limits) ? stated : limits,
    limitsFrom: { time: originOf("timeSeconds"), memory: originOf("memoryMib") },
    subtasks,
    scoringWarnings,
    checker() {
      const choice = interactor ?? readChecker(pack, [folder, data], config);
      return partialWarning ? warnIfPartial(pack, choice, partialWarning) : choice;
    },
  });
}

export const claims: Reader["claims"] = async (pack, file) => {
  if (/\.ini$/i.test(file.name)) return /\|.*\|.*\|/.test(pack.peek(file).slice(0, 500));
  const config = await pack.settings(file);
  const hasType =
    config.has("type") && !config.get("type").isMap && Object.hasOwn(REFUSED_TYPES, config.get("type").text() ?? "");
  return !isLibreOj(config) && (hasType || config.has(...KEYS));
};

export const read: Reader["read"] = async (pack) => ({ tasks: [await readTestData(pack, pack.root)] });
