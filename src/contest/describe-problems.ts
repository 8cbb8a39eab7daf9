import { foldAlike } from "../fold-alike.js";
import { count } from "../text.js";
import type { Contest } from "./model.js";

/** What is wrong, with like lines folded, and how to grade the tasks that are sound. */
export function describeProblems({ problems, tasks, unread = [] }: Contest): string[] {
  const sound = tasks.flatMap(({ id, problems }) => (problems.length === 0 ? id : []));
  const unsound = [...unread, ...tasks.flatMap(({ id }) => (sound.includes(id) ? [] : id))];
  const total = sound.length + unsound.length;
  if (total < 2 || unsound.length === 0) return foldAlike(problems);
  const list = sound.join(",");
  const flag = `--tasks ${/^[\p{L}\p{N}_,.+-]*$/u.test(list) ? list : `'${list.replaceAll("'", `'\\''`)}'`}`;
  const offer = sound.length > 0 ? [`To go on without ${unsound.length === 1 ? "it" : "them"}, add ${flag}`] : [];
  return [
    ...foldAlike(problems),
    `${unsound.length} of ${count(total, "task")} cannot be graded: ${unsound.join(", ")}`,
    ...offer,
  ];
}
