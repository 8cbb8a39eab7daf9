import { extensionsOf } from "../../files/source-extensions.js";

/** As much of a language as it takes to tell code from comments and text. Each is a list of patterns. */
export interface Dialect {
  /** Comments, and the lines that only bring in libraries. */
  readonly ignored: readonly RegExp[];
  readonly strings: readonly RegExp[];
  readonly ignoresCase?: boolean;
  /** How a function's body is marked, where unused functions can be told. */
  readonly bodies?: "braces" | "indentation";
}

const SLASH_COMMENTS = [/\/\/.*/, /\/\*[\s\S]*?(?:\*\/|$)/];
const DOUBLE_QUOTED = /"(?:[^"\\\n]|\\[\s\S])*"?/;
const SINGLE_QUOTED = /'(?:[^'\\\n]|\\[\s\S])*'?/;
/** A lone apostrophe is one of Rust's lifetimes. */
const CHARACTER = /'(?:[^'\\\n]|\\.[^'\n]{0,9})'/;
const BACKQUOTED = /`[^`]*`?/;

const C_LIKE: Dialect = {
  ignored: [
    ...SLASH_COMMENTS,
    /#\s*if\s+0\b[\s\S]*?(?:#\s*(?:endif|else)|$)/,
    /#(?:.*\\\n)*(?:(?!\/\*).)*/,
    /(?:using|typedef|use)\s[^;\n=(]*(?:=[^;\n]*)?;/,
    /import\s*\([^)]*\)|(?:import|package)\s[^;\n]*/,
    /std\s*::/,
  ],
  strings: [/R"\([\s\S]*?(?:\)"|$)/, DOUBLE_QUOTED, CHARACTER, BACKQUOTED],
  bodies: "braces",
};

const JAVASCRIPT: Dialect = {
  ignored: [...SLASH_COMMENTS, /#!.*/, /import\s[^;\n]*/],
  strings: [DOUBLE_QUOTED, SINGLE_QUOTED, BACKQUOTED],
  bodies: "braces",
};

const PYTHON: Dialect = {
  ignored: [/#.*/, /[rR]?(?:"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$))/, /(?:from\s+\S+\s+)?import\s[^;\n]*/, /\\\n/],
  strings: [/[bfrBFR]{0,2}"(?:[^"\\\n]|\\[\s\S])*"?/, /[bfrBFR]{0,2}'(?:[^'\\\n]|\\[\s\S])*'?/],
  bodies: "indentation",
};

const PASCAL: Dialect = {
  ignored: [/\/\/.*/, /\{[^}]*\}?/, /\(\*[\s\S]*?(?:\*\)|$)/, /(?:program|uses)\s[^;]{0,200};/, /(?:begin|end)\b/],
  strings: [/(?:'[^'\n]*'?)+/],
  ignoresCase: true,
};

const SCRIPT: Dialect = { ignored: [/#.*/], strings: [DOUBLE_QUOTED, SINGLE_QUOTED] };
const DASHES: Dialect = { ignored: [/--.*/, /\{-[\s\S]*?(?:-\}|$)/], strings: [DOUBLE_QUOTED, CHARACTER] };

/** By the id of a language, or an extension. */
const DIALECTS: readonly [Dialect, string[]][] = [
  [PYTHON, ["python", "pypy", ...extensionsOf("Python")]],
  [PASCAL, ["pascal", ...extensionsOf("Pascal", "Delphi", "Lazarus")]],
  [JAVASCRIPT, ["javascript", ...extensionsOf("JavaScript", "TypeScript", "PHP")]],
  [SCRIPT, [".sh", ...extensionsOf("Ruby", "Perl", "R", "Julia", "Nim")]],
  [DASHES, extensionsOf("Haskell", "Lua")],
];

/** C, C++, Java, Rust and Go are read alike, and so is any language that is not known here. */
export function dialectOf(language = "", file = ""): Dialect {
  const wanted = [language, file.replace(/^.*\./, "").toLowerCase()];
  const isWanted = (name: string) => wanted.includes(name.replace(".", ""));
  return DIALECTS.find(([, names]) => names.some(isWanted))?.[0] ?? C_LIKE;
}
