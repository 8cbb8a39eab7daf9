import { listSome } from "../../text.js";
import type { Attempt } from "../attempt.js";
import type { OpenTask } from "../opened-task.js";
import { isLeftUnrun, shareOf } from "../score.js";

/** An interactor that fails at the end of its input may do so after a right answer too, until someone shows otherwise. */
export function warnOfDoubtedInteractor({ checker }: OpenTask, attempts: readonly Attempt[]): string[] {
  if (checker.kind !== "program" || !checker.interactive) return [];
  const results = attempts.flatMap((attempt) => attempt.results());
  const solved = new Set(
    results.flatMap((result) => (result.verdict !== "JE" && shareOf(result) > 0 ? result.case : [])),
  );
  const doubted = results.filter((result) => result.reason === "left-early" && !solved.has(result.case));
  if (doubted.length === 0) return [];
  const cases = listSome([...new Set(doubted.map((result) => result.case))]);
  const mayYetPass = results.some((result) => isLeftUnrun(result) && doubted.some((each) => each.case === result.case));
  const accepts = mayYetPass ? "has accepted nobody so far" : "accepts nobody";
  return [
    `${checker.source.path}: the interactor ${accepts} on ${cases}, and fails there once a program has ended, which counts as WA; check it with a right solution, and that it speaks the protocol "${checker.protocol}"`,
  ];
}
