import { isAttempt } from "../attempts.js";
import { peek } from "../layouts/layout.js";
import type { Dump } from "./dump.js";

// Surname, given name, user id and login. A group has no login.
const NAME = /^(?<person>\S+ .+?) \d+(?: \S+)?$/;

export const vpl: Dump = {
  name: "vpl",
  description: "the download of Moodle's VPL",
  isUnmistakable: true,
  read: (listing) =>
    listing.entries.flatMap((entry) => {
      const { person } = NAME.exec(entry.name)?.groups ?? {};
      return person && peek(entry, listing).some(isAttempt) ? { entry, id: entry.name, person, name: "" } : [];
    }),
};
