import { decodeCode } from "../../files/decode.js";
import type { Entry } from "../../files/entry.js";
import type { CheckerProgram } from "../checker-spec.js";
import type { Dialect } from "../dialects.js";
import { listFolder } from "./small-files.js";

const HEADER = /\.(h|hh|hpp|hxx|inc)$/i;
const SOURCE_BYTES = 2 ** 20;
const DEEPEST = 4;

/** A source that cannot be read is named when it is loaded. */
export function textOf(source: Entry): string {
  try {
    return decodeCode(source.read(SOURCE_BYTES) ?? Buffer.alloc(0));
  } catch {
    return "";
  }
}

/** The files whose names stand in a string of the text, with each folder on the way to them. */
function findNamed(folder: Entry, text: string, trail: readonly string[] = []): [string, Entry][] {
  const isNamed = ({ name }: Entry) =>
    [...`"'/`].some((before) => [...`"'/`].some((after) => text.includes(before + name + after)));
  return listFolder(folder)
    .filter(isNamed)
    .flatMap((entry): [string, Entry][] => {
      const path = [...trail, entry.name];
      if (entry.kind === "folder") return path.length < DEEPEST ? findNamed(entry, text, path) : [];
      return entry.kind === "file" && !HEADER.test(entry.name) ? [[path.join("/"), entry]] : [];
    });
}

export function headersIn(folder: Entry): Entry[] {
  return listFolder(folder).filter(({ kind, name }) => kind === "file" && HEADER.test(name));
}

/** A checker program, with what lies beside it. */
export function checkerIn(
  folder: Entry,
  source: Entry,
  protocol: CheckerProgram["protocol"],
  dialect: Dialect,
): CheckerProgram {
  const headers = headersIn(folder);
  const dataFiles = new Map(findNamed(folder, textOf(source)).filter(([, { path }]) => path !== source.path));
  return { kind: "program", protocol, dialect, source, headers, dataFiles, folder };
}
