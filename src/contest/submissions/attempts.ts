import type { Entry } from "../../files/entry.js";

// A date alone could be a pupil's number, as 2024-01-15 or 20240115 is.
const TIMESTAMP = /^(\d{4}[-_.]\d\d[-_.]\d\d|\d{8})[-_ T]\d\d[-_.:]?\d\d([-_.:]?\d\d)?Z?$/;

/** When the attempt was made, as text that sorts by time. Nothing, for a name that is no timestamp. */
export function timeOf(name: string): string | undefined {
  return TIMESTAMP.test(name) ? name.replace(/\D/g, "").padEnd(14, "0") : undefined;
}

export function isAttempt({ kind, name }: Entry): boolean {
  return kind === "folder" && timeOf(name) !== undefined;
}

/** Moodle's VPL puts its own compiler messages and marks beside each attempt. */
export function isAttemptLog(name: string): boolean {
  return name.endsWith(".ceg") && timeOf(name.slice(0, -".ceg".length)) !== undefined;
}

/** The latest of the items that have a time, with all those that have none. */
export function keepLatest<Item>(items: readonly Item[], timeOfItem: (item: Item) => string | undefined): Item[] {
  const times = items.map(timeOfItem);
  const latest = times.reduce((most = "", time = "") => (time > most ? time : most), "");
  return items.filter((_, index) => (times[index] ?? latest) === latest);
}
