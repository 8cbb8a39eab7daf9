import type { ComponentChildren } from "preact";
import type { Counterexample } from "../../../grade/report.js";
import type { TaskView } from "../../../grade/report-tasks.js";
import { formatAnswer } from "../../../snake/answer.js";
import { printable, printableLines } from "../../../text.js";
import type { VerdictId } from "../../../verdict.js";
import { isSnakeTask, nameOfVerdict } from "../../labels.js";
import { Chip } from "../parts.js";
import { Player } from "../replay/player.js";

interface ExampleProps {
  readonly example: Counterexample;
  readonly task: TaskView;
}

function Remark({ tag, children }: { tag: string; children: string }) {
  return (
    <p class="remark">
      <span class="tag">{tag}</span> {children}
    </p>
  );
}

interface TextProps {
  readonly label: string;
  readonly text: string;
  readonly ifEmpty?: string;
  readonly note?: string | false;
}

/** The output of a run that ends so is not kept. */
const UNFINISHED: Partial<Record<VerdictId, string>> = {
  RTE: "it crashed",
  TLE: "it ran out of time",
  MLE: "it ran out of memory",
  OLE: "it printed too much",
};

function Text({ label, text, ifEmpty = "nothing", note }: TextProps) {
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        {text.trim() ? <pre>{printableLines(text)}</pre> : <pre class="empty">({ifEmpty})</pre>}
        {note && <p class="remark">{note}</p>}
      </dd>
    </div>
  );
}

/** A Snake example holds the parts of its answer instead. */
function expectedOf({ expected, optimalTime: time, plan: moves }: Counterexample): string | undefined {
  if (expected !== undefined) return expected;
  if (time === null) return formatAnswer(null);
  return time === undefined || moves === undefined ? undefined : formatAnswer({ time, moves });
}

function Texts({ example, task }: ExampleProps) {
  const expected = expectedOf(example);
  const ending = UNFINISHED[example.verdict];
  const note = example.plan
    ? "Any plan that is as fast is right too."
    : task.checker === "program" && "Other answers may be right too.";
  return (
    <dl class={isSnakeTask(task) ? "texts of-board" : "texts"}>
      <Text label="Input" text={example.input} />
      <Text
        label={example.isIllustration ? "This mistake prints" : "You printed"}
        text={example.output}
        ifEmpty={ending && `not known, as ${ending}`}
      />
      {expected !== undefined && <Text label="Expected" text={expected} note={note} />}
    </dl>
  );
}

/** An input on which a program fails, with what it printed and what it should have. On Snake, both are replayed. */
export function Example({ example, task, children }: ExampleProps & { children: ComponentChildren }) {
  const { input, plan, optimalTime, explanation, message, isIllustration } = example;
  const story = (
    <div class="stack">
      <p>
        <strong>{children}</strong>
      </p>
      {explanation && <p class="message prose">{printableLines(explanation)}</p>}
      <Texts example={example} task={task} />
      <p class="message muted">
        <Chip finding={example} />{" "}
        {printableLines(message && !explanation?.includes(message) ? message : nameOfVerdict(example))}
      </p>
      {example.case !== undefined && (
        <Remark tag="A case of the suite">{`This is case ${printable(example.case)}, one of the tests used for grading.`}</Remark>
      )}
      {isIllustration && (
        <Remark tag="Illustration">This is what the mistake would print, not an output that was handed in.</Remark>
      )}
      {example.missedBySuite && (
        <Remark tag="Missed by the suite">The program passed every case, and its score stands.</Remark>
      )}
      {example.hasFoodUnderSnake && (
        <Remark tag="Food under the snake">A food lies on one of the snake's starting cells.</Remark>
      )}
    </div>
  );
  if (!isSnakeTask(task)) return story;
  return (
    <div class="example">
      {story}
      <Player
        {...{ input, plan, optimalTime }}
        finding={example}
        title={isIllustration ? "The mistaken plan" : "Your plan"}
        isInline
      />
    </div>
  );
}
