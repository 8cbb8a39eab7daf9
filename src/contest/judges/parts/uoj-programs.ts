import { UserError } from "../../../errors.js";
import type { Entry } from "../../../files/entry.js";
import { HEADER } from "../../../files/source-extensions.js";
import { DIALECTS } from "../../dialects.js";
import { type Grader, graderOf } from "../../grader.js";
import { INTERACTOR_CALLS } from "../../interactor-calls.js";
import { type CheckerChoice, programChecker, standardChecker } from "../reading/checkers.js";
import { type Package, showName } from "../reading/package.js";
import type { Setting } from "../reading/setting.js";
import { readInteractor, requireOwnGrader } from "./jury-files.js";

/** What may follow a program's name, in the order in which UOJ looks. The number is the language's version. */
const SUFFIXES = ["20.cpp", "17.cpp", "14.cpp", "11.cpp", ".cpp", ".c", ".pas", ".py"];
const IMPLEMENTER = /^implementer\.(c|cpp|pas)$/;

function findProgram(pack: Package, name: string): string | undefined {
  return SUFFIXES.map((suffix) => name + suffix).find((path) => pack.find(path));
}

export function readChecker(pack: Package, conf: Setting): CheckerChoice {
  const builtIn = conf.get("use_builtin_checker");
  if (builtIn.isSet) return standardChecker(builtIn.requiredText(), builtIn.place);
  const place = `${conf.place}, having no use_builtin_checker,`;
  return programChecker(pack, "testlib", DIALECTS.uoj, place, findProgram(pack, "chk") ?? "chk");
}

/** The interactor is written as a checker of /dev/stdin. Any testlib.h but UOJ's waits for the end of that file. */
function requireUojTestlib(pack: Package, source: Entry): void {
  if (!pack.peek(source).includes("registerTestlibCmd")) return;
  const header = pack.find("testlib.h");
  if (header && pack.peek(header).includes('"/dev/stdin"')) return;
  throw new UserError(
    `${source.path}: the interactor needs UOJ's own testlib.h beside it, from judger/uoj_judger/include; with any other it waits forever`,
  );
}

export function findInteractor(pack: Package, conf: Setting): CheckerChoice | undefined {
  const setting = conf.get("interaction_mode");
  if (!setting.flag()) return undefined;
  const path =
    findProgram(pack, "interactor") ?? setting.fail("asks for an interactive task, but interactor.cpp is missing");
  const interactive = { call: INTERACTOR_CALLS.uoj };
  const choice = readInteractor(pack, { setting, path, dialect: DIALECTS.uoj, interactive });
  requireUojTestlib(pack, choice.checker.source);
  return choice;
}

function isPascal({ name }: Entry): boolean {
  return name.endsWith(".pas");
}

/** UOJ puts all of require/ beside the source, while it is compiled and while it runs. */
export async function readGrader(pack: Package, conf: Setting): Promise<Grader | undefined> {
  const setting = conf.get("with_implementer");
  const files = pack.list(pack.find("require"));
  if (setting.flag() && !files.some(({ name }) => IMPLEMENTER.test(name)))
    setting.fail("asks for a grader, but require/ holds no implementer.cpp, .c or .pas");
  if (files.length === 0) return undefined;
  const isUnderstood = (file: Entry) => IMPLEMENTER.test(file.name) || HEADER.test(file.name) || isPascal(file);
  const other = files.find((file) => !setting.flag() || !isUnderstood(file));
  const kind = setting.flag() ? "beside each program" : "beside each program, with no with_implementer";
  if (other) await requireOwnGrader(pack.suite(pack.root), conf.place, `${showName(`require/${other.name}`)} ${kind}`);
  const hasPascal = files.some(({ name }) => name === "implementer.pas");
  return {
    ...graderOf(files.filter((file) => hasPascal || !isPascal(file))),
    sourceName: conf.get("answer_unit_name").text(),
    // UOJ looks for it only in an output file.
    token: conf.get("interaction_mode").flag() ? undefined : conf.get("token").text(),
  };
}
