import { UserError } from "../../../errors.js";
import type { Entry } from "../../../files/entry.js";
import { count, listSome } from "../../../text.js";
import { type Listing, peek } from "../layouts/layout.js";
import { LIST, type Listed, readLists } from "./domjudge-lists.js";
import type { Dump, Upload } from "./dump.js";

const SAVED_SOURCE =
  /^c\d+\.s(?<attempt>\d+)\.(?<person>[^.]+)\.(?:p(?=\d+\.))?(?<problem>[^.]+)\.[^.]+\.\d+\.(?<name>.+)$/;
const DOWNLOAD = /^s(\d+)\.zip$/;
const FOLDER = "submissions";

const findFilesZip = (folder: Entry, listing: Listing) =>
  peek(folder, listing).find(({ name }) => name === "files.zip");

/** By submission: sN.zip as the API names it, or submissions/N/files.zip as export-contest saves it. */
function findArchives(listing: Listing): Map<string, Entry> {
  if (!listing.entries.some(({ name }) => name === LIST)) return new Map();
  const found = listing.entries.flatMap((entry): (readonly [string | undefined, Entry | undefined])[] =>
    entry.name === FOLDER
      ? peek(entry, listing).map((folder) => [folder.name, findFilesZip(folder, listing)] as const)
      : [[DOWNLOAD.exec(entry.name)?.[1], entry] as const],
  );
  return new Map(found.flatMap(([id, entry]) => (id && entry ? [[id, entry] as const] : [])));
}

/** Grading an earlier attempt, or none, in place of a missing one would give a wrong score. */
function refuseGaps(listed: readonly Listed[], archives: ReadonlyMap<string, Entry>, { folder }: Listing): void {
  const last = new Map(listed.map(({ id, person, problem }) => [`${person}/${problem}`, id]));
  const missing = [...last.values()].filter((id) => !archives.has(id));
  if (missing.length === 0) return;
  throw new UserError(
    `${folder.path}: ${LIST} lists ${count(missing.length, "last attempt")} with no ${FOLDER}/ID/files.zip: ${listSome(missing)}; DOMjudge's export-contest may fetch only the first 10, so fetch the rest, or take them out of the list`,
  );
}

function readListed(listing: Listing): Upload[] {
  const archives = findArchives(listing);
  if (archives.size === 0) return [];
  const listed = readLists(listing);
  const ids = new Set(listed.map(({ id }) => id));
  for (const [id, { name }] of archives) {
    const shown = DOWNLOAD.test(name) ? name : `${FOLDER}/${id}`;
    if (!ids.has(id))
      throw new UserError(`${listing.folder.path}/${LIST}: it does not say whose ${shown} is; fetch the list again`);
  }
  const isExport = listing.entries.some(({ name }) => name === FOLDER);
  const inTime = listed.filter(({ isLate }) => !isLate);
  if (isExport) refuseGaps(inTime, archives, listing);
  const isNumbered = listed.every(({ id }) => /^\d+$/.test(id));
  return listed.flatMap(({ id, person, displayName, problem, isLate, isHidden }, index) => {
    const entry = archives.get(id);
    const name = isExport ? `${id}/${entry?.name}` : `s${id}.zip`;
    const attempt = BigInt(isNumbered ? id : index);
    return entry ? { entry, id: person, person, displayName, name, problem, attempt, isLate, isHidden } : [];
  });
}

export const domjudge: Dump = {
  name: "domjudge",
  description: "DOMjudge's export",
  isUnmistakable: true,
  ownFiles: /^submissions$|\.(nd)?json$/,
  read: (listing) => [
    ...readListed(listing),
    ...listing.entries.flatMap((entry) => {
      const { person, problem, attempt = 0, name = "" } = SAVED_SOURCE.exec(entry.name)?.groups ?? {};
      return person ? { entry, id: person, person, name, problem, attempt: BigInt(attempt) } : [];
    }),
  ],
  warn(uploads) {
    const late = uploads.filter(({ isLate }) => isLate).map(({ name }) => name);
    const hidden = [...new Set(uploads.filter(({ isHidden }) => isHidden).map(({ person }) => person))];
    return [
      late.length > 0 ? `handed in after the contest's end, so not graded: ${listSome(late)}` : [],
      hidden.length > 0
        ? `hidden on DOMjudge's scoreboard, but graded here unless --exclude names them: ${listSome(hidden)}`
        : [],
    ].flat();
  },
};

/** Without the list, nothing tells these from the archives of pupils whose numbers begin with an s. */
export function warnOfUnlisted(listing: Listing): string[] {
  const { entries } = listing;
  if (entries.length < 2) return [];
  if (entries.every(({ name }) => /^s[1-9]\d{0,4}\.zip$/.test(name)))
    return [`each sN.zip is taken for one contestant; if they are DOMjudge's submissions, put its ${LIST} beside them`];
  return entries.every((entry) => findFilesZip(entry, listing))
    ? [
        `each folder is taken for one contestant; if they are DOMjudge's submissions, give the folder that holds its ${LIST}`,
      ]
    : [];
}
