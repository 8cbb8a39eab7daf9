import type { Task } from "../../contest/model.js";
import { listSome } from "../../text.js";
import type { Attempt } from "../attempt.js";

/** What the hints need to know of an attempt. Before anything is run, that is only its file. */
export type AttemptFacts = Pick<Attempt, "file"> & Partial<Pick<Attempt, "compilesAsCpp14" | "declaresTooMuch">>;

const NOI_SOURCE_BYTES = 100 * 1024;

const HINTS: readonly { applies: (attempt: AttemptFacts, task: Task) => unknown; text: string }[] = [
  {
    applies: ({ compilesAsCpp14 }) => compilesAsCpp14,
    text: "sources that compile only as C++14 get CE; --rules noi compiles as C++14",
  },
  {
    applies: ({ file }) => file?.isMisnamed,
    text: "files with a wrong name or place are graded all the same; --rules noi takes only TASK/TASK.ext",
  },
  {
    applies: ({ declaresTooMuch }) => declaresTooMuch,
    text: "arrays that are declared past the memory limit count only as far as they are used; --rules noi counts them whole",
  },
  {
    applies: ({ file }, { sourceLimitKib }) => sourceLimitKib === undefined && (file?.bytes ?? 0) > NOI_SOURCE_BYTES,
    text: "sources of more than 100 KiB are graded; --rules noi refuses them",
  },
];

/** One line for each way in which a contest's own rules would have given another score. */
export function hintAtRules(
  tasks: readonly Task[],
  people: readonly { name: string; attempts: readonly AttemptFacts[] }[],
): string[] {
  const ofAttempts = HINTS.flatMap(({ applies, text }) => {
    const affected = people.flatMap(({ name, attempts }) =>
      tasks.flatMap((task, index) => {
        const attempt = attempts[index];
        if (task.rules || !attempt || !applies(attempt, task)) return [];
        return tasks.length > 1 ? `${name} (${task.id})` : name;
      }),
    );
    return affected.length > 0 ? `${text}: ${listSome(affected)}` : [];
  });
  const inShares = tasks.flatMap(({ id, isPassOrFailInShares }) => (isPassOrFailInShares ? id : []));
  const shares = `packages that know only pass and fail earn a share for each case; --rules icpc gives 100 or 0: ${listSome(inShares)}`;
  return inShares.length > 0 ? [...ofAttempts, shares] : ofAttempts;
}
