import { readProgramFile } from "../contest/submissions/program-file.js";
import { UserError } from "../errors.js";
import { openPath } from "../files/disk.js";
import type { Entry } from "../files/entry.js";
import type { Program } from "../run/executor.js";
import type { Language } from "../run/languages/language.js";
import { languageFor } from "../run/languages/languages.js";

/** Reads a program that the user named, on the command line or in a settings file. */
export function loadProgram(file: string | Entry, languages: readonly Language[]): Program {
  const entry = typeof file === "string" ? openPath(file, "follow") : file;
  const { extension, source } = readProgramFile(entry);
  const language = languageFor(extension, languages);
  if (language) return { language, source, extension };
  const known = new Set(languages.flatMap(({ extensions }) => extensions));
  throw new UserError(`${entry.path}: expected a source file, ending in one of ${[...known].join(" ")}`);
}
