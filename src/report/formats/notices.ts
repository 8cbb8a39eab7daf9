import type { Report } from "../../grade/report.js";

/** Why the scores may still change, if they may. */
export function describeProvisional({ submissions }: Report): string[] {
  const has = (earnsNothing: boolean) =>
    submissions.some(({ results }) =>
      results.some(({ verdict, fraction }) => verdict === "JE" && (fraction === 0) === earnsNothing),
    );
  const keeps = has(false);
  const theirs = keeps
    ? "Where the checker failed on an output, though, JE earns"
    : "Provisional: the checker failed on the outputs marked JE, which earn";
  return [
    ...(keeps
      ? ["Provisional: results marked JE are the judge's fault, and keep their points until they are graded again."]
      : []),
    ...(has(true) ? [`${theirs} nothing until it is mended.`] : []),
  ];
}

/** What any reader of a scoreboard should be told. It gives away nothing about the cases. */
export function publicNotices(report: Report): string[] {
  return [
    ...describeProvisional(report),
    ...(report.sandbox === "none" ? ["Programs were run without a sandbox."] : []),
  ];
}
