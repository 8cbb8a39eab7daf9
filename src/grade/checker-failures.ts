import { memoize } from "../collections.js";
import type { Result } from "./report.js";

/**
 * Where a case has no answer, or only a hint, it takes someone's accepted output to show that its checker works.
 * The outputs that made it fail there then earn nothing. Each row holds one contestant's results on a task, in case order.
 */
export function chargeCheckerFailures(rows: readonly (readonly Result[])[]): (readonly Result[])[] {
  const anyone = (test: (result: Result) => boolean) =>
    memoize((index: number) => rows.some((row) => row[index] && test(row[index])));
  const isApproved = anyone(({ verdict, fraction }) => verdict === "AC" || !!fraction);
  const isRejected = anyone(({ verdict }) => verdict === "WA" || verdict === "PE");
  return rows.map((row) => {
    if (!row.some(({ failedChecker }) => failedChecker)) return row;
    // Someone who breaks a working checker must not collect the cases that nobody solves, if it can judge those at all.
    const breaksIt = row.some(({ failedChecker }, index) => failedChecker && isApproved(index));
    return row.map((result, index) =>
      result.failedChecker && (isApproved(index) || (breaksIt && isRejected(index)))
        ? { ...result, fraction: 0 }
        : result,
    );
  });
}
