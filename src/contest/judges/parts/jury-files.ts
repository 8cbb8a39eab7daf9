import { UserError } from "../../../errors.js";
import type { Entry } from "../../../files/entry.js";
import { peekKeys } from "../../cases/small-files.js";
import type { Dialect } from "../../dialects.js";
import type { CheckerProgram, SuiteFile } from "../../model.js";
import { emptyInput } from "../reading/build-task.js";
import { type CheckerChoice, programChecker } from "../reading/checkers.js";
import type { Package } from "../reading/package.js";
import type { Setting } from "../reading/setting.js";
import type { Test } from "../reading/subtasks.js";

/** A case with no files, which the jury's program makes up. Each is a case of its own, known by where it is listed. */
export function madeUpCase(folder: Entry, listed: Setting): Test {
  return { id: "no-input", input: { ...emptyInput(folder, "input"), path: listed.place } };
}

interface NamedInteractor {
  readonly setting: Setting;
  readonly dialect: Dialect;
  readonly interactive: NonNullable<CheckerProgram["interactive"]>;
  /** Where the setting does not hold it. */
  readonly path?: string;
  readonly folder?: Entry;
}

/** Call it outside a task's `checker()`: no checker can take the place of an interactor that is at fault. */
export function readInteractor(pack: Package, named: NamedInteractor): CheckerChoice & { checker: CheckerProgram } {
  const { setting, dialect, interactive, path = setting.requiredText(), folder = pack.root } = named;
  pack.file(setting, [folder], path);
  const choice = programChecker(pack, "testlib", dialect, setting.place, path, folder);
  return { ...choice, checker: { ...choice.checker, interactive } };
}

/** Stops at a way of building with the jury's files that we do not read, unless suite.yaml states the grader. */
export async function requireOwnGrader(suite: SuiteFile | undefined, place: string, kind: string): Promise<undefined> {
  if (suite && (await peekKeys(suite.file)).includes("grader")) return undefined;
  const remedy = '"grader" in suite.yaml can name the files that each source is built with';
  throw new UserError(`${place} asks for ${kind}, which is not supported; ${remedy}`);
}
