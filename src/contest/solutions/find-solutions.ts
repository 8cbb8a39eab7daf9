import { UserError } from "../../errors.js";
import { openPath } from "../../files/disk.js";
import type { Entry } from "../../files/entry.js";
import { confine } from "../judges/reading/confine.js";
import { Package } from "../judges/reading/package.js";
import type { Task } from "../model.js";
import { readCmsSolutions } from "./cms-solutions.js";
import { hasLabels, readIcpcFolders } from "./icpc-folders.js";
import { readPolygonTags } from "./polygon-tags.js";
import type { JurySolutions } from "./solution.js";

const USUAL_PLACES = ["submissions", "solutions"];

const EXPECTED_FOLDERS = "folders such as accepted/, wrong_answer/ and time_limit_exceeded/";

function findHome(pack: Package, places: readonly string[]): Entry | undefined {
  return places.map((place) => pack.find(place)).find((folder) => folder && hasLabels(pack, folder));
}

/** The solutions that lie in the task's own folder. */
export async function findSolutions(task: Task): Promise<JurySolutions | undefined> {
  const pack = new Package(confine(task.folder));
  const home = findHome(pack, USUAL_PLACES);
  if (home) return readIcpcFolders(pack, home, task);
  const polygon = pack.find("problem.xml");
  return polygon ? readPolygonTags(pack, polygon) : readCmsSolutions(pack);
}

/** The solutions in a folder that the user named. With several tasks, it has a folder for each. */
export async function findSolutionsIn(
  path: string,
  task: Task,
  isOnlyTask: boolean,
): Promise<JurySolutions | undefined> {
  const named = new Package(openPath(path, "follow"));
  if (named.root.kind !== "folder") throw new UserError(`${path}: expected a folder that holds ${EXPECTED_FOLDERS}`);
  const roots = [task.id, task.name, ...(isOnlyTask ? ["."] : [])];
  const home = findHome(
    named,
    roots.flatMap((root) => [".", ...USUAL_PLACES].map((place) => `${root}/${place}`)),
  );
  return home && readIcpcFolders(new Package(task.folder), home, task);
}
