import { groupBy } from "../../collections.js";
import { isFailure, isOrdinary, isSmall, type Observation } from "../../snake/diagnose/evidence.js";
import { bySimplicity, shrink } from "../../snake/shrink.js";
import { showVerdict, type VerdictId } from "../../verdict.js";
import type { BoardRun, BoardRunner } from "./board-runner.js";
import { checkersFor, diagnosticBoards, largeBoards, smallBoards } from "./boards.js";

/** The shares of the budget by which each step must end. Shrinking has what is left. */
const CONFIRMING_SHARE = 0.15;
const SMALL_BOARDS_SHARE = 0.55;
const LARGE_BOARDS_SHARE = 0.65;

/** Simplifies a board for as long as it fails with the same verdict and reason. */
export function shrinkFailure<Failure extends Observation>(boardRunner: BoardRunner, failure: Failure, budget: number) {
  const until = ({ result }: Observation) => showVerdict(result) === showVerdict(failure.result);
  return shrink<Failure | BoardRun>(failure, (boards) => boardRunner.search(checkersFor(boards), { until, budget }));
}

/** A wrong answer teaches most. Failing that, the commonest way in which cases were lost. */
function verdictToShow(lost: readonly Observation[]): VerdictId | undefined {
  const counted = [...groupBy(lost, ({ result }) => result.verdict)].sort(
    ([, left], [, right]) => right.length - left.length,
  );
  return (counted.find(([verdict]) => verdict === "WA") ?? counted[0])?.[0];
}

/** Gathers evidence on a program, and gives the simplest board that it was seen to fail. */
export async function findCounterexample(
  boardRunner: BoardRunner,
  suite: readonly Observation[],
  budget: number,
): Promise<Observation | undefined> {
  const wanted = verdictToShow(suite.filter(isFailure));
  const preferences = [
    ({ board }: Observation) => isOrdinary(board),
    ({ board }: Observation) => isSmall(board),
    ({ result }: Observation) => result.verdict === (wanted ?? result.verdict),
  ];
  const isIdeal = (seen: Observation) => isFailure(seen) && preferences.every((prefers) => prefers(seen));
  const byPreference = (left: Observation, right: Observation) =>
    preferences.map((prefers) => Number(prefers(right)) - Number(prefers(left))).find(Boolean) ??
    bySimplicity(left.board, right.board);
  const best = () => [...suite, ...boardRunner.observations].filter(isFailure).sort(byPreference)[0];

  await boardRunner.search(diagnosticBoards(), { budget: budget * SMALL_BOARDS_SHARE });
  // The diagnostic boards are alike, and a second mistake could hide from them behind the first.
  await boardRunner.search(smallBoards(), { budget: budget * CONFIRMING_SHARE });
  if (!boardRunner.observations.some(isIdeal))
    await boardRunner.search(smallBoards(), { until: isIdeal, budget: budget * SMALL_BOARDS_SHARE });
  if (!best()) await boardRunner.search(largeBoards(), { until: isFailure, budget: budget * LARGE_BOARDS_SHARE });
  const failure = best();
  return failure && shrinkFailure(boardRunner, failure, budget);
}
