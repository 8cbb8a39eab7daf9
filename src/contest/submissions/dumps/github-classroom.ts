import type { Entry } from "../../../files/entry.js";
import { type Listing, peek } from "../layouts/layout.js";
import type { Dump } from "./dump.js";

/** The assignment's short name, which the folder of clones is named after unless it has been renamed. */
function findSlug(listing: Listing, folders: readonly Entry[], isChosen: boolean): string | undefined {
  const [first] = folders;
  const named = /^(.+)-submissions$/.exec(listing.folder.name)?.[1];
  if (named !== undefined || !first) return named;
  const words = first.name.split("-");
  const starts = words.slice(1).map((_, index) => words.slice(0, index + 1).join("-"));
  const shared = starts.findLast((start) => folders.every(({ name }) => name.startsWith(`${start}-`)));
  if (shared === undefined || isChosen) return shared;
  const isClone = (folder: Entry) => peek(folder, listing).some(({ name }) => name === ".github");
  return folders.length > 1 && folders.every(isClone) ? shared : undefined;
}

export const githubClassroom: Dump = {
  name: "github-classroom",
  description: "GitHub Classroom's repositories",
  isUnmistakable: true,
  holdsRepositories: true,
  read(listing, isChosen) {
    const folders = listing.entries.filter(({ kind }) => kind === "folder");
    const slug = findSlug(listing, folders, isChosen);
    return folders
      .filter(({ name }) => slug !== undefined && name.startsWith(`${slug}-`))
      .map((entry) => ({ entry, id: entry.name, person: entry.name.slice(`${slug}-`.length), name: "" }));
  },
};
