import { titleOfCause } from "../../causes/causes.js";
import { memoize } from "../../collections.js";
import type { Report, ReportSubmission, Result, TaskEntry } from "../../grade/report.js";
import { entryOf, tasksOf } from "../../grade/report-tasks.js";
import { maximumScore } from "../../grade/score.js";
import { shorten } from "../../text.js";
import { titleOf } from "../labels.js";
import { causesOf } from "../mistakes.js";
import type { Finding, PageData, Person, RunFacts, Source } from "../web/page-data.js";

type PageOptions = Pick<PageData, "audience" | "notices" | "warnings" | "similar"> & {
  readonly submissions: readonly ReportSubmission[];
  /** Cuts outputs and messages, to keep a huge contest's page small. */
  readonly textLength?: number;
};

/** Sources are packed apart. `sourceFile` stays as the sign that there is one. */
function withoutSource(entry: TaskEntry): TaskEntry {
  const { score, language, source, sourceFile = "source", causes, diagnosis, counterexample } = entry;
  const explained = causes ? { causes, counterexample } : { diagnosis, counterexample };
  return { score, language, sourceFile: source === undefined ? undefined : sourceFile, ...explained };
}

function listTitles(submissions: readonly ReportSubmission[]): PageData["titles"] {
  const entries = submissions.flatMap((each) => (each.tasks ? Object.values(each.tasks) : each));
  return Object.fromEntries(
    entries.flatMap(causesOf).flatMap(({ id }) => (id === undefined ? [] : [[id, titleOfCause(id)]])),
  );
}

function describePerson(submission: ReportSubmission): Omit<Person, "findings"> {
  const { name, rank, displayName, group, absent, tasks, results } = submission;
  const column = <Fact extends keyof RunFacts>(fact: Fact) =>
    results.some((result) => result[fact] !== undefined) ? results.map((result) => result[fact]) : undefined;
  return {
    name,
    rank,
    displayName,
    group,
    absent,
    ...withoutSource(submission),
    tasks: tasks && Object.fromEntries(Object.entries(tasks).map(([id, entry]) => [id, withoutSource(entry)])),
    runs: results.some(({ cpuMs, worker }) => cpuMs !== undefined || worker)
      ? { cpuMs: column("cpuMs"), wallMs: column("wallMs"), memoryKib: column("memoryKib"), worker: column("worker") }
      : undefined,
  };
}

/** Keeps whole lines, up to `length` characters at each end. */
function cutConversation(conversation: string | undefined, length: number): string | undefined {
  if (conversation === undefined || conversation.length <= 2 * length) return conversation;
  const start = conversation.slice(0, length).split("\n").slice(0, -1);
  const end = conversation.slice(-length).split("\n").slice(1);
  return [...start, "…", ...end].join("\n");
}

export function toPageData(
  report: Report,
  { submissions, textLength = Number.POSITIVE_INFINITY, ...options }: PageOptions,
): PageData {
  const findings: Finding[] = [];
  const cut = (text?: string) => text && shorten(text, textLength);
  const add = ({ verdict, reason, move, fraction, message, output, difference: whole, conversation }: Result) => {
    // The differing part lies in the middle of these lines, so they are kept whole or not at all.
    const isShort = Math.max(whole?.expected?.length ?? 0, whole?.given?.length ?? 0) <= textLength;
    const difference = isShort ? whole : undefined;
    const texts = {
      message: cut(message),
      output: cut(output),
      conversation: cutConversation(conversation, textLength),
    };
    return findings.push({ verdict, reason, move, fraction, ...texts, difference }) - 1;
  };
  // Results of programs are all distinct objects, because their times differ, yet mostly say the same.
  const byText = new Map<string, number>();
  const indexOf = memoize((result: Result) => {
    const { verdict, reason, move, fraction, message, output, difference, conversation } = result;
    const key = `${verdict} ${reason} ${move} ${fraction} ${message}\0${output}\0${conversation}\0${difference && JSON.stringify(difference)}`;
    const index = byText.get(key) ?? add(result);
    byText.set(key, index);
    return index;
  });
  const people = submissions.map((each) => ({ ...describePerson(each), findings: each.results.map(indexOf) }));
  const { cases, groups, judgeVersion, suiteDigest, sandbox, provisional } = report;
  const contest = {
    title: titleOf(report),
    maximumScore: maximumScore(report),
    contestants: report.submissions.length,
    tasks: tasksOf(report),
    titles: listTitles(submissions),
  };
  return { ...options, ...contest, judgeVersion, suiteDigest, sandbox, provisional, cases, groups, findings, people };
}

export function listSources(submissions: readonly ReportSubmission[], length = Number.POSITIVE_INFINITY): Source[] {
  return submissions.flatMap((submission) =>
    (submission.tasks ? Object.keys(submission.tasks) : [undefined]).flatMap((task) => {
      const { source, sourceDigest: digest, compilerMessages } = entryOf(submission, task);
      if (source === undefined) return [];
      const warnings = compilerMessages && shorten(compilerMessages, length);
      return {
        name: submission.name,
        task,
        text: shorten(source, length),
        isCut: source.length > length,
        digest,
        warnings,
      };
    }),
  );
}
