import type { Listing } from "../layouts/layout.js";
import type { Naming } from "../naming.js";
import { isNamedForContent, stemOf } from "../source-names.js";
import type { Dump, Upload } from "./dump.js";

const REST = String.raw`(?:(?<attempt>[1-9]\d*)_(?<file>.+)|(?:text|link)\.html)$`;
const NAMED = new RegExp(
  String.raw`^(?<person>[\p{Ll}\p{Lo}\p{Lm}\p{M}\d_-]+?)(?:_LATE|_late)?_(?<id>[1-9]\d*)_${REST}`,
  "u",
);
const ANONYMOUS = new RegExp(`^(?:LATE_)?(?<person>anon_[A-Za-z0-9]+)_${REST}`);
/** Added where the person has uploaded a file of that name before. */
const REPEAT_MARK = /-(\d+|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})(?=(\.[A-Za-z][A-Za-z\d+]*)+$)/;

function removeRepeatMark(file: string, naming: Naming): string {
  // snake-1.out is the first case's output.
  return naming.matchOutput(file).length > 0 || naming.taskCalled(stemOf(file)) ? file : file.replace(REPEAT_MARK, "");
}

/** class_3_101_ann.cpp and class_3_102_bob.cpp are named as one person's files would be, and are not. */
function isPlausible(uploads: readonly Upload[], { entries, naming }: Listing): boolean {
  if (uploads.some(({ entry, isText }) => isText || entry.name.includes("LATE_"))) return true;
  if (uploads.length * 2 < entries.length || !uploads.some(({ person }) => /\p{L}/u.test(person))) return false;
  const areDistinct = (some: readonly Upload[], keyOf: (upload: Upload) => unknown) =>
    new Set(some.map(keyOf)).size === some.length;
  const unmarked = uploads.filter(({ entry, name }) => entry.name.endsWith(`_${name}`));
  const namedOtherwise = uploads.filter(({ name }) => !isNamedForContent(name, naming));
  // Canvas marks a name that is used again, and numbers all its files in one series.
  if (
    !areDistinct(unmarked, ({ id, name }) => `${id}/${name}`) ||
    !areDistinct(namedOtherwise, ({ attempt }) => attempt)
  )
    return false;
  return namedOtherwise.length < uploads.length || areDistinct(uploads, ({ person }) => person);
}

export const canvas: Dump = {
  name: "canvas",
  description: "Canvas's download",
  isUnmistakable: true,
  read(listing, isChosen) {
    const { entries, naming } = listing;
    const uploads = entries.flatMap((entry) => {
      const { person, id, attempt, file } = (ANONYMOUS.exec(entry.name) ?? NAMED.exec(entry.name))?.groups ?? {};
      if (!person || entry.kind === "folder") return [];
      const name = removeRepeatMark(file ?? "", naming);
      return { entry, id: id ? `${person}_${id}` : person, person, name, attempt: BigInt(attempt ?? 0), isText: !file };
    });
    return isChosen || isPlausible(uploads, listing) ? uploads : [];
  },
};
