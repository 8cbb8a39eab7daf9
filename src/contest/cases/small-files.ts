import { fileError, UserError } from "../../errors.js";
import { decodeCode, isUnicode } from "../../files/decode.js";
import type { Entry } from "../../files/entry.js";

export const SMALL_FILE_BYTES = 64 * 1024;

export function refuseLarge(path: string): never {
  throw new UserError(`${path}: the file is larger than 64 KiB, far more than any case, answer or setting needs`);
}

/** Reads one of the organiser's small files. */
export function readSmallFile(entry: Entry): Buffer {
  let bytes: Buffer | undefined;
  try {
    bytes = entry.read(SMALL_FILE_BYTES);
  } catch (error) {
    throw fileError(entry.path, error);
  }
  return bytes ?? refuseLarge(entry.path);
}

export function describeEncoding({ path }: Entry): string {
  return `${path} is not UTF-8, so it was read as GBK or Latin-1; if its text looks wrong, save it as UTF-8`;
}

export function readSettingsText(file: Entry, warnings: string[]): string {
  const bytes = readSmallFile(file);
  const text = decodeCode(bytes);
  if (!isUnicode(bytes) && /\P{ASCII}/u.test(text)) warnings.push(describeEncoding(file));
  return text;
}

/** The top-level keys of a suite.yaml, for choices that must be made before it can be read. */
export async function peekKeys(file: Entry): Promise<string[]> {
  const { keysOf } = await import("../yaml.js");
  return keysOf(decodeCode(readSmallFile(file)));
}

export function listFolder(folder: Entry): Entry[] {
  try {
    return folder.list();
  } catch (error) {
    throw fileError(folder.path, error);
  }
}

/** Follows a path below a folder. Letter case matters only where it has to. */
export function findBelow(folder: Entry, path: string): Entry | undefined {
  const steps = path
    .normalize("NFC")
    .split(/[\\/]/)
    .filter((step) => step !== "" && step !== ".");
  return steps.reduce<Entry | undefined>((parent, step) => {
    const inside = parent?.kind === "folder" ? listFolder(parent) : [];
    return (
      inside.find(({ name }) => name === step) ?? inside.find(({ name }) => name.toLowerCase() === step.toLowerCase())
    );
  }, folder);
}
