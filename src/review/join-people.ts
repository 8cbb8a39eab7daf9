import { groupBy } from "../collections.js";
import type { ReportSubmission } from "../grade/report.js";
import { listSome, printable } from "../text.js";

/** One row of the total. */
export interface Joined {
  readonly name: string;
  /** By round. */
  readonly entries: readonly (ReportSubmission | undefined)[];
}

type Entries = (ReportSubmission | undefined)[];

interface JoinKey {
  readonly of: (entry: ReportSubmission) => string | undefined;
  /** Whether two entries that share the key may be one person's. */
  readonly allows: (left: ReportSubmission, right: ReportSubmission) => boolean;
  /** Two people may share it. */
  readonly isWeak?: boolean;
}

const toNfc = (name: string) => name.normalize("NFC");
const agree = (left?: string, right?: string) => !left || !right || toNfc(left) === toNfc(right);
const haveOneId: JoinKey["allows"] = (left, right) => agree(left.rosterId, right.rosterId);

/** The most reliable comes first. A platform's file names hold numbers that change with the assignment, but its name for the person stays. */
const JOIN_KEYS: readonly JoinKey[] = [
  {
    of: ({ rosterId, absent, name }) => rosterId ?? (absent ? name : undefined),
    // Two rosters may give one number to different people.
    allows: (left, right) =>
      !!(left.absent || right.absent) ||
      agree(left.displayName, right.displayName) ||
      (!!left.accountName && left.accountName === right.accountName),
  },
  { of: ({ name }) => name, allows: () => true },
  { of: ({ accountName, displayName, name }) => accountName ?? displayName ?? name, allows: haveOneId, isWeak: true },
  { of: ({ displayName, name }) => displayName ?? name, allows: haveOneId, isWeak: true },
];

/** Joins rows that share the key, unless that would give someone two entries in one round. */
function joinBy(
  key: JoinKey,
  rows: readonly Entries[],
  ambiguous: { joined: Set<string>; apart: Set<string> },
): Entries[] {
  const keyed = rows.flatMap((row) =>
    row.flatMap((entry) => (entry ? { row, value: toNfc(key.of(entry) ?? "") } : [])),
  );
  const remaining = new Set(rows);
  const mergedInto = new Map<Entries, Entries>();
  const current = (row: Entries): Entries => (remaining.has(row) ? row : current(mergedInto.get(row) ?? row));
  for (const [value, sharing] of groupBy(keyed, (each) => each.value)) {
    const [first, ...others] = new Set(sharing.map(({ row }) => current(row)));
    if (!value || !first || others.length === 0) continue;
    const all = [first, ...others];
    const byRound = first.map((_, round) => all.flatMap((row) => row[round] ?? []));
    const entries = byRound.flat();
    if (!entries.every((one) => entries.every((other) => key.allows(one, other)))) continue;
    if (byRound.some(({ length }) => length > 1)) {
      if (all.some((row) => row.includes(undefined))) ambiguous.apart.add(value);
      continue;
    }
    if (key.isWeak) ambiguous.joined.add(value);
    for (const [round, [entry]] of byRound.entries()) first[round] = entry;
    for (const row of others) {
      remaining.delete(row);
      mergedInto.set(row, first);
    }
  }
  return [...remaining];
}

/** Someone who was absent is listed under the roster's spelling, so the name from a round that they took part in is preferred. */
function nameRows(rows: readonly Entries[]): Joined[] {
  const taken = new Set<string>();
  return rows.map((entries) => {
    const own = toNfc((entries.find((entry) => entry && !entry.absent) ?? entries.find(Boolean))?.name ?? "");
    let name = own;
    for (let number = 2; taken.has(name); number++) name = `${own} (${number})`;
    taken.add(name);
    return { name, entries };
  });
}

/** Finds each person's entry in each round, and warns wherever the match is uncertain. */
export function joinPeople(rounds: readonly (readonly ReportSubmission[])[]): { people: Joined[]; warnings: string[] } {
  const ambiguous = { joined: new Set<string>(), apart: new Set<string>() };
  const single = rounds.flatMap((entries, own) =>
    entries.map((entry): Entries => rounds.map((_, round) => (round === own ? entry : undefined))),
  );
  const people = nameRows(JOIN_KEYS.reduce((rows, key) => joinBy(key, rows, ambiguous), single));
  const renamed = people.flatMap(({ name, entries }) => {
    const realNames = new Set(entries.flatMap((entry) => (entry?.displayName ? toNfc(entry.displayName) : [])));
    return realNames.size > 1 ? `${name} (${[...realNames].join(" and ")})` : [];
  });
  const warnings = [
    ["joined across the rounds by their names alone, so check that no two people share one", [...ambiguous.joined]],
    ["several people in one round have this name, so it joins none of them across the rounds", [...ambiguous.apart]],
    ["taken for one person, though the rounds give different names", renamed],
  ] as const;
  return {
    people,
    warnings: warnings.flatMap(([text, names]) =>
      names.length > 0 ? printable(`${text}: ${listSome(names, 10)}`) : [],
    ),
  };
}
