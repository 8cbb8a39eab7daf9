import { posix } from "node:path";
import { UserError } from "../../errors.js";
import { quote } from "../../text.js";
import { DIALECTS } from "../dialects.js";
import { INTERACTOR_CALLS } from "../interactor-calls.js";
import type { CheckerSpec, RawTask, SuiteFile } from "../model.js";
import type { Rules } from "../rules.js";
import { HOW_TO_INTERACT, type Settings } from "../settings.js";
import { checkerIn } from "./checker-files.js";
import { findBelow } from "./small-files.js";

const DEFAULT_TOLERANCE = 1e-6;

const BUILT_IN = new Map<string, (tolerance: number) => CheckerSpec>([
  ["snake", () => ({ kind: "snake" })],
  ["tokens", () => ({ kind: "tokens" })],
  ["lines", () => ({ kind: "lines" })],
  ["reals", (tolerance) => ({ kind: "reals", absolute: tolerance, relative: tolerance })],
]);

function findProgram(path: string, { protocol = "testlib" }: Settings, { folder }: SuiteFile) {
  const source = findBelow(folder, path);
  const beside = findBelow(folder, posix.dirname(path.replaceAll("\\", "/")));
  return source?.kind === "file" && beside ? checkerIn(beside, source, protocol, DIALECTS.plain) : undefined;
}

function named(checker: string, settings: Settings, suite: SuiteFile): CheckerSpec {
  const found =
    BUILT_IN.get(checker)?.(settings.tolerance ?? DEFAULT_TOLERANCE) ?? findProgram(checker, settings, suite);
  if (found) return found;
  const hint = /^interact(ive|or)$/i.test(checker) ? `; ${HOW_TO_INTERACT}` : "";
  throw new UserError(
    `${suite.file.path}: the checker ${quote(checker)} is neither ${[...BUILT_IN.keys()].join(", ")} nor a file in ${suite.folder.path}${hint}`,
  );
}

function namedInteractor(path: string, checker: CheckerSpec | undefined, settings: Settings, suite: SuiteFile) {
  const { protocol = "testlib" } = settings;
  const fail = (cause: string) => new UserError(`${suite.file.path}: ${cause}`);
  const interactor = findProgram(path, settings, suite);
  if (!interactor) throw fail(`the interactor ${quote(path)} is no file in ${suite.folder.path}`);
  if (protocol === "lemon") throw fail('"protocol" must be testlib, kattis or cms for an interactor');
  if (checker && (checker.kind !== "program" || protocol !== "testlib"))
    throw fail('beside "interactor", "checker" has no effect unless it is a source file under testlib; remove it');
  return { ...interactor, interactive: { call: INTERACTOR_CALLS[protocol], checker } };
}

export function isInteractive(checker: CheckerSpec | undefined): boolean {
  return checker?.kind === "program" && checker.interactive !== undefined;
}

/** suite.yaml decides, then a package's interactor, then whether the task is Snake, then its package, then the rules. */
function findChecker(raw: RawTask, settings: Settings, rules: Rules, isSnake: () => boolean): CheckerSpec {
  const suite = raw.settings;
  const chosen = settings.checker && suite ? named(settings.checker, settings, suite) : undefined;
  const path = suite?.file.path;
  if (settings.tolerance !== undefined && chosen?.kind !== "reals")
    throw new UserError(`${path}: "tolerance" has no effect without "checker: reals"; add that, or remove it`);
  if (settings.interactor && suite) return namedInteractor(settings.interactor, chosen, settings, suite);
  if (settings.protocol && chosen?.kind !== "program")
    throw new UserError(
      `${path}: "protocol" has no effect unless "checker" or "interactor" names a source file; name one, or remove it`,
    );
  if (chosen && isInteractive(raw.checker))
    throw new UserError(
      `${path}: "checker" cannot replace the package's interactor; remove it, or name an "interactor"`,
    );
  if (chosen) return chosen;
  if (!isInteractive(raw.checker) && isSnake()) return { kind: "snake" };
  if (raw.checkerProblem) throw new UserError(raw.checkerProblem);
  return raw.checker ?? { kind: rules.checker ?? "tokens" };
}

export function chooseChecker(raw: RawTask, settings: Settings, rules: Rules, isSnake: () => boolean): CheckerSpec {
  const checker = findChecker(raw, settings, rules, isSnake);
  if (settings.ignoreCase === undefined) return checker;
  if (checker.kind !== "snake" && checker.kind !== "program") return { ...checker, ignoresCase: settings.ignoreCase };
  throw new UserError(`${raw.settings?.file.path}: "ignoreCase" has no effect on this checker; remove it`);
}
