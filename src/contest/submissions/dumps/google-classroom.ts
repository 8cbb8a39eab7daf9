import type { Entry } from "../../../files/entry.js";
import { nameOf } from "../layouts/folders.js";
import type { Naming } from "../naming.js";
import { isNamedForContent, isSource } from "../source-names.js";
import type { Dump, Upload } from "./dump.js";

const SIGNED =
  /^(?<stem>.+?) - (?!(?:Copy|Kopie|Copie|copia|副本)\b|副本)(?<person>.+?)(?<extension>(?:\.tar)?\.[^. ]+)$/;
const CLASH_MARK = /(?<! )\(\d+\)(?=\.[^.]+$)/;

/** As "snake - Ann Lee.cpp". A person counts if one of their files is named as a program or an output. */
function readSigned(entries: readonly Entry[], naming: Naming): Upload[] {
  const uploads = entries.flatMap((entry) => {
    const { stem, person, extension } = SIGNED.exec(entry.name)?.groups ?? {};
    return person && entry.kind !== "folder" ? { entry, id: person, person, name: `${stem}${extension}` } : [];
  });
  const people = new Set(uploads.filter(({ name }) => isNamedForContent(name, naming)).map(({ id }) => id));
  return uploads.filter(({ id }) => people.has(id));
}

/** As snake.cpp, snake(1).cpp and snake(2).cpp, where each file is another person's. */
function readUnsigned(entries: readonly Entry[], naming: Naming): Upload[] {
  const sources = entries.filter((entry) => isSource(entry, naming));
  const isClash = ({ name }: Entry) => CLASH_MARK.test(name) && isNamedForContent(name.replace(CLASH_MARK, ""), naming);
  if (!sources.some(isClash) || entries.some(({ name }) => naming.matchOutput(name).length > 0)) return [];
  return sources.map((entry) => {
    const person = nameOf(entry, naming) ?? entry.name;
    return { entry, id: entry.name, person, name: entry.name.replace(CLASH_MARK, "") };
  });
}

export const googleClassroom: Dump = {
  name: "google-classroom",
  description: "Google Classroom's folder",
  read({ entries, naming }) {
    const signed = readSigned(entries, naming);
    const taken = new Set(signed.map(({ entry }) => entry));
    const rest = entries.filter((entry) => !taken.has(entry));
    return [...signed, ...readUnsigned(rest, naming)];
  },
  warn: (uploads) =>
    uploads.some(({ entry }) => CLASH_MARK.test(entry.name))
      ? ["files such as snake(1).cpp do not say whose they are, so each is taken for another contestant's"]
      : [],
};
