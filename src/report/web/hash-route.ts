import { useEffect, useState } from "preact/hooks";
import type { SimilarPair } from "../../grade/report.js";
import type { TaskView } from "../../grade/report-tasks.js";
import type { PageData, Person } from "./page-data.js";

/** What the dialog shows. */
export type Selection =
  | { readonly kind: "result"; readonly person: Person; readonly task: TaskView; readonly caseIndex: number }
  | { readonly kind: "person"; readonly person: Person; readonly tasks: readonly TaskView[] }
  | { readonly kind: "pair"; readonly pair: SimilarPair };

function hrefOf(parts: Record<string, string | undefined>): string {
  const given = Object.entries(parts).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]]));
  return `#${new URLSearchParams(given)}`;
}

export const hrefOfView = (task?: TaskView) => hrefOf({ task: task?.id });
export const hrefOfPerson = ({ name }: Person, task?: TaskView) => hrefOf({ name, task: task?.id });
export const hrefOfPair = ({ names, task }: SimilarPair) => hrefOf({ name: names[0], with: names[1], task });
export const hrefOfResult = (data: PageData, { name }: Person, caseIndex: number) =>
  hrefOf({ name, case: data.cases[caseIndex]?.id });

function findSelection(data: PageData, hash: string): Selection | undefined {
  const query = new URLSearchParams(hash.slice(1));
  const person = data.people.find(({ name }) => name === query.get("name"));
  if (!person) return undefined;
  if (query.has("with")) {
    const pair = data.similar?.find((each) => hrefOfPair(each) === `#${query}`);
    return pair && { kind: "pair", pair };
  }
  if (query.has("case")) {
    const caseIndex = data.cases.findIndex(({ id }) => id === query.get("case"));
    const task = data.tasks.find(({ caseIndexes }) => caseIndexes.includes(caseIndex));
    return task && { kind: "result", person, task, caseIndex };
  }
  const named = data.tasks.filter(({ id }) => id === query.get("task"));
  return { kind: "person", person, tasks: named.length > 0 ? named : data.tasks };
}

/** The selection is kept only in the URL's hash. While a dialog is open, the view below it stays. */
export function useHashRoute(data: PageData) {
  const [{ hash, view }, setRoute] = useState<{ hash: string; view?: TaskView }>({ hash: "" });
  const follow = () => {
    const query = new URLSearchParams(location.hash.slice(1));
    const named = data.tasks.find(({ id }) => id === query.get("task"));
    setRoute((before) => ({ hash: location.hash, view: query.has("name") ? before.view : named }));
  };
  useEffect(() => {
    addEventListener("hashchange", follow);
    follow();
    return () => removeEventListener("hashchange", follow);
  }, []);
  const close = () => {
    history.replaceState(null, "", location.pathname + location.search + (view ? hrefOfView(view) : ""));
    follow();
  };
  return { hash, view, selection: findSelection(data, hash), close };
}
