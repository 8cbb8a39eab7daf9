import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Entry } from "../../files/entry.js";
import { listSome } from "../../text.js";
import { listFolder } from "../cases/small-files.js";
import type { RawContest } from "../model.js";
import { findContestAbove } from "./parts/lemon-folder.js";
import type { Format } from "./reading/package.js";

export { findOwnCases } from "./parts/lemon-folder.js";

/** A format's own file is loaded only when a folder holds a file with one of its names. */
const FORMATS: readonly Format[] = [
  { name: "LemonLime", files: /\.cdf$/i, load: () => import("./lemon.js") },
  { name: "Hydro", files: /^config\.(ya?ml|ini)$/i, load: () => import("./hydro.js") },
  { name: "Hydro export", files: /^problem\.yaml$/i, load: () => import("./hydro-export.js") },
  { name: "SYZOJ", files: /^(data\.ya?ml|spj_\w+\.\w+)$/i, load: () => import("./syzoj.js") },
  { name: "LibreOJ", files: /^(config|data|judge(.?info)?)\.ya?ml$/i, load: () => import("./libreoj.js") },
  { name: "Luogu", files: /^config\.ya?ml$/i, load: () => import("./luogu.js") },
  { name: "UOJ", files: /^problem\.conf$/i, load: () => import("./uoj.js") },
  { name: "ICPC", files: /^(problem\.yaml|domjudge-problem\.ini)$/i, load: () => import("./icpc.js") },
  { name: "CMS", files: /^task\.yaml$/i, load: () => import("./cms.js") },
  { name: "Polygon", files: /^problem\.xml$/i, load: () => import("./polygon.js") },
  { name: "DMOJ", files: /^init\.ya?ml$/i, load: () => import("./dmoj.js") },
];

/** Settings that mean something only inside a package. */
const INNER_SETTINGS = /^(testdata\.yaml|test_group\.yaml|\.timelimit)$/i;

/** The folders in which packages keep their cases, and the settings that then lie above. */
const SETTINGS_ABOVE = new Map([
  ["data", ["problem.yaml", "domjudge-problem.ini"]],
  ["secret", ["../problem.yaml", "../domjudge-problem.ini"]],
  ["tests", ["problem.xml"]],
  ["input", ["task.yaml"]],
]);

export function isSettingsFile(name: string): boolean {
  // Windows hides the extension that Notepad adds.
  const bare = name.replace(/\.txt$/i, "");
  return INNER_SETTINGS.test(bare) || FORMATS.some(({ files }) => files.test(bare));
}

/** An empty config.yaml is common beside plain cases. Any other empty file may have lost its settings. */
function isEmptyConfig(file: Entry): boolean {
  try {
    return /^config\.ya?ml$/i.test(file.name) && file.read(4096)?.toString().replace(/#.*/g, "").trim() === "";
  } catch {
    return false;
  }
}

function describeUnread(paths: readonly string[]): string[] {
  const remedy = "settings count only where they fit a known format, and lie in the folder that is named";
  return paths.length > 0 ? [`not read as a judge's settings, so without effect: ${listSome(paths)}; ${remedy}`] : [];
}

function mayHoldSettings(entry: Entry): boolean {
  return entry.kind !== "folder" && isSettingsFile(entry.name) && !isEmptyConfig(entry);
}

/** Whether the file may be what makes its folder a package. */
export function opensPackage(entry: Entry): boolean {
  return mayHoldSettings(entry) && FORMATS.some(({ files }) => files.test(entry.name));
}

/** Names those of the unused files that look like a judge's settings. */
export function warnOfUnread(unused: readonly Entry[]): string[] {
  return describeUnread(unused.filter(mayHoldSettings).map(({ path }) => path));
}

/** Names the settings of a package of which the user has named only a part. */
export function warnOfSettingsAbove({ path }: Entry): string[] {
  const folder = resolve(path);
  const above = (SETTINGS_ABOVE.get(basename(folder)) ?? []).map((name) => join(dirname(folder), name));
  return describeUnread([...above.filter(existsSync), ...(findContestAbove(path)?.files ?? [])]);
}

/** Hydro exports each problem to a folder of its own. */
function holdsHydroProblems(top: readonly Entry[]): boolean {
  const first = top.find(({ kind }) => kind === "folder");
  const names = first ? listFolder(first).map(({ name }) => name) : [];
  return names.includes("problem.yaml") && names.includes("testdata");
}

interface PackageOptions {
  /** The folder, or its archive. */
  readonly path: string;
  /** What --cases names. Links may lead anywhere inside it. */
  readonly home: string;
  /** What --tasks names. */
  readonly tasks?: readonly string[];
}

/** Reads another judge's package, if the folder is one. */
export async function readPackage(root: Entry, { path, home, tasks }: PackageOptions): Promise<RawContest | undefined> {
  const top = listFolder(root);
  const lemon = findContestAbove(path);
  if (!top.some(mayHoldSettings) && !lemon && !holdsHydroProblems(top)) return undefined;
  const { readAnyFormat } = await import("./reading/read-any-format.js");
  return readAnyFormat(root, { formats: FORMATS, lemon, home, tasks, warnOfUnread });
}
