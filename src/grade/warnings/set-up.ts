import type { ReadyContest } from "../../check/load-contest.js";
import { BUNDLED_CASES } from "../../contest/read-contest.js";
import { gatherPrograms } from "./handed-in.js";
import { warnOfTaskName } from "./opened-files.js";
import { type AttemptFacts, hintAtRules } from "./rule-hints.js";
import { warnOfSameSources } from "./same-sources.js";

interface Person {
  readonly name: string;
  readonly attempts: readonly AttemptFacts[];
}

/** `hasSnakeOutput` says whether anyone's output fits the cases. */
export function warnOfMissingCases(
  { path }: ReadyContest,
  people: readonly Person[],
  hasSnakeOutput: () => boolean,
): string[] {
  if (path !== BUNDLED_CASES || hasSnakeOutput()) return [];
  const isSnake = ({ file }: AttemptFacts) => file && /snake|no solution/i.test(`${file.path} ${file.source}`);
  if (people.some(({ attempts }) => attempts.some(isSnake))) return [];
  return [
    "--cases is missing, so the bundled Snake suite was taken, and nobody's files fit it; name your own cases with --cases DIR",
  ];
}

/** What the contestants' files show of how the contest is set up. */
export function warnOfSetUp({ tasks }: ReadyContest, people: readonly Person[]): string[] {
  const handedIn = gatherPrograms(tasks, people);
  return [...handedIn.flatMap(warnOfTaskName), ...warnOfSameSources(handedIn), ...hintAtRules(tasks, people)];
}
