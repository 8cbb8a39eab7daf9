import { posix } from "node:path";
import { groupBy, sortNaturally } from "../../collections.js";
import { UserError } from "../../errors.js";
import type { Entry } from "../../files/entry.js";
import { C_SOURCE } from "../../files/source-extensions.js";
import { quote } from "../../text.js";
import { type Grader, graderOf } from "../grader.js";
import type { SuiteFile } from "../model.js";
import { headersIn, textOf } from "./checker-files.js";
import { findBelow, listFolder } from "./small-files.js";

/** The files of a folder, or one file with the headers beside it that it includes or that are named after the task. */
function findFiles(path: string, { file, folder }: SuiteFile, taskName: string): Entry[] {
  const entry = findBelow(folder, path);
  const parent = findBelow(folder, posix.dirname(path.replaceAll("\\", "/")));
  if (!entry || !parent || entry === folder)
    throw new UserError(`${file.path}: the grader ${quote(path)} is no file or folder in ${folder.path}`);
  if (entry.kind === "folder") {
    const inside = sortNaturally(listFolder(entry), ({ name }) => name);
    if (inside.length > 0 && inside.every(({ kind }) => kind !== "folder")) return inside;
    throw new UserError(`${entry.path}: the grader's folder must hold files, and no folders`);
  }
  const text = textOf(entry);
  const isNeeded = ({ name }: Entry) => text.includes(`"${name}"`) || name === `${taskName}.h`;
  return C_SOURCE.test(entry.name) ? [entry, ...headersIn(parent).filter(isNeeded)] : [entry];
}

/** What `grader` in suite.yaml names. */
export function findGrader(paths: readonly string[], suite: SuiteFile, taskName: string): Grader {
  const files = paths.flatMap((path) => findFiles(path, suite, taskName));
  for (const alike of groupBy(files, ({ name }) => name).values()) {
    const distinct = [...new Set(alike.map(({ path }) => path))];
    if (distinct.length > 1)
      throw new UserError(
        `${distinct.join(" and ")}: the grader's files are put into one folder; keep one of that name`,
      );
  }
  return graderOf(files);
}
