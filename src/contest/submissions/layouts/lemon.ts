import type { Entry } from "../../../files/entry.js";
import { nameOf } from "./folders.js";
import type { Listing } from "./layout.js";

/** Its settings, cases, backups and exported results. */
const LEMONS_OWN = /^(data|(source|data)_bak(_\d+)?|.*\.(cdf|html?|csv|xlsx?))$/i;

/** The contestants' folder, where this is Lemon's contest folder, and what lies beside it that is not Lemon's. */
export function findLemonSources({ entries, naming }: Listing): { folder: Entry; strays: Entry[] } | undefined {
  const folder = entries.find(({ kind, name }) => kind === "folder" && name.toLowerCase() === "source");
  if (!folder) return undefined;
  const strays = entries.filter((entry) => entry !== folder && !LEMONS_OWN.test(entry.name));
  const hasSettings = entries.some(({ name }) => /\.cdf$/i.test(name));
  const hasData = entries.some((entry) => entry.kind === "folder" && LEMONS_OWN.test(entry.name));
  const fits = hasSettings || (hasData && strays.every((entry) => nameOf(entry, naming) === undefined));
  return fits ? { folder, strays } : undefined;
}
