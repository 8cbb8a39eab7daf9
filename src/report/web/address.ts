import { useEffect, useState } from "preact/hooks";
import type { PageData, Person } from "./page-data.js";

export interface Selection {
  readonly person: Person;
  readonly caseIndex: number;
}

export function addressOf(data: PageData, { person, caseIndex }: Selection): string {
  return `#${new URLSearchParams({ name: person.name, case: data.cases[caseIndex]?.id ?? "" })}`;
}

/** The cell that the address names. The address is the only place where the choice is kept. */
export function useSelection(data: PageData): [Selection | undefined, () => void] {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = () => setHash(location.hash);
    addEventListener("hashchange", follow);
    follow();
    return () => removeEventListener("hashchange", follow);
  }, []);
  const clear = () => {
    history.replaceState(null, "", location.pathname + location.search);
    setHash("");
  };
  const query = new URLSearchParams(hash.slice(1));
  const person = data.people.find(({ name }) => name === query.get("name"));
  const caseIndex = data.cases.findIndex(({ id }) => id === query.get("case"));
  return [person && caseIndex >= 0 ? { person, caseIndex } : undefined, clear];
}
