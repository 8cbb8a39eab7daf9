import { type Entry, splitName } from "../../../files/entry.js";
import { type Grader, graderOf } from "../../grader.js";
import { isSource } from "../reading/checkers.js";
import { type Package, refuse } from "../reading/package.js";

/** The folders of include/ that can be built here. */
const LANGUAGES = ["c", "cpp", "java", "pascal", "python3"];

/** A source keeps its own name there, so only the driver's import can tell which name is expected. */
function findModule(pack: Package, files: readonly Entry[]): string | undefined {
  const python = files.filter(({ name }) => name.endsWith(".py")).map((file) => pack.peek(file));
  const imported = python.flatMap((text) => Array.from(text.matchAll(/^(?:import|from) +(\w+)/gm), ([, name]) => name));
  const headers = files.filter(({ name }) => name.endsWith(".h")).map(({ name }) => splitName(name).stem);
  return [pack.root.name, ...headers].find((name) => imported.includes(name));
}

function isDriver(pack: Package, file: Entry): boolean {
  const isNamed = /^(grader|driver|main|__main__)$/i.test(splitName(file.name).stem);
  return isSource(file) && (isNamed || /\b(int|void)\s+main\s*\(/.test(pack.peek(file)));
}

/** The drivers in include/, each with the other files of its language's folder. */
export function readInclude(pack: Package): Grader | undefined {
  const files = new Map<string, Entry>();
  for (const folder of pack.list(pack.find("include"))) {
    const inside = pack.list(folder);
    if (inside.length === 0) continue;
    const place = `${folder.path}: it`;
    if (folder.name === "default") refuse(place, "a task with included files for every language");
    if (inside.some(({ kind }) => kind === "folder")) refuse(place, "a task with included folders");
    if (!inside.some((file) => isDriver(pack, file))) refuse(place, "a task with included files and no driver");
    if (!LANGUAGES.includes(folder.name)) {
      pack.warn(`${folder.path} is not used; included files can be in ${LANGUAGES.join(", ")}`);
      continue;
    }
    for (const file of inside) {
      const other = files.get(file.name);
      if (other && !pack.bytes(other).equals(pack.bytes(file)))
        refuse(`${file.path}: it`, "a task whose languages include different files of one name");
      files.set(file.name, file);
    }
  }
  const all = [...files.values()];
  const hasFolders = pack.list(pack.find("include")).some((folder) => pack.list(folder).length > 0);
  if (all.length === 0 && hasFolders)
    refuse(`${pack.root.path}/include: it`, "a task with drivers in no language that can have one here");
  return all.length > 0 ? { ...graderOf(all), sourceName: findModule(pack, all) } : undefined;
}
