import { resolve, sep } from "node:path";
import { sortNaturally } from "../../collections.js";
import { UserError } from "../../errors.js";
import { unzipContest } from "../../files/archives/archive.js";
import { openPath } from "../../files/disk.js";
import { type Entry, isArchive } from "../../files/entry.js";
import { listSome, quote } from "../../text.js";
import type { Contestant } from "./contestant.js";
import { findPeopleFolder } from "./layouts/find-people-folder.js";
import { nameOf } from "./layouts/folders.js";
import type { LayoutResult, ScanContext } from "./layouts/layout.js";
import { findLayout, readChosen, readFitting } from "./layouts/layouts.js";
import { one, readAlone } from "./layouts/one.js";
import { isSource, stemOf, TOOL_FOLDER } from "./source-names.js";

const EXPLAINS_ITSELF = /^readme\b|\.cdf$|^submissions\.json$/i;

/** Knows the cases and the reports, and a folder that leads to nothing but reports. */
export function matchOwnFolders(paths: readonly string[]): (entry: Entry) => boolean {
  const own = paths.map((path) => resolve(path));
  const names = new Set(["reports", ...own.map((path) => path.slice(path.lastIndexOf(sep) + 1).normalize("NFC"))]);
  return (entry) => {
    if (!names.has(entry.name)) return false;
    const path = resolve(entry.path);
    return own.some((each) => each === path || (entry.name === "reports" && each.startsWith(path + sep)));
  };
}

/** Two layouts in one folder may each have someone of one name. */
function numberNamesakes(people: readonly Contestant[]): Contestant[] {
  const taken = new Set(people.map(({ name }) => name));
  const seen = new Set<string>();
  return people.map((person) => {
    if (seen.size < seen.add(person.name).size) return person;
    let number = 2;
    while (taken.has(`${person.name} (${number})`)) number++;
    const name = `${person.name} (${number})`;
    taken.add(name);
    return { ...person, name };
  });
}

/** `dropped` are the names that have already met a file or folder. */
function leaveOut(
  people: readonly Contestant[],
  excluded: readonly string[],
  dropped: readonly string[],
): Contestant[] {
  const isCalled = (person: Contestant, name: string) => person.name === name || person.displayName === name;
  const meant = excluded.flatMap((name) => {
    const found = people.filter((person) => isCalled(person, name));
    const listed = listSome(
      (found.length > 0 ? found : people).map((person) => person.name),
      50,
    );
    if (found.length > 1) throw new UserError(`--exclude names ${quote(name)}, who could be any of ${listed}`);
    if (found.length === 0 && !dropped.includes(name))
      throw new UserError(`--exclude names ${quote(name)}, who is not a contestant; the contestants are ${listed}`);
    return found;
  });
  const left = people.filter((person) => !meant.includes(person));
  if (left.length === 0) throw new UserError("--exclude leaves no contestant");
  return left;
}

/** Lists who took part, in order. `choice` is the value of `--layout`. */
export async function findPeople(
  path: string,
  { layout: choice, exclude = [] }: { readonly layout?: string; readonly exclude?: readonly string[] },
  context: ScanContext,
): Promise<Omit<LayoutResult, "strays">> {
  const excluded = exclude.map((name) => name.normalize("NFC").replace(/\/$/, ""));
  const alone = (name: string, entry: Entry) => {
    const result = readAlone(name, entry);
    return { ...result, people: leaveOut(result.people, excluded, []) };
  };
  const [layoutName, problemNumbers] = choice?.split(/:(.*)/s) ?? [];
  const layout = layoutName === undefined ? undefined : findLayout(layoutName);
  const given = openPath(path, "refuse");
  if (isSource(given, context.naming)) return alone(stemOf(given.name), given);
  const folder = await unzipContest(given);
  const expected = `expected a folder or archive per contestant, or source files (${[...context.naming.extensions].join(" ")})`;
  if (folder.kind !== "folder")
    throw new UserError(`${path}: ${expected}; to judge one output, use "snake-judge check"`);
  if (layout === one) return alone(folder.name, folder);

  const {
    listing: whole,
    strays,
    isLemon,
  } = findPeopleFolder(folder, isArchive(given), { ...context, problemNumbers });
  // What is excluded must have no say in the layout.
  const namesOf = (entry: Entry) => [entry.name, nameOf(entry, context.naming) ?? entry.name];
  const entries = whole.entries.filter((entry) => !namesOf(entry).some((name) => excluded.includes(name)));
  const listing = { ...whole, entries };
  const result = await (layout ? readChosen(listing, layout) : readFitting(listing));
  if (result.people.length === 0 && entries.length === whole.entries.length)
    throw new UserError([`${path}: no submissions found`, ...result.warnings, expected].join("; "));
  const ignored = [...strays, ...result.strays].filter(
    ({ kind, name }) => !EXPLAINS_ITSELF.test(name) && !(kind === "folder" && TOOL_FOLDER.test(name)),
  );
  const unused =
    ignored.length > 0
      ? [
          `not a submission: ${listSome(
            ignored.map((entry) => entry.path),
            20,
          )}; ${expected}`,
        ]
      : [];
  const people = sortNaturally(numberNamesakes(result.people), ({ name }) => name);
  return {
    description: (isLemon ? "Lemon's contest folder, with " : "") + result.description,
    people: leaveOut(people, excluded, whole.entries.flatMap(namesOf)),
    warnings: [...unused, ...result.warnings],
  };
}
