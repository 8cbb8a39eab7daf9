import { foldAlike } from "../fold-alike.js";
import { count } from "../text.js";
import type { Contest } from "./model.js";

/** What is wrong, with like lines folded, and how to grade the tasks that are sound. */
export function describeProblems({ problems, tasks, unreadable }: Contest): string[] {
  const gradable = tasks.flatMap(({ id, problems }) => (problems.length === 0 ? id : []));
  const ungradable = [
    ...unreadable.map(({ id }) => id),
    ...tasks.flatMap(({ id }) => (gradable.includes(id) ? [] : id)),
  ];
  const total = gradable.length + ungradable.length;
  if (total < 2 || ungradable.length === 0) return foldAlike(problems);
  const list = gradable.join(",");
  const flag = `--tasks ${/^[\p{L}\p{N}_,.+-]*$/u.test(list) ? list : `'${list.replaceAll("'", `'\\''`)}'`}`;
  const offer = gradable.length > 0 ? [`To go on without ${ungradable.length === 1 ? "it" : "them"}, add ${flag}`] : [];
  return [
    ...foldAlike(problems),
    `${ungradable.length} of ${count(total, "task")} cannot be graded: ${ungradable.join(", ")}`,
    ...offer,
  ];
}
