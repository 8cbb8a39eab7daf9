import { distance } from "fastest-levenshtein";
import { groupBy } from "../../collections.js";
import { foldText } from "../../text.js";
import type { Person, Roster } from "./people.js";

interface Entrant {
  readonly name: string;
  readonly displayName?: string;
}

function foldCase(id: string): string {
  return id.normalize("NFKC").trim().toLowerCase();
}

/** The strictest comes first. A spreadsheet drops the zeros of 007. */
const SPELLINGS: ((id: string) => string)[] = [
  (id) => id,
  (id) => id.normalize("NFC"),
  foldCase,
  (id) => foldCase(id).replace(/^0+(?=\d+$)/, ""),
];

function wordsOf(text: string): string[] {
  return foldText(text.normalize("NFKC")).match(/\p{L}+|\p{N}+/gu) ?? [];
}

/** "Lee, Ann" is also leeann and Ann_Lee. Accents and spaces go last, since they may tell two people apart. */
const NAME_SPELLINGS: ((name: string) => string)[] = [
  foldCase,
  (name) => wordsOf(name).join(""),
  // Numbers keep their order, or seat 1-2 would be seat 2-1.
  (name) => {
    const words = wordsOf(name);
    const isNumber = (word: string) => /\p{N}/u.test(word);
    return [...words.filter((word) => !isNumber(word)).sort(), ...words.filter(isNumber)].join(" ");
  },
];

/** As 101 in leeann_LATE_101_9001_sort. */
function canvasIdOf({ name, displayName }: Entrant): string {
  const rest = displayName && name.startsWith(displayName) ? name.slice(displayName.length) : "";
  return /^(?:_LATE)?_(\d+)(?:_\d+_|$)/i.exec(rest)?.[1] ?? "";
}

/** Pairs entrants with people, wherever one id or name fits exactly one of each. */
export function matchPeople(entrants: readonly Entrant[], { people, isGradebook }: Roster): Map<Entrant, Person> {
  const matches = new Map<Entrant, Person>();
  const unmatched = new Set(people);
  const pair = (
    candidates: Iterable<Person>,
    idOf: (person: Person) => string,
    nameOf: (entrant: Entrant) => string,
  ) => {
    if (unmatched.size === 0 || matches.size === entrants.length) return;
    const byId = groupBy(candidates, idOf);
    const waiting = entrants.filter((entrant) => !matches.has(entrant));
    for (const [name, [entrant, otherEntrant]] of groupBy(waiting, nameOf)) {
      const [person, otherPerson] = byId.get(name) ?? [];
      if (name && person && !otherEntrant && !otherPerson && unmatched.delete(person)) matches.set(entrant, person);
    }
  };
  const pairBy = (candidates: Iterable<Person>, keyOf: (person: Person) => string, spellings: typeof SPELLINGS) => {
    for (const field of ["name", "displayName"] as const)
      for (const spell of spellings)
        pair(
          candidates,
          (person) => spell(keyOf(person)),
          (entrant) => spell(entrant[field] ?? ""),
        );
  };
  if (isGradebook) pair(unmatched, ({ id }) => id, canvasIdOf);
  const otherIdsOf = (people[0]?.otherIds ?? []).map((_, column) => (person: Person) => person.otherIds[column] ?? "");
  const idsOf = [({ id }: Person) => id, ...otherIdsOf];
  for (const idOf of idsOf) pairBy(unmatched, idOf, SPELLINGS);
  for (const idOf of idsOf) {
    pairBy(people, (person) => (person.name && idOf(person) ? `${idOf(person)} ${person.name}` : ""), NAME_SPELLINGS);
    pairBy(people, (person) => (person.name && idOf(person) ? `${person.name} ${idOf(person)}` : ""), NAME_SPELLINGS);
  }
  // People who are already matched still make a name ambiguous, since this may be a second folder of theirs.
  pairBy(people, ({ name = "" }) => name, NAME_SPELLINGS);
  // Canvas runs the surname and the given name together.
  pairBy(people, ({ name = "" }) => name.replace(/^(.+) (\S+)$/, "$2 $1"), NAME_SPELLINGS);
  return matches;
}

/** Whom a folder's name may have meant. It may hold a real name, or more than the id. */
export function nearestPerson(folder: string, people: readonly Person[]): Person | undefined {
  const written = foldText(folder);
  const distanceTo = (text: string) => {
    const meant = foldText(text);
    const edits = distance(written, meant) / Math.max(written.length, meant.length);
    return meant.length >= 2 && written.includes(meant) ? edits / 2 : edits;
  };
  let nearest: { person: Person; distance: number } | undefined;
  for (const person of people) {
    const found = Math.min(distanceTo(person.id), distanceTo(person.name ?? person.id));
    if (!nearest || found < nearest.distance) nearest = { person, distance: found };
  }
  return nearest?.person;
}
