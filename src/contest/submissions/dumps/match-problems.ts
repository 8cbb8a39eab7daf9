import { groupBy, sortNaturally } from "../../../collections.js";
import { UserError } from "../../../errors.js";
import { listSome, quote } from "../../../text.js";
import type { Listing } from "../layouts/layout.js";
import type { Naming, TaskNaming } from "../naming.js";
import { stemOf } from "../source-names.js";
import type { Dump, Upload } from "./dump.js";

type Matches = Map<string, TaskNaming>;

/** As in --layout hydro:snake=1001,sort=1002. */
function parseStated(text: string, problems: readonly string[], naming: Naming): Matches {
  const matches: Matches = new Map();
  for (const pair of text.split(",")) {
    const [name = "", number = ""] = pair.split("=").map((part) => part.trim());
    const task = naming.taskCalled(name);
    const problem = problems.find((each) => each === number || each === number.replace(/^p/i, ""));
    if (!task || problem === undefined || matches.has(problem) || [...matches.values()].includes(task)) {
      const known = `the tasks are ${listSome(naming.tasks.map(({ id }) => id))}, and the problems ${listSome(problems, 20)}`;
      throw new UserError(`--layout: expected TASK=PROBLEM, each once, not ${quote(pair)}; ${known}`);
    }
    matches.set(problem, task);
  }
  return matches;
}

/** The task that most of a problem's files are named after. */
function findByFiles(uploads: readonly Upload[], naming: Naming): TaskNaming | undefined {
  const votes = uploads.flatMap(({ name }) => naming.taskCalled(stemOf(name)) ?? []);
  return [...groupBy(votes, (task) => task)].find(([, own]) => own.length * 2 > uploads.length)?.[0];
}

function findKnown(byProblem: ReadonlyMap<string, readonly Upload[]>, naming: Naming): Matches {
  const matches: Matches = new Map();
  // Two spellings of a task's name are one problem.
  for (const problem of byProblem.keys()) {
    const task = naming.taskCalled(problem) ?? naming.taskCalled(`p${problem}`);
    if (task) matches.set(problem, task);
  }
  const taken = new Set(matches.values());
  const open = [...byProblem].filter(([problem]) => !matches.has(problem));
  for (const [task, [[problem], other]] of groupBy(open, ([, uploads]) => findByFiles(uploads, naming))) {
    // Two problems that look like one task tell nothing.
    if (task && !taken.has(task) && !other) matches.set(problem, task);
  }
  return matches;
}

/** Says which task each of the platform's problems is, and warns of whatever had to be assumed or left out. */
export function matchProblems(
  dump: Dump,
  uploads: readonly Upload[],
  listing: Listing,
): { matches: Matches; warnings: string[] } {
  const { naming, problemNumbers } = listing;
  const byProblem = groupBy(
    uploads.filter(({ problem }) => problem !== undefined),
    ({ problem = "" }) => problem,
  );
  const problems = sortNaturally(byProblem.keys(), (problem) => problem);
  if (problemNumbers) return { matches: parseStated(problemNumbers, problems, naming), warnings: [] };
  const matches = findKnown(byProblem, naming);
  const warnings: string[] = [];
  const open = problems.filter((problem) => !matches.has(problem));
  const tasks = naming.tasks.filter((task) => ![...matches.values()].includes(task));
  if (open.length > 0 && tasks.length > 0) {
    const unknown = `${dump.description} has the problems ${listSome(open, 20)}, and nothing says which task each is`;
    const pairs = [...matches, ...tasks.slice(0, open.length).map((task, index) => [open[index] ?? "", task] as const)];
    const stated = pairs.map(([problem, task]) => `${task.id}=${problem}`).join(",");
    // The order tells nothing once some of the tasks are left out.
    if (naming.hasUnchosen || (tasks.length > 1 && open.length !== tasks.length))
      throw new UserError(`${listing.folder.path}: ${unknown}; say so, as in --layout ${dump.name}:${stated}`);
    for (const [problem, task] of pairs) matches.set(problem, task);
    if (open.length > 1 || !naming.onlyTask)
      warnings.push(
        `${unknown}; they are taken in order, as if by --layout ${dump.name}:${stated}; give that flag to confirm or change it`,
      );
  }
  const left = problems.filter((problem) => !matches.has(problem));
  if (left.length > 0 && !naming.hasUnchosen)
    warnings.push(`no task is problem ${listSome(left, 20)} of ${dump.description}, so that work is not graded`);
  return { matches, warnings };
}
