import type { Files } from "../sandbox/launch.js";

const COMMENTS_AND_LITERALS =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"""[\s\S]*?(?:"""|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/g;
const TOKENS = /[{};]|[\p{L}\p{N}\p{M}_$]+/gu;
const TYPE_KEYWORDS = new Set(["class", "enum", "interface", "record"]);
// How a class file spells the name and the signature of a main method.
const MAIN_NAME = Buffer.from("\x01\x00\x04main");
const MAIN_SIGNATURE = Buffer.from("([Ljava/lang/String;)V");

/** javac insists that a file is named after its public class. */
export function publicClassOf(source: string): string | undefined {
  let depth = 0;
  let isPublic = false;
  let previous = "";
  for (const [token] of source.replace(COMMENTS_AND_LITERALS, " ").matchAll(TOKENS)) {
    if (token === "{") depth++;
    else if (token === "}") depth--;
    else if (depth === 0 && isPublic && TYPE_KEYWORDS.has(previous)) return token.length <= 60 ? token : undefined;
    else if (depth === 0 && token === "public") isPublic = true;
    previous = token;
  }
  return undefined;
}

/** The compiled class to start: one of that source's with a main method, the public class or Main for choice. */
export function mainClassOf(files: Files, sourceFile: string): string | undefined {
  const publicClass = sourceFile.replace(/\.[^.]*$/, "");
  // A class names its source, unless the compiler was told to leave that out.
  const own = [...files].filter(([, bytes]) => bytes.includes(sourceFile));
  const classesWith = (...marks: Buffer[]) =>
    (own.length > 0 ? own : [...files])
      .filter(([path, bytes]) => path.endsWith(".class") && marks.every((mark) => bytes.includes(mark)))
      .map(([path]) => path.slice("build/".length, -".class".length).replaceAll("/", "."))
      .sort();
  // Newer Javas also start a main method that takes no arguments.
  const candidates =
    [classesWith(MAIN_NAME, MAIN_SIGNATURE), classesWith(MAIN_NAME)].find(({ length }) => length > 0) ?? [];
  const named = (name: string) => candidates.find((candidate) => candidate.split(".").at(-1) === name);
  return named(publicClass) ?? named("Main") ?? candidates[0];
}
