import { sortNaturally } from "../../../collections.js";
import { UserError } from "../../../errors.js";
import { openPath } from "../../../files/disk.js";
import type { Entry } from "../../../files/entry.js";
import { listSome } from "../../../text.js";
import type { RawContest } from "../../model.js";
import type { ContestAbove } from "../parts/lemon-folder.js";
import { confine } from "./confine.js";
import { warnOfLeftovers } from "./leftovers.js";
import { type Format, Package, type Reader } from "./package.js";

interface Options {
  readonly formats: readonly Format[];
  readonly lemon?: ContestAbove;
  readonly home: string;
  readonly tasks?: readonly string[];
  readonly warnOfUnread: (unused: readonly Entry[]) => string[];
}

interface Claim {
  readonly format: Format;
  readonly reader: Reader;
  readonly files: [Entry, ...Entry[]];
}

/** The settings in a folder, or else the problem.yaml of each folder in it. */
function candidatesIn(pack: Package, { files }: Format): Entry[] {
  const top = sortNaturally(pack.root.list(), ({ name }) => name);
  const own = top.filter(({ kind, name }) => kind !== "folder" && files.test(name));
  if (own.length > 0 || !files.test("problem.yaml")) return own;
  return top.flatMap((entry) => (pack.find("testdata", entry) && pack.find("problem.yaml", entry)) || []);
}

async function findClaim(pack: Package, formats: readonly Format[]): Promise<Claim | undefined> {
  const claims: Claim[] = [];
  for (const format of formats) {
    const claimed: Entry[] = [];
    for (const file of candidatesIn(pack, format))
      if (await (await format.load()).claims(pack, file)) claimed.push(file);
    const [first, ...others] = claimed;
    if (first) claims.push({ format, reader: await format.load(), files: [first, ...others] });
  }
  if (claims.length <= 1) return claims[0];
  const owners = claims.map(({ format, files }) => `${files[0].name} (${format.name})`).join(" and ");
  throw new UserError(
    `${pack.root.path}: it holds the settings of several judges, ${owners}; keep the one that counts`,
  );
}

async function readFrom(root: Entry, below: string, options: Options): Promise<RawContest | undefined> {
  // What the other formats looked at while claiming must leave no trace in the reading.
  const claim = await findClaim(new Package(root), options.formats);
  if (!claim) return undefined;
  const pack = new Package(root, below, options.tasks);
  const contents = await claim.reader.read(pack, claim.files);
  if (!contents) return undefined;
  pack.warnOfUnreadKeys();
  // The files of a task that was not read would all seem left over.
  const isWhole = contents.tasks.every(({ cases }) => cases.length > 0);
  const leftovers = isWhole ? warnOfLeftovers(pack, contents.tasks, options.warnOfUnread) : [];
  return {
    format: [claim.format.name, contents.version ?? []].flat().join(" "),
    title: contents.title,
    isLone: contents.tasks.length === 1,
    tasks: contents.tasks.map((task) => ({ folder: root, ...task })),
    warnings: [...new Set([...pack.warnings, ...leftovers])],
    problems: [...new Set(pack.problems)],
  };
}

export async function readAnyFormat(root: Entry, options: Options): Promise<RawContest | undefined> {
  const { lemon, formats } = options;
  const own = await readFrom(confine(root, options.home), "", options);
  if (!lemon) return own;
  if (own) {
    const warning = `${listSome(lemon.files)} is not read, because ${root.path} holds settings of its own`;
    return { ...own, warnings: [...own.warnings, warning] };
  }
  const contest = confine(openPath(lemon.folder, "refuse"));
  return readFrom(contest, lemon.below, { ...options, formats: formats.filter(({ files }) => files.test(".cdf")) });
}
