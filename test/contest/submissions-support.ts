import { findSubmissions } from "../../src/contest/submissions/find-submissions.js";
import { readWhole } from "../../src/files/content.js";

/**
 * Who handed in what: a program's source, or for each case the output's text or why there is none.
 * `cases` are the ids of a lone Snake task, or the ids by task. `task` holds further fields of every task.
 */
export async function readSubmissions(path, cases = ["01", "02"], { task, unchosen, ...options } = {}) {
  const isLone = Array.isArray(cases);
  const tasks = Object.entries(isLone ? { snake: cases } : cases).map(([id, ids]) => ({
    id,
    name: id,
    cases: ids.map((each) => ({ id: each })),
    ...task,
  }));
  const extensions = tasks.map(() => [".c", ".cpp", ".cc", ".py", ".java"]);
  const field = await findSubmissions(
    path,
    { tasks, isLone, unchosen },
    { extensions, notSubmissions: [], ...options },
  );
  const warnings = [...field.warnings];
  const show = (output) => (output.content ? readWhole(output.content).toString() : (output.why ?? output.kind));
  const found = {};
  const works = {};
  for (const { name, read } of field.entrants) {
    if (name in found) throw new Error(`two rows are called ${name}`);
    works[name] = await read((warning) => warnings.push(warning));
    const shown = works[name].map((work, task) =>
      work.kind === "program"
        ? (work.program.refusal ?? work.program.source)
        : tasks[task].cases.map((_, index) => show(work.read(index, 2 ** 20))),
    );
    found[name] = isLone ? shown[0] : Object.fromEntries(tasks.map(({ id }, task) => [id, shown[task]]));
  }
  const displayNames = field.entrants.map(({ displayName }) => displayName);
  return { found, warnings, works, displayNames, layout: field.layout };
}
