import type { Report } from "../grade/report.js";
import type { Reporter } from "./format.js";

/** JSON escapes most control characters; these others could still command a terminal. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(
    /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** One line for each case and each submission, which keeps the file small and still fit for grep and diff. */
export function* reportAsJson({ formatVersion, ...fields }: Report): Generator<string> {
  yield `{\n  "formatVersion": ${formatVersion}`;
  for (const [key, value] of Object.entries(fields)) {
    if (value === undefined) continue;
    yield `,\n  ${toJson(key)}: `;
    if (!Array.isArray(value) || value.length === 0) {
      yield toJson(value);
      continue;
    }
    for (const [index, item] of value.entries()) yield `${index === 0 ? "[" : ","}\n    ${toJson(item)}`;
    yield "\n  ]";
  }
  yield "\n}\n";
}

export const render: Reporter = (report) => [{ path: "report.json", chunks: reportAsJson(report) }];
