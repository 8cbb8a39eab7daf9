import { entryOf } from "../../../grade/report-tasks.js";
import { printable, shorten } from "../../../text.js";
import { caseNameOf, nameOfVerdict } from "../../labels.js";
import { hrefOfResult } from "../hash-route.js";
import { type EntryProps, type Finding, findingOf, runOf } from "../page-data.js";
import { Chip, showRun } from "../parts.js";
import { findNotes, ownNamesOf } from "../source/compiler-notes.js";

const SUMMARY_LENGTH = 500;

/** Of a compiler's many lines, the first error says the most. */
export function summarize(finding: Finding, ownNames: readonly string[] = []): string {
  const { verdict, message = nameOfVerdict(finding) } = finding;
  const error = verdict === "CE" ? findNotes(message, ownNames).find(({ kind }) => kind === "error") : undefined;
  return shorten(error ? `line ${error.line}: ${error.text}` : (message.split("\n")[0] ?? ""), SUMMARY_LENGTH);
}

export function Results({ data, person, task }: EntryProps) {
  const [first = 0] = task.caseIndexes;
  const isAlike = (index: number) => person.findings[index] === person.findings[first] && !runOf(person, index).wallMs;
  // As after a compile error, or where nothing was handed in.
  const isOneRow = task.caseIndexes.length > 1 && task.caseIndexes.every(isAlike);
  return (
    <table class="listing results">
      <thead>
        <tr>
          <th>Case</th>
          <th>Verdict</th>
          <th>What happened</th>
          <th aria-label="Details" />
        </tr>
      </thead>
      <tbody>
        {(isOneRow ? [first] : task.caseIndexes).map((caseIndex) => {
          const { id = "", input } = data.cases[caseIndex] ?? {};
          const finding = findingOf(data, person, caseIndex);
          const action = input === undefined || finding.output === undefined ? "Open" : "Watch";
          return (
            <tr key={id}>
              <th scope="row">{isOneRow ? "All" : printable(caseNameOf(task, id))}</th>
              <td>
                <Chip finding={finding} />
              </td>
              <td class="said">
                {printable(summarize(finding, ownNamesOf(entryOf(person, task.id), task)))}
                <small>{printable(showRun(runOf(person, caseIndex)))}</small>
              </td>
              <td class="on-screen">
                <a href={hrefOfResult(data, person, caseIndex)} aria-label={`${action} case ${id}`}>
                  {action}
                </a>
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
