import type { Limits } from "../contest/model.js";
import type { Report, ReportCase, ReportSubmission, Result } from "../grade/report.js";
import { entryOf, type TaskView } from "../grade/report-tasks.js";
import { isLeftUnrun } from "../grade/score.js";

export type Cause =
  | "source"
  | "output"
  | "case"
  | "limits"
  | "compiler"
  | "sandbox"
  | "version"
  | "judge-error"
  | "skipped"
  | "provisional"
  | "scoring"
  | "unrecorded"
  | "run";

/** One result, with all that it depended on. */
export interface ResultContext {
  readonly report: Report;
  readonly task: TaskView;
  readonly reportCase: ReportCase;
  readonly submission: ReportSubmission;
  readonly result: Result;
}

/** What one report does not record is not known to have changed. */
export function isKnownToDiffer(old: unknown, now: unknown): boolean {
  return old !== undefined && now !== undefined && JSON.stringify(old) !== JSON.stringify(now);
}

export function isCaseEdited(old: ReportCase, now: ReportCase): boolean {
  const contentOf = ({ digest, input }: ReportCase) => digest ?? input;
  return isKnownToDiffer(contentOf(old), contentOf(now)) || isKnownToDiffer(old.optimalTime, now.optimalTime);
}

export function showLimits(limits: Limits | undefined): string | undefined {
  return limits && `${limits.timeSeconds} s and ${limits.memoryMib} MiB`;
}

function factsOf({ task, reportCase, submission }: ResultContext) {
  const { language, source, sourceDigest } = entryOf(submission, task.id);
  const compiler = task.compilers?.find((each) => each.language === language);
  return {
    isProgram: language !== undefined || source !== undefined,
    language,
    source: sourceDigest ?? source,
    limits: showLimits(reportCase.limits ?? task.limits),
    compiler,
  };
}

function findProgramCauses(before: ResultContext, after: ResultContext): Partial<Record<Cause, boolean>> {
  const [old, now] = [factsOf(before), factsOf(after)];
  if (old.isProgram !== now.isProgram) return { source: true };
  const isSameSource = old.source !== undefined && old.source === now.source;
  const isSameLanguage = old.language === now.language;
  const compilerDiffers = (key: "version" | "flags" | "timeFactor") =>
    isSameLanguage && isKnownToDiffer(old.compiler?.[key] || undefined, now.compiler?.[key] || undefined);
  return {
    source: isKnownToDiffer(old.source, now.source) || (!isSameLanguage && !isSameSource),
    limits: isKnownToDiffer(old.limits, now.limits) || compilerDiffers("timeFactor"),
    compiler: compilerDiffers("version") || compilerDiffers("flags") || (!isSameLanguage && isSameSource),
    sandbox: isKnownToDiffer(before.report.sandbox, after.report.sandbox),
    unrecorded: isSameLanguage && (old.source === undefined || now.source === undefined),
  };
}

/** Everything that differs between the contexts of two results. Any of it may be why the verdict changed. */
export function findCauses(before: ResultContext, after: ResultContext): Cause[] {
  const eitherIs = (verdict: Result["verdict"]) => [before, after].some(({ result }) => result.verdict === verdict);
  const hasProgram = factsOf(before).isProgram || factsOf(after).isProgram;
  const [old, now] = [before.result, after.result];
  const wasMissing = ({ reason }: Result) => reason === "missing-output";
  const found: Partial<Record<Cause, boolean>> = {
    ...(hasProgram
      ? findProgramCauses(before, after)
      : { output: isKnownToDiffer(old.output, now.output) || wasMissing(old) !== wasMissing(now) }),
    case: isCaseEdited(before.reportCase, after.reportCase),
    version: isKnownToDiffer(before.report.judgeVersion, after.report.judgeVersion),
    "judge-error": eitherIs("JE"),
    skipped: [old, now].some((result) => result.verdict === "SK" && !isLeftUnrun(result)),
    provisional: [old, now].some(isLeftUnrun),
  };
  const causes = (Object.keys(found) as Cause[]).filter((cause) => found[cause]);
  // The same case gives the same file the same verdict; a program may act differently each time.
  return causes.length > 0 ? causes : [hasProgram ? "run" : "output"];
}
