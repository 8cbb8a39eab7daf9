import { groupBy } from "../../../collections.js";
import {
  isFailure,
  isOrdinary,
  isSmall,
  isWrong,
  type Observation,
  toEvidence,
} from "../../../snake/diagnose/evidence.js";
import { bySimplicity, shrink } from "../../../snake/shrink.js";
import { showVerdict } from "../../../verdict.js";
import type { BoardRun, BoardRunner } from "./board-runner.js";
import { checkersFor, diagnosticBoards, largeBoards, smallBoards } from "./boards.js";

/** The shares of the budget by which each step must end. Shrinking has what is left. */
const CONFIRMING_SHARE = 0.15;
const SMALL_BOARDS_SHARE = 0.55;
const LARGE_BOARDS_SHARE = 0.65;

/** A wrong answer in the wrong format counts as the wrong answer that it is. */
export function kindOf(seen: Observation): string {
  const evidence = toEvidence(seen);
  return showVerdict(isWrong(evidence) ? evidence.lenientResult : seen.result);
}

/** Simplifies a board for as long as it fails with the same verdict and reason. */
export function shrinkFailure<Failure extends Observation>(boardRunner: BoardRunner, failure: Failure, budget: number) {
  const until = (seen: Observation) =>
    seen.result.verdict === failure.result.verdict && kindOf(seen) === kindOf(failure);
  return shrink<Failure | BoardRun>(failure, (boards) => boardRunner.search(checkersFor(boards), { until, budget }));
}

/** The failure that is easiest to follow. Of ordinary, small boards, it takes one that `isWanted` holds for. */
export function chooseSimplest<Failure extends Observation>(
  failures: readonly Failure[],
  isWanted: (failure: Failure) => boolean = () => true,
): Failure | undefined {
  const preferences = [({ board }: Failure) => isOrdinary(board), ({ board }: Failure) => isSmall(board), isWanted];
  return failures.toSorted(
    (left, right) =>
      preferences.map((prefers) => Number(prefers(right)) - Number(prefers(left))).find(Boolean) ??
      bySimplicity(left.board, right.board),
  )[0];
}

/** Runs a program on boards that tell mistakes apart, and shrinks one that fails as most of the `lost` cases do. */
export async function gatherEvidence(boardRunner: BoardRunner, lost: readonly Observation[], budget: number) {
  const verdictOf = (seen: Observation) => kindOf(seen).split(" ")[0];
  const [commonest] = [...groupBy(lost, verdictOf)].sort(([, left], [, right]) => right.length - left.length);
  const isWanted = (seen: Observation) => isFailure(seen) && (!commonest || verdictOf(seen) === commonest[0]);
  const isIdeal = (seen: Observation) => isWanted(seen) && isOrdinary(seen.board) && isSmall(seen.board);
  const best = () => chooseSimplest([...lost, ...boardRunner.observations].filter(isWanted));

  await boardRunner.search(diagnosticBoards(), { budget: budget * SMALL_BOARDS_SHARE });
  // The diagnostic boards are alike, and a second mistake could hide from them behind the first.
  await boardRunner.search(smallBoards(), { budget: budget * CONFIRMING_SHARE });
  if (!boardRunner.observations.some(isIdeal))
    await boardRunner.search(smallBoards(), { until: isIdeal, budget: budget * SMALL_BOARDS_SHARE });
  if (!best()) await boardRunner.search(largeBoards(), { until: isFailure, budget: budget * LARGE_BOARDS_SHARE });
  const failure = best();
  if (failure) await shrinkFailure(boardRunner, failure, budget);
}
