import { posix } from "node:path";
import type { Entry } from "../../files/entry.js";
import type { RawTask } from "../model.js";
import { readTestData } from "./hydro.js";
import type { Package, Reader } from "./reading/package.js";

// Each problem is a folder, named by its number, with problem.yaml and testdata/.

function folderOf(pack: Package, { path }: Entry): Entry {
  return pack.find(posix.dirname(path.slice(pack.root.path.length + 1))) ?? pack.root;
}

export const claims: Reader["claims"] = (pack, file) => pack.find("testdata", folderOf(pack, file))?.kind === "folder";

export const read: Reader["read"] = async (pack, files) => {
  const tasks: RawTask[] = [];
  for (const file of files) {
    const folder = folderOf(pack, file);
    const data = pack.find("testdata", folder) ?? folder;
    // This file describes the problem, and plays no part in judging.
    const about = (await pack.settings(file)).untracked();
    const settings = files.length === 1 ? pack.suite(pack.root, folder, data) : pack.suite(data, folder);
    // Hydro's dump of submissions knows a problem by this number.
    const id = /^\d+$/.test(folder.name) ? folder.name : (about.get("pid").text() ?? folder.name);
    const base = settings?.folder ?? (files.length === 1 ? pack.root : data);
    const known = { id, folder, title: about.get("title").text(), base, settings };
    tasks.push(await pack.readTask(id, () => readTestData(pack, data, known)));
  }
  return { tasks };
};
