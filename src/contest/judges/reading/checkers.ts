import { UserError } from "../../../errors.js";
import { type Entry, splitName } from "../../../files/entry.js";
import { extensionsOf } from "../../../files/source-extensions.js";
import { checkerIn } from "../../cases/checker-files.js";
import type { Dialect } from "../../dialects.js";
import type { CheckerProgram, RawTask } from "../../model.js";
import { leadsOutside, type Package, showName } from "./package.js";

export type CheckerChoice = Pick<RawTask, "checker" | "checkerProblem" | "checkerWarning">;

/** Not every language counts: beside a checker, a .d or .r file is no program. The last three are only the jury's. */
const CHECKER_EXTENSIONS = [
  ...extensionsOf("C", "C++", "Pascal", "Delphi", "Python", "Java", "JavaScript", "Rust", "Go", "Kotlin", "Ruby"),
  ".py3",
  ".sh",
  ".bash",
];

/** SYZOJ and Hydro hand a checker the contestant's source, and Hydro the run's time and memory. */
const ASKS_OF_RUN = /(open|stream).*["'](\/w\/)?(user_)?code["']|["']HYDRO_[A-Z_]+["']/;

export const LINES: CheckerChoice = { checker: { kind: "lines" } };

/** Tokens that must stand on the same lines. Where breaks are `merged`, blank lines do not count. */
export function tokensByLine(lineBreaks: "counted" | "merged"): CheckerChoice {
  return { checker: { kind: "tokens", lineBreaks } };
}

export function reals(absolute: number, relative = absolute): CheckerChoice {
  return { checker: { kind: "reals", absolute, relative } };
}

/** We have no comparison that minds blank space at the ends of lines. */
export function exactComparison(place: string): CheckerChoice {
  const difference = "here blank space at the ends of lines and of the file is ignored";
  return { ...LINES, checkerWarning: `${place} asks for an exact comparison; ${difference}` };
}

const TOKENS: CheckerChoice = { checker: { kind: "tokens" } };

/** The checkers that come with testlib. */
const STANDARD = new Map<string, CheckerChoice>([
  ...["wcmp", "ncmp", "icmp", "hcmp"].map((name) => [name, TOKENS] as const),
  ...["yesno", "nyesno"].map((name) => [name, { checker: { kind: "tokens", ignoresCase: true } }] as const),
  ["lcmp", tokensByLine("counted")],
  ["acmp", reals(1.5e-6, 0)],
  ["rcmp", reals(1.5e-6, 0)],
  ["rncmp", reals(1.5e-5, 0)],
  ["dcmp", reals(1e-6)],
  ["rcmp4", reals(1e-4)],
  ["rcmp6", reals(1e-6)],
  ["rcmp9", reals(1e-9)],
]);

export function standardChecker(name: string, place: string): CheckerChoice {
  const known = name === "fcmp" || name === "bcmp" ? exactComparison(place) : STANDARD.get(name);
  if (known) return known;
  throw new UserError(`${place} names the built-in checker ${showName(name)}, which we do not have`);
}

function isSourceName(name: string): boolean {
  return CHECKER_EXTENSIONS.includes(splitName(name).extension);
}

export function isSource({ kind, name }: Entry): boolean {
  return kind !== "folder" && isSourceName(name);
}

/** For a compiled checker, the source of the same name beside it is taken. */
export function programChecker(
  pack: Package,
  protocol: CheckerProgram["protocol"],
  dialect: Dialect,
  place: string,
  path: string,
  from: Entry = pack.root,
): CheckerChoice & { checker: CheckerProgram } {
  if (leadsOutside(path)) throw new UserError(`${place} names ${showName(path)}, which leads outside the package`);
  const steps = path.split(/[\\/]/);
  const name = steps.pop() ?? "";
  const folder = pack.find(steps.join("/"), from);
  const stemOf = (file: string) => splitName(file).stem.toLowerCase();
  const sources = isSourceName(name)
    ? [pack.find(path, from) ?? []].flat()
    : pack.list(folder).filter((entry) => isSource(entry) && stemOf(entry.name) === stemOf(name));
  const [source] = sources;
  if (folder && source && sources.length === 1) {
    const checker = checkerIn(folder, source, protocol, dialect);
    const lack = `${source.path}: it asks its judge for the contestant's source or run, and gets neither here`;
    return ASKS_OF_RUN.test(pack.peek(source)) ? { checker, checkerWarning: lack } : { checker };
  }
  const cause = isSourceName(name)
    ? `${from.path} holds no such file`
    : "a compiled checker is never run; put its one source file beside it, under the same name";
  throw new UserError(`${place} names the checker ${showName(path)}, but ${cause}`);
}

export function refuseProtocol(place: string, protocol: string): never {
  throw new UserError(`${place} asks for a checker under the protocol ${showName(protocol)}, which we do not speak`);
}

/** Adds a warning that matters only if the checker can give a part of a case's points. */
export function warnIfPartial(pack: Package, choice: CheckerChoice, checkerWarning: string): CheckerChoice {
  const { checker } = choice;
  if (checker?.kind !== "program") return choice;
  const canBePartial =
    checker.protocol !== "testlib" || /quitp|_pc\b|_points|partially|score\(/.test(pack.peek(checker.source));
  return canBePartial ? { checkerWarning, ...choice } : choice;
}
