import { groupBy } from "../../collections.js";
import type { Compiler } from "../../grade/report.js";
import type { TaskView } from "../../grade/report-tasks.js";
import { listSome, printable } from "../../text.js";
import { caseNameOf } from "../labels.js";
import type { PageData } from "./page-data.js";
import { Card } from "./parts.js";

type Row = readonly [label: string, value: string | undefined];

function showCompiler({ version, flags, timeFactor }: Compiler): string {
  return [version, flags.join(" "), timeFactor !== 1 && `time × ${timeFactor}`].filter(Boolean).join(" · ");
}

function rowsOf(data: PageData, task: TaskView): Row[] {
  const { checker, rules, limits, limitsFrom, compilers = [] } = task;
  const from = (origin?: string) => (origin ? ` (${origin})` : "");
  const unusual = task.caseIndexes.flatMap((index) => {
    const { id = "", limits: own } = data.cases[index] ?? {};
    return own ? { id: caseNameOf(task, id), shown: `${own.timeSeconds} s and ${own.memoryMib} MiB` } : [];
  });
  const ofCases = [...groupBy(unusual, ({ shown }) => shown)].map(([shown, cases]) => {
    const ids = cases.map(({ id }) => id);
    return `${shown} for ${ids.length === 1 ? "case" : "cases"} ${listSome(ids, 12)}`;
  });
  return [
    ["Rules", rules],
    ["Checker", checker],
    ["Time limit", limits && `${limits.timeSeconds} s${from(limitsFrom?.time)}`],
    ["Memory limit", limits && `${limits.memoryMib} MiB${from(limitsFrom?.memory)}`],
    ["Cases' own limits", ofCases.join("; ")],
    ...compilers.map((compiler): Row => [compiler.language, showCompiler(compiler)]),
  ];
}

function Facts({ title, rows }: { title?: string; rows: readonly Row[] }) {
  const filled = rows.filter(([, value]) => value);
  if (filled.length === 0) return null;
  return (
    <div>
      {title && <h3>{printable(title)}</h3>}
      <dl class="conditions">
        {filled.map(([label, value = ""]) => (
          <div key={label}>
            <dt>{printable(label)}</dt>
            <dd>{printable(value)}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

/** The versions, limits and compilers that the results depend on. */
export function Conditions({ data, tasks }: { data: PageData; tasks: readonly TaskView[] }) {
  const general: Row[] = [
    ["Judge", data.judgeVersion && `snake-judge ${data.judgeVersion}`],
    ["Suite digest", data.suiteDigest],
    ["Sandbox", data.sandbox],
  ];
  const ofTasks = tasks.map((task) => ({ title: task.id, rows: rowsOf(data, task) }));
  const parts = [{ title: undefined, rows: general }, ...ofTasks];
  if (!parts.some(({ rows }) => rows.some(([, value]) => value))) return null;
  return (
    <Card title="What the results depend on">
      {parts.map((part, index) => (
        <Facts key={index} {...part} />
      ))}
    </Card>
  );
}
