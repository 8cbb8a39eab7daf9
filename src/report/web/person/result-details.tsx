import { entryOf } from "../../../grade/report-tasks.js";
import { printable, printableLines } from "../../../text.js";
import { isPartial, isSnakeTask, nameOfVerdict } from "../../labels.js";
import { hrefOfPerson } from "../hash-route.js";
import { type EntryProps, findingOf, runOf } from "../page-data.js";
import { Chip, showRun } from "../parts.js";
import { Player } from "../replay/player.js";
import { Program } from "../source/program.js";
import { Conversation } from "./conversation.js";
import { ShortDiff } from "./difference.js";

export function ResultDetails({ caseIndex, ...props }: EntryProps & { caseIndex: number }) {
  const { data, person, task } = props;
  const { input, plan, optimalTime } = data.cases[caseIndex] ?? {};
  const { language, sourceFile } = entryOf(person, task.id);
  const finding = findingOf(data, person, caseIndex);
  const { verdict, reason, message, output, difference, conversation } = finding;
  const facts = [language, showRun(runOf(person, caseIndex))].filter(Boolean).join(" · ");
  const showsSource = verdict === "CE" && sourceFile !== undefined;
  return (
    <>
      <p class="verdict">
        <Chip finding={finding} /> <strong>{nameOfVerdict(finding)}</strong>{" "}
        {reason && !isPartial(finding) && <span class="muted">{reason}</span>}
        {data.audience === "organiser" && (
          <a class="onward" href={hrefOfPerson(person, task)}>
            {sourceFile === undefined ? "All results" : "Source and all results"}
          </a>
        )}
        {facts && <span class="muted facts">{printable(facts)}</span>}
      </p>
      {showsSource && <Program {...props} />}
      {message &&
        !showsSource &&
        (verdict === "CE" ? <pre>{printableLines(message)}</pre> : <p class="message">{printableLines(message)}</p>)}
      {output && (verdict === "PE" || verdict === "JE") && <pre>{printableLines(output)}</pre>}
      {difference && <ShortDiff {...difference} />}
      {conversation !== undefined && <Conversation text={conversation} />}
      {input && !showsSource && (
        <Player
          {...{ input, plan, optimalTime, finding }}
          title={data.audience === "contestant" ? "Your plan" : "The plan handed in"}
        />
      )}
      {!input && isSnakeTask(task) && (
        <p class="muted">The report does not hold this case's board, so there is no replay.</p>
      )}
    </>
  );
}
