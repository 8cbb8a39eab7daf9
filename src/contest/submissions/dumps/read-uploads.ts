import { groupBy } from "../../../collections.js";
import { type Entry, isArchive } from "../../../files/entry.js";
import { listSome } from "../../../text.js";
import type { Contestant } from "../contestant.js";
import { nameOf } from "../layouts/folders.js";
import type { LayoutResult, Listing } from "../layouts/layout.js";
import { type Naming, splitSourceName } from "../naming.js";
import { isSourceName } from "../source-names.js";
import type { Dump, Upload } from "./dump.js";
import { matchProblems } from "./match-problems.js";

export function isGradable({ entry, name }: Upload, naming: Naming): boolean {
  return (
    entry.kind === "folder" || isArchive(entry) || isSourceName(name, naming) || naming.matchOutput(name).length > 0
  );
}

function keepLast(uploads: readonly Upload[]): Upload[] {
  return [...groupBy(uploads, ({ problem, name }) => problem ?? name).values()].flatMap((attempts) => {
    const last = attempts.reduce((most, { attempt = 0n }) => (attempt > most ? attempt : most), 0n);
    return attempts.filter(({ attempt = 0n }) => attempt === last);
  });
}

/** The entry's own name, where it would get a row of that name in a plain folder of submissions. */
function plainName(entry: Entry, naming: Naming): string | undefined {
  const isRun = naming.extensions.has(splitSourceName(entry.name).extension);
  return entry.kind === "folder" || (naming.onlyTask && (isRun || isArchive(entry)))
    ? nameOf(entry, naming)
    : undefined;
}

/** Where each person is one entry, its name is theirs, as in any folder. Rosters and stored reports rely on that. */
function namePeople(people: readonly (readonly [Upload, ...Upload[]])[], listing: Listing): string[] {
  const { naming } = listing;
  const entries = new Set(listing.entries);
  const plain = people.map((own) =>
    own
      .filter((upload) => isGradable(upload, naming))
      .map(({ entry }) => (entries.has(entry) ? plainName(entry, naming) : undefined)),
  );
  const isPlain = plain.every((names) => names.length <= 1 && !names.includes(undefined));
  const names = people.map(([{ person }], index) => (isPlain && plain[index]?.[0]) || person);
  const namesakes = groupBy(names, (name) => name);
  return people.map(([{ id }], index) => (namesakes.get(names[index] ?? "")?.length === 1 ? (names[index] ?? id) : id));
}

export function readUploads(dump: Dump, uploads: readonly Upload[], listing: Listing): LayoutResult {
  const files = uploads.filter(({ isText }) => !isText);
  const { matches, warnings } = matchProblems(dump, files, listing);
  const byId = groupBy(files, ({ id }) => id);
  const groups = [...byId.values()];
  const names = namePeople(groups, listing);
  const people = groups.map((own, index): Contestant => {
    const [{ person, displayName = person }] = own;
    const name = names[index] ?? person;
    const last = keepLast(own.filter(({ isLate }) => !isLate));
    const replaced = own.filter((upload) => upload.problem === undefined && !last.includes(upload));
    if (replaced.length > 0)
      warnings.push(`${name}: a later upload replaces ${listSome(replaced.map(({ entry }) => entry.name))}`);
    const roots = last
      .filter(({ problem }) => problem === undefined || matches.has(problem))
      .map(({ entry, name, problem }) => ({ entry, name, path: name, task: matches.get(problem ?? "") }));
    return {
      name,
      displayName: name === displayName ? undefined : displayName,
      roots,
      isRepository: dump.holdsRepositories,
      isUploaded: true,
    };
  });
  const textOnly = new Set(uploads.filter(({ id }) => !byId.has(id)).map(({ person }) => person));
  if (textOnly.size > 0)
    warnings.push(`only online text or a link, which is not graded, was handed in by ${listSome([...textOnly], 20)}`);
  return { description: dump.description, people, strays: [], warnings: [...warnings, ...(dump.warn?.(files) ?? [])] };
}
