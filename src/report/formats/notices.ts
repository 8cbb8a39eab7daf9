import type { Report } from "../../grade/report.js";
import { AT_LEAST, showRunsLeft } from "../provisional.js";

const KEEPS_POINTS =
  "Provisional: results marked JE are the judge's fault, and keep their points until they are graded again.";
const EARNS_NOTHING =
  "Provisional: the checker failed on the outputs marked JE, which earn nothing until it is mended.";
const BUT_EARNS_NOTHING = "Where the checker failed on an output, though, JE earns nothing until it is mended.";

/** What the judge errors mean for the scores, if there are any. */
export function describeJudgeErrors({ submissions }: Report): string[] {
  const errors = submissions.flatMap(({ results }) => results.filter(({ verdict }) => verdict === "JE"));
  const someKeepPoints = errors.some(({ fraction }) => fraction !== 0);
  const someEarnNothing = errors.some(({ fraction }) => fraction === 0);
  if (someKeepPoints) return someEarnNothing ? [KEEPS_POINTS, BUT_EARNS_NOTHING] : [KEEPS_POINTS];
  return someEarnNothing ? [EARNS_NOTHING] : [];
}

export function describeRunsLeft({ provisional }: Report): string[] {
  if (!provisional) return [];
  return [
    `Provisional: ${showRunsLeft(provisional.runsLeft)}. Runs that would probably time out were put off, and are marked SK. A score shown as “${AT_LEAST}” may still rise, so the ranks are provisional too.`,
  ];
}

/** Why the scores may still change, if they may. */
export function describeProvisional(report: Report): string[] {
  return [...describeRunsLeft(report), ...describeJudgeErrors(report)];
}

/** What any reader of a scoreboard should be told. It gives away nothing about the cases. */
export function publicNotices(report: Report): string[] {
  return [
    ...describeProvisional(report),
    ...(report.sandbox === "none" ? ["Programs were run without a sandbox."] : []),
  ];
}
