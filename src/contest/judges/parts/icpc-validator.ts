import { UserError } from "../../../errors.js";
import type { Entry } from "../../../files/entry.js";
import { listSome, quote } from "../../../text.js";
import type { Dialect } from "../../dialects.js";
import { INTERACTOR_CALLS } from "../../interactor-calls.js";
import type { CheckerProgram } from "../../model.js";
import { type CheckerChoice, isSource, programChecker } from "../reading/checkers.js";
import type { Package } from "../reading/package.js";
import type { Setting } from "../reading/setting.js";
import { type Case, inherited } from "./icpc-tree.js";

const TOLERANCES = ["float_tolerance", "float_absolute_tolerance", "float_relative_tolerance"];

function wordsOf(setting: Setting): string[] {
  const words = setting.list().map((item) => item.requiredText());
  return setting.isList ? words : words.flatMap((text) => text.split(/\s+/));
}

function defaultValidator(flags: readonly string[], place: string): CheckerChoice {
  const tolerances = new Map<string, number>();
  for (let index = 0; index < flags.length; index++) {
    const flag = flags[index] ?? "";
    if (TOLERANCES.includes(flag) && Number(flags[index + 1]) >= 0) tolerances.set(flag, Number(flags[++index]));
    else if (flag !== "case_sensitive" && flag !== "space_change_sensitive")
      throw new UserError(`${place}: the default output validator does not take ${quote(flag)}`);
  }
  const [both = 0, absolute = both, relative = both] = TOLERANCES.map((flag) => tolerances.get(flag));
  const ignoresCase = !flags.includes("case_sensitive");
  const checker =
    tolerances.size > 0
      ? ({ kind: "reals", absolute, relative, ignoresCase } as const)
      : ({ kind: "tokens", ignoresCase } as const);
  if (!flags.includes("space_change_sensitive")) return { checker };
  return { checker, checkerWarning: `${place}: space_change_sensitive is not honoured; here tokens are compared` };
}

function customValidator(pack: Package, folder: Entry, dialect: Dialect, args: readonly string[]): CheckerProgram {
  const programs = pack
    .list(folder)
    .filter((entry) => isSource(entry) || entry.kind === "folder" || /^(build|run)$/.test(entry.name));
  const [only] = programs.length === 1 ? programs : [];
  if (only?.kind === "folder") return customValidator(pack, only, dialect, args);
  if (only && isSource(only))
    return { ...programChecker(pack, "kattis", dialect, folder.path, only.name, folder).checker, args };
  const found = listSome(programs.map(({ name }) => name)) || "none";
  throw new UserError(`${folder.path}: an output validator must be one source file with its headers, found ${found}`);
}

function readFlags(pack: Package, problem: Setting, cases: readonly Case[]): string[] {
  const own = cases.map((each) => wordsOf(inherited(each, "output_validator_args", "output_validator_flags")));
  if (new Set(own.map(String)).size > 1)
    throw new UserError(
      `${pack.root.path}/data: the output validator's arguments differ between cases, which we cannot follow`,
    );
  return [...wordsOf(problem.get("validator_flags")), ...(own[0] ?? [])];
}

function findFolder(pack: Package): Entry | undefined {
  return pack.find("output_validator") ?? pack.find("output_validators");
}

export function readValidator(
  pack: Package,
  problem: Setting,
  cases: readonly Case[],
  dialect: Dialect,
  isCustom?: boolean,
): CheckerChoice {
  const flags = readFlags(pack, problem, cases);
  const found = findFolder(pack);
  if (!(isCustom ?? found)) return defaultValidator(flags, pack.root.path);
  const folder = found ?? problem.get("validation").fail("is custom, but there is no output_validators/");
  return { checker: customValidator(pack, folder, dialect, flags) };
}

/** The output validator of an interactive task. */
export function readInteractor(
  pack: Package,
  problem: Setting,
  cases: readonly Case[],
  dialect: Dialect,
): CheckerProgram {
  const folder = findFolder(pack);
  if (!folder) throw new UserError(`${pack.root.path}: it is an interactive task, but has no output validator`);
  const validator = customValidator(pack, folder, dialect, readFlags(pack, problem, cases));
  return { ...validator, interactive: { call: INTERACTOR_CALLS.kattis } };
}
