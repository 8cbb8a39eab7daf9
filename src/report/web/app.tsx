import { useMemo } from "preact/hooks";
import { count, printable } from "../../text.js";
import { useSelection } from "./address.js";
import { CaseStatistics } from "./case-statistics.js";
import { OwnResults } from "./own-results.js";
import type { PageData } from "./page-data.js";
import { ResultDialog } from "./result-dialog.js";
import { Standings } from "./standings.js";
import { Summary } from "./summary.js";

function Warnings({ warnings }: Pick<PageData, "warnings">) {
  return (
    <details class="notice">
      <summary>{count(warnings.length, "warning")} to look at before publishing</summary>
      <pre>{warnings.map(printable).join("\n")}</pre>
    </details>
  );
}

function Overview({ data }: { data: PageData }) {
  const own = data.audience === "contestant" ? data.people[0] : undefined;
  const { limits } = data;
  return (
    <>
      <header>
        <p class="kicker">{own ? printable(data.title) : "Report"}</p>
        <h1>{printable(own?.name ?? data.title)}</h1>
        <p class="muted">
          {count(data.contestants, "contestant")} · {count(data.cases.length, "case")} · {data.maximumScore} points
          {limits && ` · ${limits.timeSeconds}\u00a0s · ${limits.memoryMib}\u00a0MiB`}
        </p>
      </header>
      {data.notices.map((notice) => (
        <p class="notice" key={notice}>
          {notice}
        </p>
      ))}
      {data.warnings.length > 0 && <Warnings warnings={data.warnings} />}
      {own ? (
        <OwnResults data={data} person={own} />
      ) : (
        <>
          <Summary data={data} />
          <Standings data={data} />
          <CaseStatistics data={data} />
        </>
      )}
    </>
  );
}

export function App({ data }: { data: PageData }) {
  const [selection, clear] = useSelection(data);
  // Choosing a cell must not draw the whole matrix again.
  const overview = useMemo(() => <Overview data={data} />, [data]);
  return (
    <>
      {overview}
      {selection && <ResultDialog data={data} selection={selection} onClose={clear} />}
    </>
  );
}
