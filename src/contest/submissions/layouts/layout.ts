import type { Entry } from "../../../files/entry.js";
import type { Contestant } from "../contestant.js";
import type { Naming } from "../naming.js";

/** What holds for every folder of one run. */
export interface ScanContext {
  readonly naming: Naming;
  /** Whether this is the run's cases or reports, lying among the submissions. */
  readonly isCasesOrReports: (entry: Entry) => boolean;
  /** What follows the colon in `--layout`. */
  readonly problemNumbers?: string;
}

/** A folder whose entries may be people. */
export interface Listing extends ScanContext {
  readonly folder: Entry;
  readonly entries: readonly Entry[];
}

/** Who took part, by one layout. */
export interface LayoutResult {
  readonly description: string;
  readonly people: readonly Contestant[];
  /** What is nobody's. */
  readonly strays: readonly Entry[];
  readonly warnings: readonly string[];
  /** The layout fits, but nothing shows that it is the one meant. */
  readonly isAmbiguous?: boolean;
}

export interface Layout {
  /** For `--layout`. */
  readonly name: string;
  /** Gives nothing where it does not fit. One that the user chose needs no evidence. */
  readonly read: (listing: Listing, isChosen: boolean) => LayoutResult | undefined | Promise<LayoutResult | undefined>;
}

export function listEntries(folder: Entry, { isCasesOrReports }: ScanContext): Entry[] {
  return (folder.peek?.() ?? folder.list()).filter((entry) => !isCasesOrReports(entry));
}

/** Never throws: a folder that cannot be listed is reported when its owner's files are read. */
export function peek(folder: Entry, context: ScanContext): Entry[] {
  try {
    return folder.kind === "folder" ? listEntries(folder, context) : [];
  } catch {
    return [];
  }
}

export function listingOf(folder: Entry, context: ScanContext): Listing {
  return { ...context, folder, entries: peek(folder, context) };
}
