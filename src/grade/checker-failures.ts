import type { Result } from "./report.js";

/**
 * Where a case has no answer, or only a hint, it takes someone's accepted output to show that its checker works.
 * The outputs that made it fail there then earn nothing. Each row holds one contestant's results, in case order.
 */
export function chargeCheckerFailures(rows: readonly (readonly Result[])[]): (readonly Result[])[] {
  const isApproved = (index: number) => rows.some((row) => row[index]?.verdict === "AC" || row[index]?.fraction);
  return rows.map((row) =>
    row.map((result, index) => (result.failedChecker && isApproved(index) ? { ...result, fraction: 0 } : result)),
  );
}
