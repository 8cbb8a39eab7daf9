import { groupBy, sortNaturally } from "../../collections.js";
import { UserError } from "../../errors.js";
import { type Entry, splitName } from "../../files/entry.js";
import type { CaseFiles, SuiteFile } from "../model.js";
import { listFolder } from "./small-files.js";

export interface PairedFiles {
  readonly cases: CaseFiles[];
  readonly unused: Entry[];
  readonly problems: string[];
}

/** `trail` holds the names of the folders above the entry. */
type Filter = (entry: Entry, trail: readonly string[]) => boolean;

interface PairOptions {
  readonly taskName?: string;
  readonly isWanted?: Filter;
}

interface Role {
  readonly id: string;
  readonly role: "input" | "answer" | "stray";
}

/** Cases may be filed under this name, as 1/snake.in, until their task is known to have another. */
export const DEFAULT_TASK_NAME = "snake";

const MAX_DEPTH = 12;
export const FOLDER_INPUT = /^(input|in)(\.txt|\.txt\.txt|\.in)?$/i;
const FOLDER_ANSWER = /^(answer|output|expected|ans|out)(\.out|\.ans|\.txt)?(\.txt)?$/i;
const FLAT_INPUT = /\.in(\.txt)?$/i;
const FLAT_ANSWER = /\.((out|ans)(\.txt)?|txt)$/i;

export const SUITE_SETTINGS = /^suite\.ya?ml(\.txt)?$/i;
export const EXPECTED_NAMES =
  "a case is NAME.in with NAME.ans or NAME.out, input1.txt with output1.txt, or NAME/input.txt with NAME/answer.txt";

/** What a file is by its name, and of which case. */
export function classify(name: string, trail: readonly string[], rootName: string, taskName = DEFAULT_TASK_NAME): Role {
  const folderId = trail.join("/") || rootName;
  const idWithout = (extension: RegExp) => [...trail, name.replace(extension, "")].join("/");
  // Files with the task's own name stand for the folder that they are in.
  const { stem, extension } = splitName(name);
  if (trail.length > 0 && stem.toLowerCase() === taskName.toLowerCase() && /^\.(in|out|ans)$/.test(extension))
    return { id: folderId, role: extension === ".in" ? "input" : "answer" };
  if (FOLDER_INPUT.test(name)) return { id: folderId, role: "input" };
  if (FOLDER_ANSWER.test(name)) return { id: folderId, role: "answer" };
  if (FLAT_INPUT.test(name)) return { id: idWithout(FLAT_INPUT), role: "input" };
  return { id: idWithout(FLAT_ANSWER), role: FLAT_ANSWER.test(name) ? "answer" : "stray" };
}

function walk(folder: Entry, trail: string[], isWanted: Filter): { entry: Entry; trail: string[] }[] {
  if (trail.length > MAX_DEPTH) {
    throw new UserError(
      `${folder.path}: folders nest more than ${MAX_DEPTH} deep; does a link point at its own parent?`,
    );
  }
  return listFolder(folder).flatMap((entry) => {
    if (!isWanted(entry, trail)) return [];
    // A folder that is named like an input is kept, so that reading it gives an error instead of a lost case.
    const isGroup = entry.kind === "folder" && !/^input\.txt$|\.in$/i.test(entry.name);
    return isGroup ? walk(entry, [...trail, entry.name], isWanted) : [{ entry, trail }];
  });
}

/** Pairs the inputs and answers below a folder by their names. */
export function pairFiles(root: Entry, { taskName, isWanted = () => true }: PairOptions = {}): PairedFiles {
  const cases: CaseFiles[] = [];
  const problems: string[] = [];
  const unused: Entry[] = [];
  const candidates = sortNaturally(walk(root, [], isWanted), ({ entry }) => entry.path).map(({ entry, trail }) => ({
    entry,
    ...classify(entry.name, trail, root.name, taskName),
  }));
  for (const group of groupBy(candidates, ({ id }) => id.toLowerCase()).values()) {
    const only = (role: Role["role"]) => {
      const found = group.filter((candidate) => candidate.role === role);
      if (found.length > 1) {
        problems.push(`${found.map(({ entry }) => entry.path).join(" and ")}: both could be the ${role}; keep one`);
      }
      return found[0];
    };
    const input = only("input");
    if (input) cases.push({ id: input.id, input: input.entry, answer: only("answer")?.entry });
    unused.push(
      ...group.filter(({ role }) => role === "stray" || (role === "answer" && !input)).map(({ entry }) => entry),
    );
  }
  return { cases: sortNaturally(cases, ({ id }) => id), unused, problems };
}

/** A folder's suite.yaml. */
export function findSuiteSettings(folder: Entry, problems: string[]): SuiteFile | undefined {
  const found = sortNaturally(
    listFolder(folder).filter(({ kind, name }) => kind !== "folder" && SUITE_SETTINGS.test(name)),
    ({ name }) => name,
  );
  if (found.length > 1)
    problems.push(`${found.map(({ path }) => path).join(" and ")}: both could be the settings; keep one`);
  return found[0] && { file: found[0], folder };
}
