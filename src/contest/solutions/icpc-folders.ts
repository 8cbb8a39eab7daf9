import { sortNaturally } from "../../collections.js";
import type { Entry } from "../../files/entry.js";
import { listSome, quote } from "../../text.js";
import type { Package } from "../judges/reading/package.js";
import type { Task } from "../model.js";
import {
  CURRENT_FOLDERS,
  CURRENT_MARGINS,
  DOMJUDGE_RESULTS,
  LEGACY_FOLDERS,
  LEGACY_MARGINS,
  lookUp,
} from "./labels.js";
import type { JurySolutions, Margins, Solution } from "./solution.js";
import { readRules } from "./submissions-yaml.js";

const RULES_FILE = "submissions.yaml";
/** In these, DOMjudge ignores what a source says of itself. */
const OFFICIAL_FOLDERS = ["accepted", "wrong_answer", "time_limit_exceeded", "run_time_error"];
const ANNOTATION = /@EXPECTED_(?:RESULTS|SCORE)@: (.*)/i;

function toLabel(text: string): string {
  return text.trim().toLowerCase().replaceAll("-", "_");
}

export function hasLabels(pack: Package, folder: Entry): boolean {
  const isLabel = ({ kind, name }: Entry) => kind === "folder" && lookUp(LEGACY_FOLDERS, toLabel(name));
  return pack.list(folder).some((entry) => entry.name === RULES_FILE || isLabel(entry));
}

/** A folder that has no problem.yaml states no version, and so is legacy. */
async function readVersion(pack: Package) {
  const problem = (await pack.settings(pack.find("problem.yaml"))).untracked();
  const isLegacy = (problem.get("problem_format_version").text() ?? "legacy").startsWith("legacy");
  const usual = isLegacy ? LEGACY_MARGINS : CURRENT_MARGINS;
  const limits = problem.get("limits");
  const multipliers = limits.get("time_multipliers");
  const factor = (key: string, legacyKey: string) => multipliers.get(key).number() ?? limits.get(legacyKey).number();
  const margins: Margins = {
    aboveAccepted: factor("ac_to_time_limit", "time_multiplier") || usual.aboveAccepted,
    belowTooSlow: factor("time_limit_to_tle", "time_safety_margin") || usual.belowTooSlow,
    resolution: limits.get("time_resolution").number() || usual.resolution,
  };
  return { folders: isLegacy ? LEGACY_FOLDERS : CURRENT_FOLDERS, margins };
}

function readAnnotation(source: Entry): string | undefined {
  const text = source.kind === "file" ? source.read(2 ** 20)?.toString("latin1") : undefined;
  return ANNOTATION.exec(text ?? "")?.[1]?.trim();
}

/** DOMjudge's way: a list of the results that will do, or a score. */
function fromResults(label: string): Pick<Solution, "label" | "requirements"> {
  if (/^\d+(\.\d+)?$/.test(label)) return { label, requirements: [{ score: [Number(label), Number(label)] }] };
  const results = label.split(",").map((result) => lookUp(DOMJUDGE_RESULTS, toLabel(result)));
  const isKnown = results.every(Boolean);
  return { label, requirements: isKnown ? [{ overall: results.flatMap((verdicts) => verdicts ?? []) }] : [] };
}

function pathBelowData(task: Task): Map<string, string> {
  const data = `${task.folder.path}/data/`;
  return new Map(
    task.cases.map(({ id, input: { path } }) => [id, path.startsWith(data) ? path.slice(data.length, -3) : id]),
  );
}

/** `pack` is the task's own folder, and `home` the one that has a folder for each label. */
export async function readIcpcFolders(pack: Package, home: Entry, task: Task): Promise<JurySolutions> {
  const { folders, margins } = await readVersion(pack);
  const rulesFile = pack.find(RULES_FILE, home);
  const settings = await pack.settings(rulesFile);
  const rules = readRules(settings, folders, pathBelowData(task));

  const readSolution = (folder: Entry, entry: Entry): Solution => {
    const file = `${folder.name}/${entry.name}`;
    // The grader's own files replace any copies of them.
    const inside = pack.list(entry).filter(({ name }) => !task.grader?.files.has(name));
    const source = inside.length === 1 && inside[0] ? inside[0] : entry;
    const name = toLabel(folder.name);
    const own = rules.filter(({ matches }) => matches(file));
    const usual = own.some(({ pattern }) => pattern === name) ? undefined : lookUp(folders, name);
    const stated = [...(usual ? [usual] : []), ...own.flatMap(({ requirements }) => requirements)];
    const annotation = OFFICIAL_FOLDERS.includes(name) ? undefined : readAnnotation(source);
    const domjudge = fromResults(annotation ?? folder.name);
    const requirements = annotation || stated.length === 0 ? [...stated, ...domjudge.requirements] : stated;
    const obstacle =
      (source.kind === "folder" && "it is a folder of several files, and only one is compiled") ||
      (own.some(({ language }) => language === "python2") && "it is Python 2") ||
      (requirements.length === 0 && `${quote(domjudge.label)} is no label that we know`);
    return { file, label: domjudge.label, source, requirements, obstacle: obstacle || undefined };
  };
  const listed = (folder: Entry) => sortNaturally(pack.list(folder), ({ name }) => name);
  const solutions = listed(home).flatMap((folder) => listed(folder).map((entry) => readSolution(folder, entry)));

  const warnings: string[] = [];
  const warn = (place: Entry | undefined, what: string, names: readonly string[]) =>
    place && names.length > 0 && warnings.push(`${place.path}: ${what}: ${listSome(names)}`);
  const loose = listed(home).filter((entry) => entry.kind !== "folder" && entry.name !== RULES_FILE);
  const idle = rules.filter(({ matches }) => !solutions.some(({ file }) => matches(file)));
  warn(
    home,
    "in no label's folder, so not run",
    loose.map(({ name }) => name),
  );
  warn(
    rulesFile,
    "these match no solution",
    idle.map(({ pattern }) => pattern),
  );
  warn(rulesFile, "not checked", settings.unreadKeys());
  return { solutions, margins, warnings };
}
