import { groupBy, sortNaturally } from "../../../collections.js";
import type { Entry } from "../../../files/entry.js";
import { matchAll } from "../../deadline.js";
import type { Package } from "../reading/package.js";
import type { Setting } from "../reading/setting.js";

/** The last number in a name is the case's. One before it, at the start of a word, is its batch's. */
const POSITION = String.raw`.*?(?:(?:^|\W)(?<batch>\d+)[^\d\s]+)?(?<case>\d+)[^\d\s]*$`;

function pathsIn(pack: Package, folder: Entry, prefix = ""): string[] {
  return pack
    .list(folder)
    .flatMap((entry) =>
      entry.kind === "folder" ? pathsIn(pack, entry, `${prefix}${entry.name}/`) : prefix + entry.name,
    );
}

/** The list of `test_cases` that DMOJ makes from the names in an archive. */
export function matchCases(pack: Package, archive: Entry, formats: Setting): unknown[] {
  const paths = pathsIn(pack, archive);
  const positions = (key: string, word: string) => {
    const format = formats.get(key);
    const matches = matchAll(format.text() ?? String.raw`(?=${word}|.*\.${word})${POSITION}`, format.place, paths, "i");
    const plain = (text?: string) => text?.replace(/^0+(?=\d+$)/, "");
    return matches.flatMap((match, index) => {
      if (!match) return [];
      const position = plain(match.groups?.case) ?? format.fail("gives no group called case");
      const batch = plain(match.groups?.batch);
      return { path: paths[index], batch, position, key: `${batch}/${position}` };
    });
  };
  const answers = new Map(positions("output_format", "out").map(({ key, path }) => [key, path]));
  const inputs = new Map(positions("input_format", "in").map((input) => [input.key, input]));
  const entries = groupBy(inputs.values(), ({ batch, position }) => batch ?? position);
  const points = formats.get("case_points").list();
  // Names come before numbers.
  const ordered = sortNaturally(entries, ([id]) => `${/^\d+$/.test(id) ? "b" : "a"} ${id}`);
  return ordered.map(([, members], index) => {
    const cases = members.map(({ key, path }) => ({ in: path, out: answers.get(key) }));
    const own = points.length > 0 && {
      points: points[index]?.number() ?? formats.get("case_points").fail("is too short"),
    };
    return { ...(members.some(({ batch }) => batch !== undefined) ? { batched: cases } : cases[0]), ...own };
  });
}
