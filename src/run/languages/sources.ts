import type { Program } from "../executor.js";
import { mentions } from "./commands.js";
import { graderBuildOf } from "./grader-builds.js";
import { publicClassOf } from "./java.js";

/** How a program's texts are handed to its language's commands. */
export interface Sources {
  /** By file name. */
  readonly texts: Readonly<Record<string, string>>;
  /** What {source} stands for in the compile command. */
  readonly compiled: readonly string[];
  /** What it stands for in the run command. For {class}, the file that holds main. */
  readonly start: string;
  /** In place of the language's own command. */
  readonly compile?: readonly string[];
}

/** Node goes by the extension, and `node --check` passes a .js module without reading it to the end. */
function extensionFor({ language, source, extension = "" }: Program): string {
  const [usual = ""] = language.extensions;
  if (/^\.[mc]js$/i.test(extension)) return extension.toLowerCase();
  const isModule = usual === ".js" && /^import[ {*"']+[^( ]/m.test(source) && !source.includes("require(");
  return isModule ? ".mjs" : usual;
}

export function arrangeSources(program: Program): Sources {
  const { language, source, headers, grader } = program;
  const stem = mentions(language.run, "class") ? (publicClassOf(source) ?? "Main") : "main";
  const name = grader?.sourceFile ?? stem + extensionFor(program);
  const alone = { texts: { ...headers, ...grader?.files, [name]: source }, compiled: [name], start: name };
  return { ...alone, ...(grader && graderBuildOf(language)?.arrange(grader, alone.texts, language)) };
}
