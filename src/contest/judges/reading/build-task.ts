import { groupBy, sortNaturally } from "../../../collections.js";
import { UserError } from "../../../errors.js";
import { type Entry, splitName } from "../../../files/entry.js";
import { printable } from "../../../text.js";
import { classify, EXPECTED_NAMES, pairFiles } from "../../cases/pair-files.js";
import { peekKeys } from "../../cases/small-files.js";
import type { Scale } from "../../checker-spec.js";
import type { Limits, RawTask } from "../../model.js";
import type { CheckerChoice } from "./checkers.js";
import type { Package } from "./package.js";
import { MOST_TESTS, type Subtask, type Test, toGroups } from "./subtasks.js";

export interface PackagedTask extends Partial<Omit<RawTask, "cases" | "groups" | keyof CheckerChoice>> {
  /** The file that states it. */
  readonly source: Entry;
  /** The folder from which the cases' ids are counted. */
  readonly base?: Entry;
  /** What it throws stops only a task that would use the checker. */
  readonly checker: () => CheckerChoice;
  readonly subtasks: readonly Subtask[];
  /** Rules of scoring that are not kept exactly. They are dropped where suite.yaml has groups. */
  readonly scoringWarnings?: readonly string[];
  /** A rule that leaves no sensible score. It refuses the task, unless suite.yaml has groups. */
  readonly scoringProblem?: string;
  /** Cases that are run, and earn nothing. */
  readonly unscored?: readonly Test[];
}

const GENERIC_NAME = /^(\d*|cases?|data|test_?(data|cases?|s)?|in(put)?|package|problem|task)$/i;

/** For a case that the package gives no input. */
export function emptyInput({ path }: Entry, name: string): Entry {
  const nothing = () => Buffer.alloc(0);
  return { name, path: `${path}/${name}`, kind: "file", list: () => [], read: nothing, content: nothing };
}

/** The cases by our own naming, for a package that lists none. */
export function pairedTests(pack: Package, folder: Entry): Test[] {
  const { cases, problems } = pairFiles(folder);
  pack.problems.push(...problems);
  return cases.map(({ input, answer }) => ({ input, answer }));
}

/** An input keeps the id that it has in a plain folder. */
function idFromPath({ name, path }: Entry, base: Entry): string {
  const trail = path.startsWith(`${base.path}/`) ? path.slice(base.path.length + 1).split("/") : [];
  const folders = trail.slice(0, -1).map((step) => step.normalize("NFC"));
  return classify(name, folders, base.name).id;
}

/** A package that does not name its task goes by its folder, or where that says nothing, by its inputs. */
function guessId({ name }: Entry, tests: readonly Test[]): string {
  const stems = new Set(tests.map(({ input }) => /^(?:ex_)?(\p{L}*)/u.exec(splitName(input.name).stem)?.[1] ?? ""));
  const [stem = ""] = stems;
  return GENERIC_NAME.test(name) && stems.size === 1 && !GENERIC_NAME.test(stem) ? stem : name;
}

function plainName(name: string): string {
  return printable(name).replace(/[\\/]|^\.+$/g, "_");
}

/** The task's limit is the one that most of its cases have. */
function usualLimit(tests: readonly Test[], kind: keyof Limits): number | undefined {
  const byValue = [...groupBy(tests, ({ limits }) => limits?.[kind])];
  if (byValue.some(([value]) => value === undefined)) return undefined;
  return byValue.sort(([, left], [, right]) => right.length - left.length)[0]?.[0];
}

function tryChecker(read: () => CheckerChoice): CheckerChoice {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { checkerProblem: `${error.message}; a "checker" in suite.yaml can take its place` };
  }
}

/** One input is several cases where subtasks give it different answers or limits. */
function nameCases(tests: readonly Test[], base: Entry) {
  const cases = new Map<string, Test & { id: string }>();
  const uses = new Map<string, number>();
  const keyOf = ({ input, answer, limits }: Test) =>
    JSON.stringify([input.path, answer?.path, limits?.timeSeconds, limits?.memoryMib]);
  for (const test of tests) {
    if (cases.has(keyOf(test))) continue;
    const wanted = test.id ?? idFromPath(test.input, base);
    const count = (uses.get(wanted.toLowerCase()) ?? 0) + 1;
    uses.set(wanted.toLowerCase(), count);
    const { input, answer, limits } = test;
    cases.set(keyOf(test), { id: count === 1 ? wanted : `${wanted} (${count})`, input, answer, limits });
  }
  return {
    cases: sortNaturally(cases.values(), ({ id }) => id),
    idOf: (test: Test) => cases.get(keyOf(test))?.id ?? "",
  };
}

/** A case is checked once, so the first of its scales with any points counts. */
function withScales(choice: CheckerChoice, tests: readonly Test[], idOf: (test: Test) => string): CheckerChoice {
  if (choice.checker?.kind !== "program") return choice;
  const scales = new Map<string, Scale>();
  for (const test of tests) if (test.scale && !scales.get(idOf(test))?.maximum) scales.set(idOf(test), test.scale);
  return { ...choice, checker: { ...choice.checker, scales } };
}

export async function buildTask(pack: Package, task: PackagedTask): Promise<RawTask> {
  const {
    source,
    base = pack.root,
    checker,
    subtasks,
    scoringWarnings = [],
    scoringProblem,
    unscored = [],
    ...stated
  } = task;
  const tests = [...subtasks.flatMap((subtask) => subtask.tests), ...unscored];
  if (tests.length === 0) throw new UserError(`${source.path}: no cases found; ${EXPECTED_NAMES}`);
  if (tests.length > MOST_TESTS) throw new UserError(`${source.path}: it lists more than ${MOST_TESTS} cases`);
  const settings = stated.settings ?? pack.suite(base);
  const ownGroups = settings && (await peekKeys(settings.file)).includes("groups");
  const remedy = '"groups" in suite.yaml can state the points';
  if (!ownGroups && scoringProblem) throw new UserError(`${scoringProblem}; ${remedy}`);
  if (!ownGroups) for (const warning of scoringWarnings) pack.warn(`${warning}; ${remedy}`);
  const { cases, idOf } = nameCases(tests, base);
  const choice = withScales(tryChecker(checker), tests, idOf);
  const rounding = choice.checker?.kind === "program" && choice.checker.dialect.roundsDown ? { roundsDown: true } : {};
  const groups = ownGroups
    ? undefined
    : toGroups(subtasks, idOf, source.path).map((each) => ({ ...each, ...rounding }));
  if (groups?.every(({ points }) => points === 0)) pack.warn(`${source.path}: no case earns any points; ${remedy}`);
  const { timeSeconds = usualLimit(tests, "timeSeconds"), memoryMib = usualLimit(tests, "memoryMib") } =
    stated.limits ?? {};
  return {
    ...stated,
    id: plainName(stated.id || guessId(pack.root, tests)),
    name: stated.name ? plainName(stated.name) : undefined,
    ...choice,
    cases,
    groups,
    limits: { timeSeconds, memoryMib },
    limitsFrom: { time: source.name, memory: source.name, ...stated.limitsFrom },
    settings,
  };
}

/** Either name is undefined for a standard stream. */
export function ioOf(
  pack: Package,
  place: string,
  inputFile: string | undefined,
  outputFile: string | undefined,
): Pick<RawTask, "io" | "inputFile" | "outputFile"> {
  if (!inputFile && !outputFile) return { io: "standard" };
  if (inputFile && outputFile) return { io: "files", inputFile, outputFile };
  pack.warn(`${place} mixes a file and a standard stream; here a program may use either for both`);
  return { io: "either", inputFile, outputFile };
}
