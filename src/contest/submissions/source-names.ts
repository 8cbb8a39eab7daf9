import { ARCHIVE_EXTENSION, type Entry } from "../../files/entry.js";
import { languageNameOf } from "../../files/source-extensions.js";
import { type Naming, splitSourceName, type TaskNaming } from "./naming.js";

/** Stems that say what a file is, not whose it is. */
export const GENERIC_STEM = /^(main|solution|sol|solve|solver|program|answer|__main__)$/i;

/** Scripts that make or check data, and so solve nothing. */
export const TOOL_STEM =
  /^(gen|generate|generator|rand|random|data|make|maker|mkdata|check|checker|chk|spj|verify|validate|validator|judge|grader|compare|cmp|duipai|stress|setup|conftest|helpers?|utils?|__init__)([-_ ].*|\d*)$|^test_|[-_.](tests?|spec|gen)$/i;
/** Programs that may solve the task, but are not the one meant where there is another. */
const SPARE_STEM = /^(brute|bruteforce|bf|baoli|naive|run|runner|tests?)([-_ ].*|\d*)$|[-_.](brute|bf)$/i;
const TEST_FOLDER = /(^|\/)(tests?|__tests__|spec)\//i;

/** Folders that tools fill with other people's code. */
export const TOOL_FOLDER =
  /^(\.?venv|\.env|site-packages|node_modules|CMakeFiles|cmake-build-.*|\.github|\.devcontainer|\.gradle|\.tox|\.\w+_cache|\.ipynb_checkpoints)$/i;

const NO_SOURCE =
  /^(\.(in|out|ans|txt|log|md|exe|o|obj|class|jar|pyc|h|hpp|pdf|docx?|odt|rtf|xlsx?|pptx?|csv|html?|xml|json|ya?ml|png|jpe?g|gif|cdf|cbp|dev|sln|vcxproj|iml|layout|gz|\d+))?$/;

/** In any language, set up or not. A file that is named after a task may be in one that we have never heard of. */
export function isSourceName(name: string, naming: Naming): boolean {
  const { stem, extension } = splitSourceName(name);
  if (naming.extensions.has(extension)) return true;
  if (ARCHIVE_EXTENSION.test(name)) return false;
  return (
    !NO_SOURCE.test(extension) && (languageNameOf(extension) !== undefined || naming.taskCalled(stem) !== undefined)
  );
}

export function isSource(entry: Entry, naming: Naming): boolean {
  return entry.kind !== "folder" && isSourceName(entry.name, naming);
}

/** Whether it is named after a task or a case, or like main.cpp, and so not after a person. */
export function isNamedForContent(name: string, naming: Naming): boolean {
  const stem = ARCHIVE_EXTENSION.test(name) ? name.replace(ARCHIVE_EXTENSION, "") : stemOf(name);
  return GENERIC_STEM.test(stem) || naming.taskCalled(stem) !== undefined || naming.matchOutput(name).length > 0;
}

export function stemOf(name: string): string {
  return splitSourceName(name).stem;
}

/** A generator, checker, test or the like, by the names that people give those. */
export function isHelper(path: string, stem: string): boolean {
  return TOOL_STEM.test(stem) || SPARE_STEM.test(stem) || TEST_FOLDER.test(path);
}

/** Says how to set up the file's language, unless the task has it. */
export function describeMissingLanguage(name: string, task: TaskNaming): string | undefined {
  const { extension } = splitSourceName(name);
  if (task.extensions.has(extension)) return undefined;
  const language = languageNameOf(extension);
  const what = language ? `${language} (${extension}) is not set up` : `no language is set up for ${extension} files`;
  return `${what}; add it under "languages" in suite.yaml, with "extensions: [${extension}]" and its "compile" and "run" commands`;
}
