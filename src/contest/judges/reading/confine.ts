import { realpathSync, statSync } from "node:fs";
import { once } from "../../../collections.js";
import { UserError } from "../../../errors.js";
import { openPath } from "../../../files/disk.js";
import type { Entry } from "../../../files/entry.js";
import { shorten } from "../../../text.js";

/** Links to folders can make a small package endless. */
const MOST_ENTRIES = 200_000;
const LONGEST_NAME = 255;

function attempt<Value>(look: () => Value): Value | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

function brokenLink({ name, path }: Entry): Entry {
  const refuse = () => {
    throw new UserError(
      "it is a symbolic link to no file inside the package, or inside --cases; put the file itself there",
    );
  };
  return { name, path, kind: "link", list: refuse, read: refuse, content: refuse };
}

function realFolder(path: string): string | undefined {
  return attempt(() => (statSync(path).isDirectory() ? realpathSync(path) : undefined));
}

/** The same folder, with only those links followed that stay inside it or its contest. Each folder is listed once. */
export function confine(root: Entry, contestPath = root.path): Entry {
  const home = realFolder(root.path);
  const homes = [home, realFolder(contestPath)].filter((each) => each !== undefined);
  let entries = 0;
  // `above` holds the real paths of the folders that lead to the entry.
  const wrap = (entry: Entry, real: string, above: readonly string[]): Entry => {
    if (++entries > MOST_ENTRIES) throw new UserError(`the package holds more than ${MOST_ENTRIES} files`);
    if (entry.name.length > LONGEST_NAME) throw new UserError(`the name ${shorten(entry.name, 40)} is too long`);
    if (entry.kind === "link" && home !== undefined) {
      const target = attempt(() => realpathSync(entry.path));
      const isInside = homes.some((each) => target?.startsWith(`${each}/`));
      const isAbove = above.some((folder) => `${folder}/`.startsWith(`${target}/`));
      if (!target || !isInside || isAbove) return brokenLink(entry);
      return wrap(openPath(entry.path, "refuse"), target, above);
    }
    if (entry.kind !== "folder") return entry;
    return {
      name: entry.name,
      path: entry.path,
      kind: entry.kind,
      list: once(() => entry.list().map((inner) => wrap(inner, `${real}/${inner.name}`, [...above, real]))),
      read: (limit) => entry.read(limit),
      content: (limit) => entry.content(limit),
    };
  };
  return home === undefined ? wrap(root, "", []) : wrap(openPath(root.path, "refuse"), home, []);
}
