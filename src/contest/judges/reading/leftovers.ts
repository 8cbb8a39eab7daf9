import { sortNaturally } from "../../../collections.js";
import { type Entry, splitName } from "../../../files/entry.js";
import { listSome } from "../../../text.js";
import { SUITE_SETTINGS } from "../../cases/pair-files.js";
import type { RawTask } from "../../model.js";
import type { Package } from "./package.js";

const CASE_FILE = /\.(in|out|ans)(\.txt)?$|^input\d*\.txt$/i;
const DOCUMENT = /\.(pdf|md|tex|html|png|jpe?g|svg)$/i;

function listed(label: string, entries: readonly Entry[]): string[] {
  const paths = sortNaturally(entries, ({ path }) => path).map(({ path }) => path);
  return paths.length > 0 ? [`${label}: ${listSome(paths)}`] : [];
}

/** Names the cases and the settings that lie beside or below a package's own, and played no part. */
export function warnOfLeftovers(
  pack: Package,
  tasks: readonly RawTask[],
  warnOfUnread: (unused: readonly Entry[]) => string[],
): string[] {
  const used = new Set(tasks.flatMap(({ cases }) => cases.flatMap(({ input, answer }) => [input, answer ?? input])));
  const folders = new Set([...pack.seen].filter((folder) => pack.list(folder).some((entry) => used.has(entry))));
  for (const folder of folders) for (const inner of pack.list(folder)) if (inner.kind === "folder") folders.add(inner);
  const left = [...pack.seen]
    .flatMap((entry) => pack.list(entry))
    .filter((entry) => entry.kind !== "folder" && !pack.seen.has(entry) && !used.has(entry));
  const inside = left.filter(({ path }) => path.startsWith(`${pack.named.path}/`));
  const stems = new Set([...used].map(({ path }) => splitName(path).stem));
  const cases = inside.filter(({ name, path }) => CASE_FILE.test(name) && !stems.has(splitName(path).stem));
  const suites = left.filter(({ name }) => SUITE_SETTINGS.test(name));
  return [
    ...listed("not among the package's cases, so not used", cases),
    ...listed("not where it would be read, so without effect", suites),
    ...listed(
      "symbolic links that are not followed",
      inside.filter(({ kind, name }) => kind === "link" && !DOCUMENT.test(name)),
    ),
    ...warnOfUnread(inside),
  ];
}
