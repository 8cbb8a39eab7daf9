import { checkByBuiltIn, readSnakeCases } from "../check/snake/snake.js";
import { sum } from "../collections.js";
import { neededBy, weightsOf } from "../contest/groups.js";
import type { Task } from "../contest/model.js";
import { JudgeError } from "../errors.js";
import { formatAnswer } from "../snake/answer.js";
import { formatCase } from "../snake/case.js";
import type { SolvedCase, SolvedGroup, Suite } from "./package.js";

/** Keeps the cases' own numbers where each has its own, so that outputs named after them still match. */
function numberCases(ids: readonly string[]): Map<string, string> {
  const own = ids.map((id) => /\d+(?=\D*$)/.exec(id)?.[0]);
  const areDistinct = new Set(own.flatMap((digits) => (digits ? Number(digits) : []))).size === ids.length;
  const counted = (index: number) => `${index + 1}`.padStart(`${ids.length}`.length, "0");
  return new Map(ids.map((id, index) => [id, (areDistinct && own[index]) || counted(index)]));
}

function solveGroups({ groups }: Task, cases: ReadonlyMap<string, SolvedCase>): SolvedGroup[] {
  const solved = new Map<(typeof groups)[number], SolvedGroup>();
  const solve = (group: (typeof groups)[number]): SolvedGroup => {
    const weights = weightsOf(group);
    const made = solved.get(group) ?? {
      ...group,
      needs: neededBy(group, groups).map(solve),
      cases: group.cases.flatMap((id) => cases.get(id) ?? []),
      shares: weights.map((weight) => (group.points * weight) / sum(weights)),
    };
    solved.set(group, made);
    return made;
  };
  for (const group of groups) solve(group);
  return [...solved.values()];
}

/** Gives every case the built-in solver's answer, replayed and held against the pinned one. */
export function solveSuite(task: Task, title: string): Suite {
  const isScored = new Set(task.groups.flatMap(({ cases }) => cases));
  const ids = task.cases.map(({ id }) => id);
  const numbers = new Map([
    ...numberCases(ids.filter((id) => isScored.has(id))),
    ...numberCases(ids.filter((id) => !isScored.has(id))),
  ]);
  const cases = readSnakeCases(task).cases.map((snakeCase): SolvedCase => {
    const { id, board, limits } = snakeCase;
    const { reference, fault } = checkByBuiltIn(snakeCase);
    if (fault) throw new JudgeError(`case ${id}: ${fault}`);
    const number = numbers.get(id) ?? "";
    return { id, number, limits, input: formatCase(board), answer: formatAnswer(reference.solution) };
  });
  return {
    ...task,
    title,
    scored: cases.filter(({ id }) => isScored.has(id)),
    unscored: cases.filter(({ id }) => !isScored.has(id)),
    groups: solveGroups(task, new Map(cases.map((each) => [each.id, each]))),
  };
}
