import type { ComponentChildren } from "preact";
import type { Counterexample } from "../../../grade/report.js";
import { printableLines } from "../../../text.js";
import { nameOfVerdict } from "../../labels.js";
import { Chip } from "../parts.js";
import { Player } from "../replay/player.js";

function Remark({ tag, children }: { tag: string; children: string }) {
  return (
    <p class="remark">
      <span class="tag">{tag}</span> {children}
    </p>
  );
}

/** An explanation beside the replay of its board. */
export function Example({ example, children }: { example?: Counterexample; children: ComponentChildren }) {
  if (!example) return <div class="stack prose">{children}</div>;
  const { input, output, plan, optimalTime, explanation, message, isIllustration } = example;
  return (
    <div class="example">
      <div class="stack prose">
        {children}
        {explanation && <p class="message">{printableLines(explanation)}</p>}
        <p class="message muted">
          <Chip finding={example} />{" "}
          {printableLines(message && !explanation?.includes(message) ? message : nameOfVerdict(example))}
        </p>
        {isIllustration && (
          <Remark tag="Illustration">This is what the mistake would print, not an output that was handed in.</Remark>
        )}
        {example.missedBySuite && (
          <Remark tag="Missed by the suite">The program passed every case, and its score stands.</Remark>
        )}
        {example.hasFoodUnderSnake && (
          <Remark tag="Food under the snake">A food lies on one of the snake's starting cells.</Remark>
        )}
        <details>
          <summary>The input and output, to try it yourself</summary>
          <div class="texts">
            <pre>{printableLines(input)}</pre>
            <pre>{printableLines(output) || "(no output)"}</pre>
          </div>
        </details>
      </div>
      <Player
        {...{ input, plan, optimalTime }}
        finding={example}
        title={isIllustration ? "Mistaken" : "Submitted"}
        isInline
      />
    </div>
  );
}
