import { isLeftUnrun, type Mark } from "./score.js";

/** Whether runs are left behind the score of these results, and it cannot fall. A judge error's points may yet be lost. */
export function isLowerBound(marks: readonly Mark[]): boolean {
  return marks.some(isLeftUnrun) && !marks.some(({ verdict, fraction }) => verdict === "JE" && fraction !== 0);
}
