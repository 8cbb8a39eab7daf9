import type { Progress } from "../../grade/progress.js";
import { type GradeOptions, gradeAndReport } from "../../grade-and-report.js";
import { checkFormats } from "../../report/formats/formats.js";
import { count } from "../../text.js";
import { chooseCases, chooseQueue } from "../choices.js";
import { EXIT } from "../exit-codes.js";
import { type PresentFlags, presentReport } from "../terminal/present-report.js";
import { note, noteSome, print, printJson, warn } from "../terminal/print.js";
import { createProgressBar } from "../terminal/progress.js";

type Flags = Omit<GradeOptions, "submissions" | "queue"> &
  PresentFlags & { format?: string[]; queue?: string | true; dryRun?: boolean };

async function dryRun(submissions: string, flags: Flags): Promise<number> {
  const [{ planContest }, { formatPlan }] = await Promise.all([
    import("../../grade/dry-run.js"),
    import("../terminal/plan.js"),
  ]);
  const roster = flags.roster ? (await import("../../review/roster/roster.js")).loadRoster(flags.roster) : undefined;
  const cases = await chooseCases(flags.cases, submissions);
  const plan = await planContest({ ...flags, submissions, cases, onNote: note }, roster);
  if (flags.json) printJson(plan);
  else print((await formatPlan(plan)).join("\n"));
  // There is no report to list them in, and each may be for someone else to mend.
  for (const warning of plan.warnings) warn(warning);
  return EXIT.done;
}

function hintAtTimeouts({ quick, queue }: Flags): string | undefined {
  const ways = [
    ...(quick ? [] : ["--quick gives provisional standings sooner"]),
    ...(queue === undefined ? ["--queue shares the runs among other machines"] : []),
  ];
  return ways.length > 0 ? `Most of the time is going to timeouts: ${ways.join(", and ")}.` : undefined;
}

function describeFinishing({ cache, rejudge }: Flags, runsLeft: number): string {
  const left = `${count(runsLeft, "run")} left`;
  const without = rejudge ? "--quick and --rejudge" : "--quick";
  const work = cache === false ? "with --no-cache, that runs everything again" : `that does only the ${left}`;
  return `For the exact report, give the same command without ${without}; ${work}.`;
}

export async function run(submissions: string, flags: Flags): Promise<number> {
  if (flags.dryRun) return dryRun(submissions, flags);
  const bars = [
    await createProgressBar("runs", { timeoutHint: hintAtTimeouts(flags) }),
    await createProgressBar("explained"),
  ] as const;
  const stopBars = () => {
    for (const bar of bars) bar.stop();
  };
  const onWarning = (message: string) => {
    stopBars();
    warn(message);
  };
  let isRunning = false;
  const onProgress = (progress: Progress) => {
    if (!isRunning) note(`Programs: ${count(progress.total, "run")}, ${progress.cached} of them cached`);
    isRunning = true;
    bars[0].update(progress);
  };
  const onExplainProgress = (progress: Progress) => {
    bars[0].stop();
    bars[1].update(progress);
  };
  const { report, written } = await gradeAndReport({
    ...flags,
    submissions,
    formats: flags.format && checkFormats(flags.format),
    queue: flags.queue === undefined ? undefined : chooseQueue(flags.queue),
    cases: await chooseCases(flags.cases, submissions),
    onNote: note,
    onWarning,
    onProgress,
    onExplainProgress,
  }).finally(stopBars);
  noteSome("warning", report.warnings ?? [], "report.json and report.html list them all");
  if (report.sandbox === "none") warn("programs were run without a sandbox");
  const exitCode = await presentReport(report, written, { ...flags, mentionsExplain: !flags.explain });
  if (report.provisional) note(describeFinishing(flags, report.provisional.runsLeft));
  return exitCode;
}
