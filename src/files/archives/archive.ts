import { fileError, UserError } from "../../errors.js";
import { MIB } from "../content.js";
import { ARCHIVE_EXTENSION, type Entry, isArchive } from "../entry.js";
import { ArchiveBudget, type ArchiveLimits, PackedFolder } from "../packed.js";

const WHOLE_CONTEST: ArchiveLimits = { entries: 500_000, unpackedMib: 8192, packedMib: 1024 };
const ONE_CONTESTANT: ArchiveLimits = { entries: 10_000, unpackedMib: 256, packedMib: 256 };

const loadZip = async () => (await import("./zip.js")).readZip;
const loadTar = async () => (await import("./tar.js")).readTar;
const READERS = new Map([
  [".zip", loadZip],
  [".tar", loadTar],
  [".tar.gz", loadTar],
  [".tgz", loadTar],
]);

/** For all the archives of one contestant together. */
export function contestantBudget(): ArchiveBudget {
  return new ArchiveBudget(ONE_CONTESTANT);
}

/** Opens an archive as a folder. Errors give the cause alone; the caller names the file. */
export async function openArchive(file: Entry, budget: ArchiveBudget): Promise<PackedFolder> {
  const stem = file.name.replace(ARCHIVE_EXTENSION, "");
  const extension = file.name.slice(stem.length).toLowerCase();
  const load = READERS.get(extension);
  if (!load) throw new UserError(`${extension} archives are not opened; unpack it, or pack it again as a zip`);
  const { packedMib } = budget.limits;
  const bytes = file.read(packedMib * MIB);
  if (!bytes) throw new UserError(`it is larger than the limit of ${packedMib} MiB`);
  const root = new PackedFolder(stem, file.path);
  await (await load())(bytes, root, budget);
  return root;
}

/** For an archive whose folders are different people's or cases'. */
export function refuseLostNames(root: PackedFolder): Entry {
  if (!root.hasLostNames) return root;
  throw new UserError(
    `${root.path}: its entries' names are not UTF-8, so two could pass for one; unpack it, or pack it as a zip`,
  );
}

/** Opens a suite or a contest if it is packed, and otherwise returns it as it is. */
export async function unzipContest(entry: Entry): Promise<Entry> {
  if (!isArchive(entry)) return entry;
  return openArchive(entry, new ArchiveBudget(WHOLE_CONTEST)).then(refuseLostNames, (error) => {
    throw fileError(entry.path, error);
  });
}
