import { posix } from "node:path";
import type { Task } from "../contest/model.js";
import { readProgramFile } from "../contest/submissions/program-file.js";
import { UserError } from "../errors.js";
import { HEADER } from "../files/source-extensions.js";
import { graderBuildOf, type Texts } from "../run/languages/grader-builds.js";
import type { Language } from "../run/languages/language.js";
import { languageFor } from "../run/languages/languages.js";

const C_FAMILY = [".c", ".cpp"];

function isC({ extensions: [first = ""] }: Language): boolean {
  return C_FAMILY.includes(first);
}

/** The jury's texts for each language that a function-call task offers. */
export function loadGraders({ grader }: Task, languages: readonly Language[], warnings: string[]) {
  if (!grader) return undefined;
  const files = Array.from(grader.files, ([name, entry]) => {
    const language = languageFor(posix.extname(name), languages);
    return { name, entry, language, text: readProgramFile(entry).source };
  });
  const withSources = files.flatMap(({ language }) => language ?? []);
  const hasOnlyHeaders = !withSources.some(isC) && files.some(({ name }) => HEADER.test(name));
  const withHeaders = hasOnlyHeaders ? C_FAMILY.flatMap((extension) => languageFor(extension, languages) ?? []) : [];
  const graders = new Map<Language, Texts>();
  for (const language of [...withSources, ...withHeaders].filter(graderBuildOf)) {
    const own = files.filter((file) => (file.language ?? language) === language);
    const needed = own.filter(({ name }) => isC(language) || !HEADER.test(name));
    graders.set(language, Object.fromEntries(needed.map(({ name, text }) => [name, text])));
  }
  const supported = "a grader can be in C, C++, Pascal, Python or Java";
  if (graders.size === 0) throw new UserError(`${files.map(({ entry }) => entry.path).join(", ")}: ${supported}`);
  for (const { entry, language } of files)
    if (language && !graders.has(language))
      warnings.push(`${entry.path} is not used, so ${language.name} gets CE; ${supported}`);
  return graders;
}
