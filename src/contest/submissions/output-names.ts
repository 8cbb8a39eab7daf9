import { groupBy } from "../../collections.js";

/** A case, by its task's place in the contest and its own place in the task. */
export interface CaseRef {
  readonly task: number;
  readonly index: number;
}

/** Given a path inside a submission, the cases it could answer. Only a single match is usable. */
export type OutputMatcher = (path: string) => readonly CaseRef[];

const OUTPUT_EXTENSION = /\.(out|ans|txt)(\.txt)?$/i;
const GENERIC_FILES = ["output", "answer", "out", "ans"];
/** As CMS's output_000.txt. */
const GENERIC_PREFIX = /(?<=^|\/)output[ _.-]?(?=\d+$)/;
const REMEMBERED_PATHS = 10_000;

/** Most people use the same few paths. Those that are someone's own must not pile up. */
function remember(match: OutputMatcher): OutputMatcher {
  const known = new Map<string, readonly CaseRef[]>();
  return (path) => {
    let answers = known.get(path);
    if (!answers) {
      if (known.size >= REMEMBERED_PATHS) known.clear();
      answers = OUTPUT_EXTENSION.test(path) ? match(path) : [];
      known.set(path, answers);
    }
    return answers;
  };
}

/** Removes what people vary freely: the task's name in front, separators after it, and zeros before a number. */
function loosen(path: string, taskNames: readonly string[]): string {
  const strip = (part: string) => {
    const name = taskNames.find((each) => part.startsWith(each));
    return (name && part.slice(name.length).replace(/^[ _.-]+/, "")) || part;
  };
  return path
    .split("/")
    .map(strip)
    .join("/")
    .replace(/(?<!\d)0+(?=\d)/g, "");
}

/** "a/b/c", "b/c", "c". */
function endings(path: string): string[] {
  const parts = path.split("/");
  return parts.map((_, start) => parts.slice(start).join("/"));
}

export function matchOutputsTo(caseIds: readonly string[], names: readonly string[], task: number): OutputMatcher {
  const taskNames = names.map((name) => name.toLowerCase()).sort((left, right) => right.length - left.length);
  const cases = caseIds.map((id, index) => ({ id: id.toLowerCase(), index }));
  const caseEndings = cases.flatMap(({ id, index }) => endings(id).map((ending) => ({ id: ending, index })));
  const byId = groupBy(cases, ({ id }) => id);
  const byEnding = groupBy(caseEndings, ({ id }) => id);
  const byLooseEnding = groupBy(caseEndings, ({ id }) => loosen(id, taskNames));

  return remember((path) => {
    const stem = path.replace(OUTPUT_EXTENSION, "").toLowerCase();
    const generic = [...GENERIC_FILES, ...taskNames].find((file) => stem.endsWith(`/${file}`));
    const bare = generic ? stem.slice(0, -generic.length - 1) : stem.replace(GENERIC_PREFIX, "");
    // The longest ending decides, so that secret/1.out never answers sample/1.
    for (const ending of [...endings(stem), ...endings(bare)]) {
      const found = byId.get(ending) ?? byEnding.get(ending) ?? byLooseEnding.get(loosen(ending, taskNames));
      if (found) return found.map(({ index }) => ({ task, index }));
    }
    return [];
  });
}

/** A file answers the task of its folder, or else the one that its name begins with, or else any that has such a case. */
export function matchAcross<Task extends { readonly name: string; readonly matchOutput: OutputMatcher }>(
  tasks: readonly Task[],
  taskCalled: (name: string) => Task | undefined,
): OutputMatcher {
  return remember((path) => {
    const parts = path.toLowerCase().split("/");
    const filed = parts.slice(0, -1).map(taskCalled).findLast(Boolean);
    const matchIn = (some: readonly Task[]) => some.flatMap((task) => task.matchOutput(path));
    const inFolder = filed ? matchIn([filed]) : [];
    if (inFolder.length > 0) return inFolder;
    const named = matchIn(tasks.filter(({ name }) => parts.at(-1)?.startsWith(name.toLowerCase())));
    return named.length > 0 || filed ? named : matchIn(tasks);
  });
}
