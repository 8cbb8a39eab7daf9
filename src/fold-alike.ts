import { groupBy } from "./collections.js";
import { listSome } from "./text.js";

const LEAST_FOLDED = 3;

/** Messages start with the file, case or person that they are about. */
function subjectOf(message: string): string {
  return /^(?:roster: )?(.*?): /.exec(message)?.[1] ?? /"[^"]*"/.exec(message)?.[0] ?? "";
}

/** What is left without the subject, names, paths and numbers. */
function shapeOf(message: string): string {
  return message.replace(subjectOf(message), "").replace(/"[^"\n]*"|(?<!\S)\S*[/.]\w\S*|\d+/g, "");
}

/** Shows the first of many like messages, with their count. Those of several lines stay as they are. */
export function foldAlike(messages: readonly string[]): string[] {
  const kinds = groupBy(messages, (message) => (message.includes("\n") ? message : shapeOf(message)));
  return [...kinds.values()].flatMap(([first, ...others]) => {
    if (others.length + 1 < LEAST_FOLDED) return [first, ...others];
    const subjects = [...new Set(others.map(subjectOf))].filter((subject) => subject && subject !== subjectOf(first));
    return `${first} (and ${others.length} more like it${subjects.length > 0 ? `: ${listSome(subjects)}` : ""})`;
  });
}
