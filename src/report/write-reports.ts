import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  lstatSync,
  openSync,
  readdirSync,
  readSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { causeOf, UserError } from "../errors.js";
import { type OutputFile, writeAtomically } from "../files/atomic.js";
import type { Report } from "../grade/report.js";
import { FORMATS, type FormatName } from "./formats/formats.js";

function isOurs(path: string, format: FormatName): boolean {
  try {
    if (!lstatSync(path).isFile()) return false;
    const start = Buffer.alloc(512);
    const descriptor = openSync(path, "r");
    const length = readSync(descriptor, start);
    closeSync(descriptor);
    return length === 0 || FORMATS[format].isOurs(start.toString("utf8", 0, length));
  } catch {
    return false;
  }
}

function refuseForeign(out: string, path: string, format: FormatName): void {
  const target = join(out, path).replace(/\/$/, "");
  const existing = lstatSync(target, { throwIfNoEntry: false });
  if (!existing || (path.endsWith("/") ? existing.isDirectory() : isOurs(target, format))) return;
  throw new UserError(
    `${target} was not written by snake-judge, so it is left alone; move it, or choose another --out`,
  );
}

/** Finds out before the grading, not after it, that the reports have nowhere to go. */
export function checkDestination(out: string, formats: readonly FormatName[]): void {
  try {
    let existing = resolve(out);
    while (!existsSync(existing)) existing = dirname(existing);
    if (!statSync(existing).isDirectory()) throw new UserError(`${existing} is a file, not a folder`);
    accessSync(existing, constants.W_OK | constants.X_OK);
  } catch (error) {
    throw new UserError(`${out}: cannot write there: ${causeOf(error)}`);
  }
  for (const format of formats) for (const path of FORMATS[format].paths) refuseForeign(out, path, format);
}

/** Pages of contestants who are no longer in the contest would otherwise be handed out with the rest. */
function removeStalePages(out: string, format: FormatName, written: ReadonlySet<string>): void {
  for (const folder of FORMATS[format].paths.filter((path) => path.endsWith("/") && existsSync(join(out, path)))) {
    for (const name of readdirSync(join(out, folder))) {
      const path = join(out, folder, name);
      if (name.endsWith(".html") && !written.has(folder + name) && isOurs(path, format)) rmSync(path);
    }
  }
}

/** Returns where each format went. */
export async function writeReports(report: Report, out: string, formats: readonly FormatName[]): Promise<string[]> {
  checkDestination(out, formats);
  const reporters = await Promise.all(formats.map(async (format) => ({ format, ...(await FORMATS[format].load()) })));
  function* files(): Generator<OutputFile> {
    for (const { format, render } of reporters) {
      for (const file of render(report)) {
        refuseForeign(out, file.path, format);
        yield file;
      }
    }
  }
  const written = new Set(writeAtomically(out, files()));
  for (const format of formats) removeStalePages(out, format, written);
  return formats.flatMap((format) => FORMATS[format].paths.map((path) => join(out, path)));
}
