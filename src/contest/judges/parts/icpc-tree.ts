import { groupBy } from "../../../collections.js";
import type { Entry } from "../../../files/entry.js";
import { pairFiles } from "../../cases/pair-files.js";
import { type Package, refuse } from "../reading/package.js";
import type { Setting } from "../reading/setting.js";
import type { Test } from "../reading/subtasks.js";

/** A folder of data/. */
export interface Folder {
  /** Its path below data/. */
  readonly name: string;
  /** Its own settings, and then those of each folder above. */
  readonly settings: readonly [Setting, ...Setting[]];
  /** In the order of judging. */
  readonly children: readonly (Folder | Case)[];
}

export interface Case extends Test {
  readonly settings: Folder["settings"];
}

const WITHOUT_EFFECT = [
  ...["input_validator_flags", "input_validator_args", "input_visualizer_args", "output_visualizer_args"],
  ...["full_feedback", "hint", "description", "range", "output_validator_flags", "output_validator_args"],
];

export function inherited({ settings }: Pick<Folder, "settings">, ...keys: [string, ...string[]]): Setting {
  return (settings.find((level) => level.has(...keys)) ?? settings[0]).get(...keys);
}

export function isFolder(child: Folder | Case): child is Folder {
  return "children" in child;
}

export function casesIn(child: Folder | Case | undefined): Case[] {
  if (!child) return [];
  return isFolder(child) ? child.children.flatMap(casesIn) : [child];
}

/** The rest of a package holds solutions and invalid inputs. Beside an .ans, an .out is only for the statement. */
function isTestData(pack: Package, { name }: Entry, trail: readonly string[]): boolean {
  if (trail.length < 2) return trail.length === 0 ? name === "data" : name === "sample" || name === "secret";
  if (name.endsWith(".files"))
    refuse(`${[pack.root.path, ...trail, name].join("/")}: it`, "a task with several input files");
  return !name.endsWith(".out") || !pack.find([...trail, name.replace(/out$/, "ans")].join("/"));
}

export async function readTree(pack: Package): Promise<Folder> {
  const { cases, problems } = pairFiles(pack.root, { isWanted: (entry, trail) => isTestData(pack, entry, trail) });
  pack.problems.push(...problems);
  const settingsAt = async (...paths: string[]) => {
    const file = paths.map((path) => pack.find(path)).find(Boolean);
    const settings = (await pack.settings(file)).ignore(...WITHOUT_EFFECT);
    if (settings.get("args").list().length > 0)
      refuse(settings.get("args").place, "a task whose programs take arguments");
    return settings;
  };
  const readFolder = async (trail: string[], inside: typeof cases, above: readonly Setting[]): Promise<Folder> => {
    const path = trail.join("/");
    const settings = [await settingsAt(`${path}/test_group.yaml`, `${path}/testdata.yaml`), ...above] as const;
    // A step is the id of a case, or the path of a folder with a slash at its end.
    const byStep = groupBy(inside, ({ id }) => id.slice(0, id.indexOf("/", path.length + 1) + 1 || undefined));
    const children: (Folder | Case)[] = [];
    for (const [step, members] of [...byStep].sort(([left], [right]) => (left < right ? -1 : 1))) {
      if (step.endsWith("/")) children.push(await readFolder(step.slice(0, -1).split("/"), members, settings));
      else children.push({ ...members[0], settings: [await settingsAt(`${step}.yaml`), ...settings] });
    }
    return { name: trail.slice(1).join("/"), settings, children };
  };
  return readFolder(["data"], cases, []);
}
