import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { isSample } from "../contest/groups.js";
import type { Contest, Task } from "../contest/model.js";
import { fileError, UserError } from "../errors.js";
import { writeAtomically } from "../files/atomic.js";
import { listSome, quote } from "../text.js";
import { hydro } from "./hydro.js";
import { icpc } from "./icpc.js";
import { lemon } from "./lemon.js";
import { luogu } from "./luogu.js";
import type { Host } from "./package.js";
import { solveSuite } from "./solved-suite.js";
import { syzoj } from "./syzoj.js";

const HOSTS = new Map<string, Host>(Object.entries({ hydro, lemon, icpc, syzoj, luogu }));

interface Exported {
  readonly format: string;
  readonly out: string;
  readonly files: readonly string[];
  /** What the format cannot hold. */
  readonly warnings: readonly string[];
  /** What is left to do. */
  readonly notes: readonly string[];
}

/** Files of an earlier package would be taken for cases of this one. */
function refuseCrowded(out: string, paths: readonly string[], force: boolean): void {
  let present: string[];
  try {
    present = existsSync(out) ? readdirSync(out, { recursive: true, encoding: "utf8" }) : [];
  } catch (error) {
    throw fileError(out, error);
  }
  if (present.length > 0 && !force)
    throw new UserError(`${out}: the folder is not empty; choose another --out, or pass --force`);
  const stale = present.filter((path) => /\.in$/.test(path) && !paths.includes(path));
  if (stale.length > 0)
    throw new UserError(
      `${out}: ${listSome(stale)} would pass for cases of the package; remove them, or choose another --out`,
    );
}

function listLosses({ groups, languages }: Task): string[] {
  const changed = Object.keys(languages);
  return [
    ...groups.flatMap(({ name, penalty }) => (penalty ? `the penalty of "${name}" is left out` : [])),
    ...(changed.length > 0 ? [`the settings for ${listSome(changed)} are left out; make them on that judge`] : []),
  ];
}

export function exportPackage(contest: Contest, options: { to: string; out: string; force?: boolean }): Exported {
  const { to, out, force = false } = options;
  const host = HOSTS.get(to.toLowerCase());
  if (!host) throw new UserError(`unknown judge ${quote(to)}; the judges are ${[...HOSTS.keys()].join(", ")}`);
  const task = contest.tasks.find(({ checker }) => checker.kind === "snake");
  if (!task) throw new UserError(`${contest.path}: only Snake can be exported, and there is no Snake task`);
  const suite = solveSuite(task, task.title ?? "Snake");
  if (suite.scored.length === 0) throw new UserError(`${contest.path}: no case carries points; there are only samples`);

  const losses = new Set(listLosses(task));
  const notes = contest.tasks.length > 1 ? [`Only the task ${task.id} is exported.`] : [];
  const drafts = host.write(suite, { warn: (loss) => losses.add(loss), advise: (note) => notes.push(note) });
  const left = suite.unscored.filter(({ id }) => host !== icpc || !isSample(id)).map(({ id }) => id);
  if (left.length > 0) notes.push(`Left out, since they carry no points: ${listSome(left)}.`);
  if (task.io === "either")
    notes.push(`Programs there use the standard streams; "io: files" in suite.yaml would ask for files.`);
  const paths = drafts.map(({ path }) => path);
  refuseCrowded(out, paths, force);
  const files = writeAtomically(out, drafts);
  for (const folder of host.folders ?? []) mkdirSync(join(out, folder), { recursive: true });
  return { format: host.name, out, files, warnings: Array.from(losses, (loss) => `${host.name}: ${loss}`), notes };
}
