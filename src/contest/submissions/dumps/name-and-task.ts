import { isPartName } from "../folder-names.js";
import { nameOf } from "../layouts/folders.js";
import type { Naming } from "../naming.js";
import { isHelper } from "../source-names.js";
import type { Dump } from "./dump.js";

const GAP = /[-_. ]+/g;

/** The person and the task, where one stands before the other. */
function split(stem: string, naming: Naming): string[] {
  const pairs = [...stem.matchAll(GAP)].map(({ 0: gap, index }) => [
    stem.slice(0, index),
    stem.slice(index + gap.length),
  ]);
  const [person, task] =
    pairs.flatMap((pair) => [pair, pair.toReversed()]).find(([, end = ""]) => naming.taskCalled(end)) ?? [];
  if (!person || !task || isPartName(person) || isHelper("", person)) return [];
  return person.split(GAP).some(naming.taskCalled) ? [] : [person, task];
}

/** As ann_sort.cpp or sort-ann.cpp. With one task, such a name is simply the contestant's. */
export const nameAndTask: Dump = {
  name: "name-task",
  description: "a file for each contestant and task",
  read({ entries, naming }, isChosen) {
    if (naming.onlyTask && !isChosen) return [];
    const stems = entries.map((entry) => ({ entry, stem: nameOf(entry, naming) ?? "" })).filter(({ stem }) => stem);
    const uploads = stems.flatMap(({ entry, stem }) => {
      const [person, problem] = split(stem, naming);
      return person ? { entry, id: person, person, name: entry.kind === "folder" ? "" : entry.name, problem } : [];
    });
    // Beside sort.cpp, sort_fast.cpp is the same person's second try. Among other teams, snake_eyes is a team.
    const isMajority = uploads.length * 2 > stems.length && !stems.some(({ stem }) => naming.taskCalled(stem));
    return isChosen || isMajority ? uploads : [];
  },
};
