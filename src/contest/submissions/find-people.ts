import { basename, resolve, sep } from "node:path";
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

const EXPECTED_EXTRA = /^readme\b|\.cdf$|^submissions\.json$/i;

/** Matches the given paths, and a folder called reports that holds one of them. */
export function matchCasesAndReports(paths: readonly string[]): (entry: Entry) => boolean {
  const own = paths.map((path) => resolve(path));
  const names = new Set(["reports", ...own.map((path) => basename(path).normalize("NFC"))]);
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
    const isFirst = !seen.has(person.name);
    seen.add(person.name);
    if (isFirst) return person;
    let number = 2;
    while (taken.has(`${person.name} (${number})`)) number++;
    const name = `${person.name} (${number})`;
    taken.add(name);
    return { ...person, name };
  });
}

/** An excluded name must be a contestant's, or else among `entryNames`: those entries were dropped earlier. */
function applyExclude(
  people: readonly Contestant[],
  excluded: readonly string[],
  entryNames: readonly string[],
): Contestant[] {
  const isCalled = (person: Contestant, name: string) => person.name === name || person.displayName === name;
  const meant = excluded.flatMap((name) => {
    const found = people.filter((person) => isCalled(person, name));
    const names = (found.length > 0 ? found : people).map((person) => person.name);
    const listed = listSome(names, 50);
    if (found.length > 1) throw new UserError(`--exclude names ${quote(name)}, who could be any of ${listed}`);
    if (found.length === 0 && !entryNames.includes(name))
      throw new UserError(`--exclude names ${quote(name)}, who is not a contestant; the contestants are ${listed}`);
    return found;
  });
  const left = people.filter((person) => !meant.includes(person));
  if (left.length === 0) throw new UserError("--exclude leaves no contestant");
  return left;
}

function warnOfStrays(strays: readonly Entry[], expected: string): string[] {
  const isExpected = ({ kind, name }: Entry) =>
    EXPECTED_EXTRA.test(name) || (kind === "folder" && TOOL_FOLDER.test(name));
  const paths = strays.filter((entry) => !isExpected(entry)).map(({ path }) => path);
  return paths.length > 0 ? [`not a submission: ${listSome(paths, 20)}; ${expected}`] : [];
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
    return { ...result, people: applyExclude(result.people, excluded, []) };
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

  const top = findPeopleFolder(folder, isArchive(given), { ...context, problemNumbers });
  const whole = top.listing;
  // What is excluded must have no say in the layout.
  const namesOf = (entry: Entry) => [entry.name, nameOf(entry, context.naming) ?? entry.name];
  const entries = whole.entries.filter((entry) => !namesOf(entry).some((name) => excluded.includes(name)));
  const listing = { ...whole, entries };
  const result = await (layout ? readChosen(listing, layout) : readFitting(listing));
  if (result.people.length === 0 && entries.length === whole.entries.length)
    throw new UserError([`${path}: no submissions found`, ...result.warnings, expected].join("; "));
  const people = sortNaturally(numberNamesakes(result.people), ({ name }) => name);
  return {
    description: (top.isLemon ? "Lemon's contest folder, with " : "") + result.description,
    people: applyExclude(people, excluded, whole.entries.flatMap(namesOf)),
    warnings: [...warnOfStrays([...top.strays, ...result.strays], expected), ...result.warnings],
  };
}
