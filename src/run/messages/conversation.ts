import { printable, shorten } from "../../text.js";

export const TRANSCRIPT_BYTES = 32 * 1024;
const LINES_AT_EACH_END = 8;
const LINE_LENGTH = 80;
const MARKS = [">", "<"];
const NEW_LINE = 0x0a;
const GAP = "…";

/** A line also ends where the other side begins to write. */
function linesOf(transcript: Buffer): string[] {
  const lines: { side: number; bytes: number[] }[] = [];
  for (let at = 0; at < transcript.length; at += 2) {
    const [side = 0, byte = 0] = transcript.subarray(at);
    const last = lines.at(-1);
    if (last?.side === side && last.bytes.at(-1) !== NEW_LINE) last.bytes.push(byte);
    else lines.push({ side, bytes: [byte] });
  }
  return lines.map(({ side, bytes }) => {
    const text = Buffer.from(bytes).toString().trimEnd();
    return `${MARKS[side]} ${printable(shorten(text, LINE_LENGTH))}`;
  });
}

/** The first and the last lines of what the launcher recorded. */
export function describeConversation(transcript: Buffer): string {
  const isCut = transcript.length >= TRANSCRIPT_BYTES;
  const start = linesOf(isCut ? transcript.subarray(0, TRANSCRIPT_BYTES / 2) : transcript);
  if (!isCut && start.length <= 2 * LINES_AT_EACH_END + 1) return start.join("\n");
  const end = isCut ? linesOf(transcript.subarray(TRANSCRIPT_BYTES / 2)) : start;
  // The cut may have taken the start of a line.
  if (isCut && end[0]) end[0] = `${end[0].slice(0, 2)}${GAP}${end[0].slice(2)}`;
  return [...start.slice(0, LINES_AT_EACH_END), GAP, ...end.slice(-LINES_AT_EACH_END)].join("\n");
}
