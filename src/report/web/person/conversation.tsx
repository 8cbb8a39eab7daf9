import { printable } from "../../../text.js";

const SPEAKERS: Record<string, string> = { "<": "Judge", ">": "Program" };

export function Conversation({ text }: { text: string }) {
  const lines = text === "" ? [] : text.split("\n");
  return (
    <div class="conversation">
      <h3>Conversation</h3>
      <dl>
        {lines.map((line, index) => {
          const speaker = SPEAKERS[line.charAt(0)];
          return (
            <div key={index} class={speaker?.toLowerCase()}>
              <dt>{speaker}</dt>
              <dd>
                <code>{printable(speaker ? line.slice(2) : line)}</code>
              </dd>
            </div>
          );
        })}
      </dl>
      <p class="muted">
        {lines.length === 0 && "Nothing was sent. "}Recorded in a second run, which got the same verdict.
      </p>
    </div>
  );
}
