import { groupBy, sortNaturally } from "../../collections.js";
import type { Entry } from "../../files/entry.js";
import type { CaseFiles } from "../model.js";
import type { PairedFiles } from "./pair-files.js";

// Pairs files whose names differ in the word for their side: in/1.in with out/1.out, input1.txt with output1.txt.

const SIDES = { input: "inputs?|in", answer: "outputs?|out|answers?|ans|expected(?:[-_]outputs?)?" } as const;
type Side = keyof typeof SIDES;

const EITHER = `${SIDES.input}|${SIDES.answer}`;
const SIDE_FOLDER = new RegExp(`^(${EITHER})$`, "i");
const SIDE_IN_STEM = new RegExp(`^(${EITHER})[-_. ]?(?=\\d)|(?<=.)[-_.](${EITHER})$`, "i");
const IS_INPUT = new RegExp(`^(${SIDES.input})$`, "i");

function place(entry: Entry, root: Entry): { entry: Entry; id: string; side?: Side } {
  const folders = entry.path
    .slice(root.path.length + 1)
    .normalize("NFC")
    .split("/")
    .slice(0, -1);
  const [, stem = "", extension] = /^(.*?)(?:\.(in|out|ans))?(?:\.txt)?$/is.exec(entry.name) ?? [];
  const [, before, after] = SIDE_IN_STEM.exec(stem) ?? [];
  const name = stem.replace(SIDE_IN_STEM, "");
  const word = extension ?? before ?? after ?? folders.findLast((folder) => SIDE_FOLDER.test(folder));
  const isData = extension !== undefined || !/\.[a-z]\w*$/i.test(name);
  const id = [...folders.filter((folder) => !SIDE_FOLDER.test(folder)), name].join("/");
  return { entry, id, side: word && isData ? (IS_INPUT.test(word) ? "input" : "answer") : undefined };
}

/** Works on what pairing by equal names has left, so that every case found by that keeps its id. */
export function pairSides(root: Entry, { cases, unused, problems }: PairedFiles): PairedFiles {
  const placed = unused.map((entry) => place(entry, root));
  const clashes: string[] = [];
  const bySide = (side: Side) =>
    groupBy(
      placed.filter((file) => file.side === side),
      ({ id }) => id.toLowerCase(),
    );
  const only = (side: Side, files: typeof placed = []) => {
    const paths = files.map(({ entry }) => entry.path);
    if (paths.length > 1) clashes.push(`${paths.join(" and ")}: both could be the ${side}; keep one`);
    return files[0]?.entry;
  };
  const answers = bySide("answer");
  // Beside cases that are named as usual, input1.txt is more likely an example than a case.
  const inputs: CaseFiles[] =
    cases.length > 0
      ? cases
      : Array.from(bySide("input").values(), (files) => ({
          id: files[0].id,
          input: only("input", files) ?? files[0].entry,
        }));
  const paired = inputs.map((each) =>
    each.answer ? each : { ...each, answer: only("answer", answers.get(place(each.input, root).id.toLowerCase())) },
  );
  const used = new Set(paired.flatMap(({ input, answer }) => [input, answer]));
  return {
    cases: sortNaturally(paired, ({ id }) => id),
    unused: unused.filter((entry) => !used.has(entry)),
    problems: [...problems, ...clashes],
  };
}
