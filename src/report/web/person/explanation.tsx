import { entryOf } from "../../../grade/report-tasks.js";
import { printable } from "../../../text.js";
import { inputNounOf } from "../../labels.js";
import { causesOf, describeCost, isExplained, isMissed, type ShownCause } from "../../mistakes.js";
import { Example } from "../mistakes/example.js";
import { type EntryProps, isAtLeast } from "../page-data.js";
import { Advice, Sentences, titleFor } from "../parts.js";
import { Excerpt } from "../source/program.js";

type CauseProps = EntryProps & { readonly cause: ShownCause };

function Cost({ data, person, task, cause }: CauseProps) {
  const text = describeCost(cause, isAtLeast(data, person, task.caseIndexes));
  return text ? <p class="cost">{printable(text)}</p> : null;
}

function Costliest(props: CauseProps) {
  const { message, advice, line } = props.cause;
  return (
    <div class="stack prose">
      <Cost {...props} />
      <p>
        <Sentences text={message} />
      </p>
      <Advice text={advice} />
      {line !== undefined && <Excerpt {...props} line={line} />}
    </div>
  );
}

function Lesser(props: CauseProps) {
  const { id, line, message, advice, counterexample } = props.cause;
  return (
    <li>
      <h4>
        {printable(id === undefined ? "Other lost cases" : (props.data.titles[id] ?? id))}
        {line !== undefined && <span class="muted"> · line {line}</span>}
      </h4>
      <Cost {...props} />
      <p class="prose">
        <Sentences text={[message, advice].filter(Boolean).join(" ")} />
      </p>
      {counterexample && (
        <Example example={counterexample} task={props.task}>
          An example
        </Example>
      )}
    </li>
  );
}

/** The costliest cause with its example, then the others. */
export function Explanation(props: EntryProps) {
  const { data, person, task } = props;
  const entry = entryOf(person, task.id);
  if (!isExplained(entry)) return null;
  const [first, ...others] = causesOf(entry);
  const { counterexample } = entry;
  const otherwise = counterexample ? `It goes wrong on the ${inputNounOf(task)} below` : "What the results show";
  return (
    <section class="card diagnosis">
      <div>
        <p class="kicker">{titleFor(isMissed(entry) ? "Beyond the cases" : "What went wrong", task)}</p>
        <h2>{first?.id === undefined ? otherwise : printable(data.titles[first.id] ?? first.id)}</h2>
      </div>
      {first && <Costliest {...props} cause={first} />}
      {counterexample && (
        <Example example={counterexample} task={task}>
          An example
        </Example>
      )}
      {others.length > 0 && (
        <div class="stack lesser">
          <h3>What else went wrong</h3>
          <ul class="rows">
            {others.map((cause, index) => (
              <Lesser key={index} {...props} cause={cause} />
            ))}
          </ul>
        </div>
      )}
    </section>
  );
}
