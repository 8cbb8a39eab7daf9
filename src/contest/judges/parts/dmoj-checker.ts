import { DIALECTS } from "../../dialects.js";
import {
  type CheckerChoice,
  exactComparison,
  LINES,
  programChecker,
  reals,
  refuseProtocol,
  tokensByLine,
} from "../reading/checkers.js";
import { type Package, showName } from "../reading/package.js";
import { Setting } from "../reading/setting.js";

function floats(args: Setting, usualMode: "default" | "absolute" | "relative"): CheckerChoice {
  const tolerance = Number(`1e-${args.get("precision").count(30) ?? 6}`);
  const modes = { default: reals(tolerance), absolute: reals(tolerance, 0), relative: reals(0, tolerance) };
  return args.get("error_mode").choice(modes) ?? modes[usualMode];
}

/** Of a checker or an interactor, which must take the usual arguments of its type. */
export function findOnlySource(args: Setting): Setting {
  if (args.get("args_format_string").isSet) args.get("args_format_string").fail("is not supported");
  const files = args.get("files");
  const [source, ...others] = files.list().filter((file) => !/\.h(pp)?$/.test(file.requiredText()));
  return source && others.length === 0 ? source : files.fail("must name one source file, with its headers");
}

function bridged(pack: Package, args: Setting): CheckerChoice {
  args.ignore("lang", "time_limit", "memory_limit", "compiler_time_limit", "feedback");
  const type = args.get("type").text() ?? "default";
  // The default kind takes testlib's arguments, and its exit codes for right and wrong.
  if (type !== "testlib" && type !== "default") refuseProtocol(args.get("type").place, type);
  return programChecker(pack, "testlib", DIALECTS.dmoj, args.get("files").place, findOnlySource(args).requiredText());
}

export function readChecker(pack: Package, checker: Setting): CheckerChoice {
  const name = (checker.isMap ? checker.get("name") : checker).text() ?? "standard";
  const args = (checker.isMap ? checker : Setting.of({}, checker.place)).get("args");
  const known = new Map<string, () => CheckerChoice>([
    ["standard", () => tokensByLine("merged")],
    ["rstripped", () => LINES],
    ["identical", () => exactComparison(checker.place)],
    ["floats", () => floats(args, "default")],
    ["floatsabs", () => floats(args, "absolute")],
    ["floatsrel", () => floats(args, "relative")],
    ["bridged", () => bridged(pack, args)],
  ]).get(name);
  try {
    args.ignore("pe_allowed", "cached");
    return known ? known() : checker.fail(`names ${showName(name)}, a checker that runs only inside DMOJ`);
  } catch (error) {
    // The refusal says all that there is to say of its arguments.
    args.ignore(...args.keys());
    throw error;
  }
}
