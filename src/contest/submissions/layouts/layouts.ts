import { UserError } from "../../../errors.js";
import { count, listSome, quote } from "../../../text.js";
import { DUMP_LAYOUTS } from "../dumps/dumps.js";
import { byTask } from "./by-task.js";
import { folders } from "./folders.js";
import type { Layout, LayoutResult, Listing } from "./layout.js";
import { one } from "./one.js";
import { rooms } from "./rooms.js";

/** The first that fits and is not ambiguous is used. `rooms` asks the dumps about every folder that it reads. */
const LAYOUTS: readonly Layout[] = [one, byTask, rooms, folders, ...DUMP_LAYOUTS];

export function findLayout(name: string): Layout {
  const layout = LAYOUTS.find((each) => each.name === name.toLowerCase());
  if (layout) return layout;
  throw new UserError(`--layout ${quote(name)} is none of ${LAYOUTS.map((each) => each.name).join(", ")}`);
}

function show(layout: Layout, result: LayoutResult): string {
  const names = result.people.map(({ name }) => name).sort();
  return `  --layout ${layout.name}: ${result.description}; ${count(names.length, "contestant")}: ${listSome(names, 8)}`;
}

export async function readChosen(listing: Listing, layout: Layout): Promise<LayoutResult> {
  const result = await layout.read(listing, true);
  if (result) return result;
  throw new UserError(`${listing.folder.path}: nothing in it is named as --layout ${layout.name} expects`);
}

export async function readFitting(listing: Listing): Promise<LayoutResult> {
  const ambiguous: string[] = [];
  for (const layout of LAYOUTS) {
    const result = await layout.read(listing, false);
    if (result?.isAmbiguous) ambiguous.push(show(layout, result));
    else if (result && ambiguous.length === 0) return result;
    else if (result) {
      const heading = `${listing.folder.path}: two layouts fit, and they give different people; choose one:`;
      throw new UserError([heading, ...ambiguous, show(layout, result)].join("\n"));
    }
  }
  return readChosen(listing, folders);
}
