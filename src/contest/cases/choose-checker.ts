import { posix } from "node:path";
import { UserError } from "../../errors.js";
import { quote } from "../../text.js";
import { DIALECTS } from "../dialects.js";
import type { CheckerSpec, RawTask, SuiteFile } from "../model.js";
import type { Rules } from "../rules.js";
import type { Settings } from "../settings.js";
import { checkerIn } from "./checker-files.js";
import { findBelow } from "./small-files.js";

const DEFAULT_TOLERANCE = 1e-6;

const BUILT_IN = new Map<string, (tolerance: number) => CheckerSpec>([
  ["snake", () => ({ kind: "snake" })],
  ["tokens", () => ({ kind: "tokens" })],
  ["lines", () => ({ kind: "lines" })],
  ["reals", (tolerance) => ({ kind: "reals", absolute: tolerance, relative: tolerance })],
]);

function named(checker: string, settings: Settings, { file, folder }: SuiteFile): CheckerSpec {
  const builtIn = BUILT_IN.get(checker);
  if (builtIn) return builtIn(settings.tolerance ?? DEFAULT_TOLERANCE);
  if (/^interact(ive|or)$/i.test(checker)) throw new UserError(`${file.path}: interactive tasks are not supported`);
  const path = checker.replaceAll("\\", "/");
  const source = findBelow(folder, path);
  const beside = findBelow(folder, posix.dirname(path));
  if (source?.kind === "file" && beside)
    return checkerIn(beside, source, settings.protocol ?? "testlib", DIALECTS.plain);
  throw new UserError(
    `${file.path}: the checker ${quote(checker)} is neither ${[...BUILT_IN.keys()].join(", ")} nor a file in ${folder.path}`,
  );
}

/** suite.yaml decides, then whether the task is Snake, then its package, then the rules. */
function findChecker(raw: RawTask, settings: Settings, rules: Rules, isSnake: () => boolean): CheckerSpec {
  const chosen = settings.checker && raw.settings ? named(settings.checker, settings, raw.settings) : undefined;
  const path = raw.settings?.file.path;
  if (settings.tolerance !== undefined && chosen?.kind !== "reals")
    throw new UserError(`${path}: "tolerance" has no effect without "checker: reals"; add that, or remove it`);
  if (settings.protocol && chosen?.kind !== "program")
    throw new UserError(
      `${path}: "protocol" has no effect unless "checker" names a source file; name one, or remove it`,
    );
  if (chosen) return chosen;
  if (isSnake()) return { kind: "snake" };
  if (raw.checkerProblem) throw new UserError(raw.checkerProblem);
  return raw.checker ?? { kind: rules.checker ?? "tokens" };
}

export function chooseChecker(raw: RawTask, settings: Settings, rules: Rules, isSnake: () => boolean): CheckerSpec {
  const checker = findChecker(raw, settings, rules, isSnake);
  if (settings.ignoreCase === undefined) return checker;
  if (checker.kind !== "snake" && checker.kind !== "program") return { ...checker, ignoresCase: settings.ignoreCase };
  throw new UserError(`${raw.settings?.file.path}: "ignoreCase" has no effect on this checker; remove it`);
}
