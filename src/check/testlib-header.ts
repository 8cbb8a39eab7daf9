import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { once } from "../collections.js";
import type { CheckerProgram, Task } from "../contest/model.js";
import { readProgramFile } from "../contest/submissions/program-file.js";
import { UserError } from "../errors.js";
import { openPath } from "../files/disk.js";
import type { Entry } from "../files/entry.js";

const NAME = "testlib.h";
const INCLUDED = /^\s*#\s*include\s*["<]testlib\.h[">]/m;
const MOST_FOLDERS = 5000;

/** The copy nearest to the top. */
function findBelow(root: Entry): Entry | undefined {
  const folders = [root];
  for (const folder of folders) {
    const inside = folder.list();
    const found = inside.find(({ kind, name }) => kind === "file" && name === NAME);
    if (found) return found;
    if (folders.length < MOST_FOLDERS) folders.push(...inside.filter(({ kind }) => kind === "folder"));
  }
  return undefined;
}

/** Asks g++ itself, since CPATH and its like do not reach into the sandbox. */
function findOnCompilerPath(): Entry | undefined {
  const input = `#include <${NAME}>\n`;
  const { stderr } = spawnSync("g++", ["-xc++", "-H", "-M", "-"], { input, encoding: "utf8", cwd: "/" });
  const path = /^\. (.*testlib\.h)$/m.exec(stderr ?? "")?.[1];
  return path === undefined ? undefined : openPath(resolve("/", path), "follow");
}

/** Judges supply testlib.h themselves, so many packages come without. Gives a task's checker the copy that it needs. */
export function supplyTestlib(root: Entry): (task: Task) => Task {
  const find = once(() => findBelow(root) ?? findOnCompilerPath());
  const supply = (checker: CheckerProgram, { languages }: Task): CheckerProgram => {
    if (checker.headers.some(({ name }) => name === NAME)) return checker;
    if (!INCLUDED.test(readProgramFile(checker.source).source)) return checker;
    const header = find();
    if (header) return { ...checker, headers: [...checker.headers, header] };
    // Its own compiler or flags may know where it is.
    if (languages.cpp?.compile || languages.cpp?.flags?.some((flag) => /^-[Ii]/.test(flag))) return checker;
    throw new UserError(
      `${checker.source.path}: the ${checker.interactive ? "interactor" : "checker"} includes ${NAME}, which is neither in ${root.path} nor on the compiler's path; put ${NAME} beside it, or in any folder of the contest`,
    );
  };
  return (task) => {
    if (task.checker.kind !== "program") return task;
    const checker = supply(task.checker, task);
    const { interactive } = checker;
    if (!interactive?.checker) return { ...task, checker };
    return {
      ...task,
      checker: { ...checker, interactive: { ...interactive, checker: supply(interactive.checker, task) } },
    };
  };
}
