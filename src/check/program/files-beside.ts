import { sortNaturally } from "../../collections.js";
import { SUITE_SETTINGS } from "../../contest/cases/pair-files.js";
import { listFolder } from "../../contest/cases/small-files.js";
import type { CheckerProgram, Task } from "../../contest/model.js";
import { fileError, UserError } from "../../errors.js";
import { type Content, MIB } from "../../files/content.js";
import { type Entry, splitName } from "../../files/entry.js";
import { extensionsOf } from "../../files/source-extensions.js";
import { CALL_PATHS } from "../protocols/protocol.js";

const NAMED_BYTES = 64 * MIB;
/** Every run gets a copy, and most of these are never opened. */
const OTHER_BYTES = MIB;
const MOST_OTHERS = 64;
const OURS = new Set<string>([...Object.values(CALL_PATHS), "build"]);
const NO_DATA = /\.(in|out|ans|md|pdf|tex|html|png|jpe?g|zip|exe|h|hpp)$/i;
const COMPILED = extensionsOf("C", "C++", "Pascal");

function mayBeData(name: string): boolean {
  return !NO_DATA.test(name) && !SUITE_SETTINGS.test(name) && !COMPILED.includes(splitName(name).extension);
}

function open(file: Entry, limit: number): Content | undefined {
  try {
    return file.content(limit);
  } catch (error) {
    throw fileError(file.path, error);
  }
}

/** What a checker finds in its working folder: the files that its source names, and as many small others as fit. */
export function openFilesBeside({ source, dataFiles, folder }: CheckerProgram, { cases }: Task): Map<string, Content> {
  const files = new Map<string, Content>();
  const isFree = (path: string) => !files.has(path) && !OURS.has(path.replace(/\/.*/, ""));
  let left = NAMED_BYTES;
  for (const [path, file] of sortNaturally(dataFiles, ([path]) => path).filter(([path]) => isFree(path))) {
    const content = open(file, left);
    if (!content) throw new UserError(`${file.path}: the files that ${source.name} names may hold 64 MiB in all`);
    files.set(path, content);
    left -= content.length;
  }
  const used = new Set([source, ...cases.flatMap(({ input, answer }) => [input, answer])].map((file) => file?.path));
  const others = sortNaturally(listFolder(folder), ({ name }) => name).filter(
    ({ kind, name, path }) => kind === "file" && isFree(name) && !used.has(path) && mayBeData(name),
  );
  left = OTHER_BYTES;
  for (const file of others.slice(0, MOST_OTHERS)) {
    try {
      const content = file.content(left);
      if (content) files.set(file.name, content);
      left -= content?.length ?? 0;
    } catch {
      // Nothing says that the checker needs it.
    }
  }
  return files;
}
