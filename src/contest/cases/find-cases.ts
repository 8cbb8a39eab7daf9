import { UserError } from "../../errors.js";
import { unzipContest } from "../../files/archives/archive.js";
import { type Entry, isArchive } from "../../files/entry.js";
import { isSettingsFile, opensPackage, warnOfSettingsAbove, warnOfUnread } from "../judges/formats.js";
import type { CaseFiles, SuiteFile } from "../model.js";
import { EXPECTED_NAMES, FOLDER_INPUT, findSuiteSettings, pairFiles, SUITE_SETTINGS } from "./pair-files.js";
import { pairSides } from "./pair-sides.js";
import { listFolder } from "./small-files.js";

export interface FoundCases {
  readonly cases: CaseFiles[];
  readonly settings?: SuiteFile;
  readonly strays: Entry[];
  /** The settings of other judges that lie in folders below. */
  readonly foreignSettings: Entry[];
  readonly problems: string[];
  readonly warnings: string[];
}

const EXPECTED_COMPANION = /^(readme|licen[sc]e)\b|\.(ya?ml|md|desc|hint|png|svg|pdf)$/i;

/** Packing a folder, rather than its contents, adds a level that is no part of any case's id. */
function unwrapSuite(root: Entry): Entry {
  const [only, ...others] = listFolder(root);
  if (only?.kind !== "folder" || others.length > 0) return root;
  return listFolder(only).some((entry) => FOLDER_INPUT.test(entry.name)) ? root : only;
}

export async function openFolder(given: Entry): Promise<Entry> {
  if (isArchive(given)) return unwrapSuite(await unzipContest(given));
  if (given.kind === "folder") return given;
  throw new UserError(`${given.path}: expected a folder of cases, or an archive of one`);
}

/** Reads a folder that is no other judge's package. */
export function findCases(root: Entry, taskName?: string): FoundCases {
  const isWanted = ({ kind, name }: Entry, trail: readonly string[]) =>
    trail.length > 0 || kind === "folder" || !SUITE_SETTINGS.test(name);
  const { cases, unused, problems } = pairSides(root, pairFiles(root, { taskName, isWanted }));
  const settings = findSuiteSettings(root, problems);
  const strays = unused.filter(
    ({ name }) => SUITE_SETTINGS.test(name) || !(EXPECTED_COMPANION.test(name) || isSettingsFile(name)),
  );
  const warnings = [...warnOfUnread(unused), ...warnOfSettingsAbove(root)];
  if (cases.length === 0) problems.push(`${root.path}: no cases found; ${EXPECTED_NAMES}`);
  const foreignSettings = unused.filter((entry) => opensPackage(entry) && entry.path !== `${root.path}/${entry.name}`);
  return { cases, settings, strays, foreignSettings, problems, warnings };
}
