/** The languages that people hand in, whether or not they are set up. The usual extension comes first. */
const SOURCE_EXTENSIONS = {
  Ada: [".adb"],
  BASIC: [".bas"],
  C: [".c"],
  "C#": [".cs"],
  "C++": [".cpp", ".cc", ".cxx", ".c++"],
  Clojure: [".clj"],
  D: [".d"],
  Dart: [".dart"],
  Delphi: [".dpr"],
  Elixir: [".ex", ".exs"],
  Erlang: [".erl"],
  "F#": [".fs", ".fsx"],
  Fortran: [".f90", ".f95"],
  Go: [".go"],
  Groovy: [".groovy"],
  Haskell: [".hs"],
  Java: [".java"],
  JavaScript: [".js", ".cjs", ".mjs"],
  Julia: [".jl"],
  Jupyter: [".ipynb"],
  Kotlin: [".kt", ".kts"],
  Lazarus: [".lpr"],
  Lisp: [".lisp"],
  Lua: [".lua"],
  Nim: [".nim"],
  OCaml: [".ml"],
  Pascal: [".pas", ".pp"],
  Perl: [".pl"],
  PHP: [".php"],
  Python: [".py"],
  "Python for Windows": [".pyw"],
  R: [".r"],
  Racket: [".rkt"],
  Ruby: [".rb"],
  Rust: [".rs"],
  Scala: [".scala"],
  Scheme: [".scm"],
  Swift: [".swift"],
  TypeScript: [".ts"],
  "Visual Basic": [".vb"],
  Zig: [".zig"],
} satisfies Record<string, string[]>;

type LanguageName = keyof typeof SOURCE_EXTENSIONS;

const NAMES = new Map(
  Object.entries(SOURCE_EXTENSIONS).flatMap(([name, extensions]) => extensions.map((each) => [each, name] as const)),
);

/** Takes the extension in lower case, with its dot. */
export function languageNameOf(extension: string): string | undefined {
  return NAMES.get(extension);
}

export function extensionsOf(...languages: LanguageName[]): string[] {
  return languages.flatMap((language) => SOURCE_EXTENSIONS[language]);
}

/** The name of a source of C or C++. */
export const C_SOURCE = /\.(c|cc|cpp|cxx|c\+\+)$/i;

/** The name of a header of C or C++. */
export const HEADER = /\.(h|hh|hpp|hxx)$/i;
