import type { Content } from "../../files/content.js";
import { decodeText } from "../../files/decode.js";
import { collapseSpaces, printable, shorten } from "../../text.js";
import type { Finding } from "../checker.js";

const MOST_ANSWER_BYTES = 64 * 1024;
const MOST_PROMPT_BYTES = 400;
/** Words that end as a question or a label does, or a sentence. "NO" before the answer is only a wrong answer. */
const PROMPT = /^\p{L}.*[:：?？>=]\s*$|^\p{L}+ \p{L}+.* $/u;

function toWords(content: Buffer): string {
  return collapseSpaces(decodeText(content));
}

/** Adds to a wrong answer's message that the output is the answer with a prompt before it. */
export function hintAtPrompt(finding: Finding, answer: Content, output: Content): Finding {
  if (finding.difference?.line !== 1 || !Buffer.isBuffer(answer) || !Buffer.isBuffer(output)) return finding;
  if (answer.length > MOST_ANSWER_BYTES || Math.abs(output.length - answer.length) > MOST_PROMPT_BYTES) return finding;
  const [expected, given] = [toWords(answer), toWords(output)];
  const before = given.slice(0, -expected.length);
  // Text like the answer's own, as in "Case 1:", is no prompt.
  if (!given.endsWith(expected) || !PROMPT.test(before) || expected.includes(before.split(" ")[0] ?? ""))
    return finding;
  const prompt = printable(shorten(before.trim(), 40));
  return { ...finding, message: `${finding.message}; the right answer follows "${prompt}": print no prompt or label` };
}
