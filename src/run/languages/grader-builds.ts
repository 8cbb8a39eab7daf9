import { posix } from "node:path";
import { C_SOURCE, HEADER } from "../../files/source-extensions.js";
import type { Program } from "../executor.js";
import { publicClassOf } from "./java.js";
import type { Language } from "./language.js";
import { hasBuiltInCompile } from "./languages.js";
import { PYTHON_CHECK } from "./python-check.js";

export type Grader = NonNullable<Program["grader"]>;
export type Texts = Grader["files"];

/** How one language builds a source with the jury's files. They may call the source, or be a library that it calls. */
interface GraderBuild {
  /** The stem of the source's file, given the one that the task states. */
  readonly stem: (stated: string, files: Texts, source: string) => string;
  /** What differs from building the source alone, as `Sources` describes it. `texts` holds the source too. */
  readonly arrange: (
    grader: Grader,
    texts: Texts,
    language: Language,
  ) => { texts?: Texts; compiled?: string[]; start?: string; compile?: string[] };
  /** A source that defines nothing, to try the jury's files with. */
  readonly emptySource: (grader: Grader) => string;
  /** Whether the jury's files are compiled without sight of the source. */
  readonly isApart?: (grader: Grader) => boolean;
  /** A further file of the jury's, which puts a text before the source. */
  readonly wrap?: (prelude: string, sourceFile: string) => Texts;
}

const PYTHON_START = "__main__.py";
const PYTHON_CHECK_FILE = ".check.py";

export function stemOf(file: string): string {
  return posix.parse(file).name;
}

function namesOf(files: Texts, pattern: RegExp): string[] {
  return Object.keys(files).filter((name) => pattern.test(name));
}

function includedBy(files: Texts): string[] {
  const directives = Object.values(files).flatMap((text) => [...text.matchAll(/^[ \t]*#[ \t]*include[ \t]*"(.+?)"/gm)]);
  return directives.map(([, name = ""]) => posix.normalize(name));
}

function notIncluded(names: readonly string[], files: Texts): string[] {
  const included = includedBy(files);
  return names.filter((name) => !included.includes(name));
}

/** For a source whose name does not matter to the jury's files. */
function freeStem(wanted: string, files: Texts): string {
  const isTaken = Object.keys(files).some((name) => stemOf(name) === wanted);
  return isTaken ? freeStem(`${wanted}_`, files) : wanted;
}

const C: GraderBuild = {
  stem(stated, files) {
    const lacking = includedBy(files).filter((name) => C_SOURCE.test(name) && !Object.hasOwn(files, name));
    return lacking.map(stemOf).includes(stated) ? stated : freeStem("main", files);
  },
  arrange: ({ files, sourceFile }) => ({ compiled: notIncluded([...namesOf(files, C_SOURCE), sourceFile], files) }),
  emptySource: () => "",
  isApart: ({ files, sourceFile }) => namesOf(files, C_SOURCE).length > 0 && !includedBy(files).includes(sourceFile),
  wrap: (prelude, sourceFile) => ({ [`prelude-${sourceFile}`]: `${prelude}\n#include "${sourceFile}"\n` }),
};

const CPP: GraderBuild = {
  ...C,
  // No compiler would see headers that come without a source. They may count on what the source has included before them.
  emptySource({ files }) {
    if (namesOf(files, C_SOURCE).length > 0) return "";
    const includes = notIncluded(namesOf(files, HEADER), files).map((name) => `#include "${name}"\n`);
    return `#if __has_include(<bits/stdc++.h>)\n#include <bits/stdc++.h>\nusing namespace std;\n#endif\n${includes.join("")}`;
  },
};

/** Of the files that are not only included, the units or the others. */
function pascalFiles(files: Texts, areUnits: boolean): string[] {
  return namesOf(files, /\.(pas|pp)$/i).filter((name) => {
    const code = files[name]?.replace(/'.*?'|\{[^}]*\}|\(\*[\s\S]*?\*\)|\/\/.*/g, "") ?? "";
    const isIncluded = Object.values(files).some((text) =>
      text
        .match(/\{\$i\w* .*?\}/gi)
        ?.join()
        .includes(name),
    );
    return !isIncluded && /^\s*unit\b/i.test(code) === areUnits;
  });
}

const PASCAL: GraderBuild = {
  // Free Pascal finds a unit's file under its name in lower case, however "uses" spells it.
  stem: (stated, files) => (pascalFiles(files, false).length > 0 ? stated.toLowerCase() : freeStem("main", files)),
  arrange: ({ files, sourceFile }) => ({ compiled: [pascalFiles(files, false)[0] ?? sourceFile] }),
  emptySource({ files, sourceFile }) {
    const units = pascalFiles(files, true).map(stemOf);
    const uses = units.length > 0 ? `uses ${units.join(", ")};` : "";
    const isUnit = pascalFiles(files, false).length > 0;
    return isUnit ? `unit ${stemOf(sourceFile)}; interface implementation ${uses} end.\n` : `${uses} begin end.\n`;
  },
};

function importsModule(text: string, file: string): boolean {
  const imports = text.match(/(^|[;:])[ \t]*(import [^#\n]*|from +\S+(?= +import))|(import_module|__import__)\(.*/gm);
  return imports?.some((statement) => statement.split(/[^\p{L}\p{N}_-]+/u).includes(stemOf(file))) ?? false;
}

/** Of the jury's modules, the first that no other imports. Where none imports the source, they are a library. */
function findPythonStart({ files, sourceFile }: Grader): string {
  const modules = namesOf(files, /\.py$/i);
  const isImported = (file: string) => modules.some((name) => name !== file && importsModule(files[name] ?? "", file));
  if (modules.includes(PYTHON_START)) return PYTHON_START;
  return (isImported(sourceFile) && modules.find((name) => !isImported(name))) || sourceFile;
}

const PYTHON: GraderBuild = {
  stem: (stated) => stated,
  arrange(grader, texts, language) {
    const [python = ""] = language.compile;
    const isBuiltIn = ["python", "pypy"].some((id) => hasBuiltInCompile(language, id));
    return {
      texts: { ...texts, [PYTHON_START]: texts[findPythonStart(grader)] ?? "", [PYTHON_CHECK_FILE]: PYTHON_CHECK },
      compiled: [grader.sourceFile, ...namesOf(grader.files, /\.py$/i)],
      compile: isBuiltIn ? [python, "-I", PYTHON_CHECK_FILE, "{source}"] : undefined,
      // Under -I, Python imports from the working folder only if that folder is what it runs.
      start: ".",
    };
  },
  emptySource: () => "",
};

function findJavaMain(files: Texts): string | undefined {
  return namesOf(files, /\.java$/).find((name) => /\bvoid\s+main\s*\(/.test(files[name] ?? ""));
}

const JAVA: GraderBuild = {
  stem: (_stated, files, source) => freeStem(publicClassOf(source) ?? "Main", files),
  arrange: ({ files, sourceFile }) => ({
    compiled: [...namesOf(files, /\.java$/), sourceFile],
    start: findJavaMain(files) ?? sourceFile,
  }),
  emptySource: () => "",
};

/** By the first extension, so that a language from suite.yaml is built like the built-in one that it replaces. */
const GRADER_BUILDS = new Map([
  [".c", C],
  [".cpp", CPP],
  [".pas", PASCAL],
  [".py", PYTHON],
  [".java", JAVA],
]);

export function graderBuildOf({ extensions: [first = ""] }: Language): GraderBuild | undefined {
  return GRADER_BUILDS.get(first);
}
