import { foldAlike } from "../../fold-alike.js";
import { printableLines, toJson } from "../../text.js";
import { write } from "./streams.js";

/** A mistyped option is echoed in its error, and may be a queue's URL. */
function hidePasswords(text: string): string {
  return text.replace(/(rediss?:\/\/)\S*@/gi, "$1***@");
}

/** Progress, warnings and errors go to standard error, and may quote anything. */
export function note(message: string): void {
  write("stderr", `${hidePasswords(printableLines(message))}\n`);
}

export function warn(message: string): void {
  note(`warning: ${message}`);
}

const LIST_LIMIT = 20;

/** Shows the start of a list that can be as long as the contest is large. */
export function noteSome(prefix: string, all: readonly string[], whereAll: string): void {
  const messages = foldAlike(all);
  for (const message of messages.slice(0, LIST_LIMIT)) note(`${prefix}: ${message}`);
  if (messages.length > LIST_LIMIT) note(`${prefix}: ${messages.length - LIST_LIMIT} more; ${whereAll}`);
}

/** Results go to standard output. The lines may hold colour, so foreign text must already be printable. */
export function print(...lines: string[]): void {
  write("stdout", `${lines.join("\n")}\n`);
}

export function printJson(value: unknown): void {
  print(toJson(value, 2));
}
