import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { sum } from "../collections.js";
import { isSample } from "../contest/groups.js";
import type { OutputFile } from "../files/atomic.js";
import { packageRoot, readAsset } from "../package-info.js";
import {
  caseFiles,
  checkerFor,
  file,
  type Host,
  type Subtask,
  standaloneSubtasks,
  warnOfOwnLimits,
} from "./package.js";

/** Wrong on every board, since a package must keep the promise of its folder's name. */
const WRONG_PROGRAM = `// States a time of 0, which no plan has.
#include <cstdio>

int main() { std::puts("0\\nL"); }
`;

function scoredData(subtasks: readonly Subtask[]): OutputFile[] {
  const settings = (folder: string, keys: object) =>
    file(`${folder}/testdata.yaml`, stringify({ on_reject: "continue", ...keys }));
  const range = `0 ${sum(subtasks.map(({ points }) => points))}`;
  return [
    settings("data", { grader_flags: "ignore_sample", range }),
    settings("data/sample", { accept_score: 0, grader_flags: "sum", range: "0 0" }),
    settings("data/secret", { grader_flags: "accept_if_any_accepted", range }),
    ...subtasks.flatMap(({ points, cases, isShared }, index) => {
      const folder = `data/secret/group${`${index + 1}`.padStart(`${subtasks.length}`.length, "0")}`;
      const scoring = isShared
        ? { accept_score: points / cases.length, grader_flags: "sum accept_if_any_accepted" }
        : { accept_score: points, grader_flags: "min" };
      return [settings(folder, { ...scoring, range: `0 ${points}` }), ...caseFiles(cases, `${folder}/`, ".ans")];
    }),
  ];
}

export const icpc: Host = {
  name: "ICPC",
  write(suite, remarks) {
    const { title, io, limits, scored, unscored } = suite;
    const subtasks = standaloneSubtasks(suite, remarks);
    const isPlain = subtasks.length === 1 && subtasks[0]?.isShared && subtasks[0].points === 100;
    if (isPlain) remarks.warn("the package is pass or fail there; snake-judge gives its cases equal shares");
    else remarks.advise('The package is of type "scoring", which not every ICPC judge supports.');
    if (io === "files") remarks.warn("programs there use the standard streams, not files");
    warnOfOwnLimits(suite, remarks);
    const problem = {
      name: title,
      source: "SDOI 2011",
      ...(!isPlain && { type: "scoring" }),
      validation: "custom",
      limits: { memory: limits.memoryMib },
    };
    return [
      file("problem.yaml", stringify(problem)),
      file(".timelimit", `${limits.timeSeconds}\n`),
      file("domjudge-problem.ini", `timelimit = ${limits.timeSeconds}\n`),
      file("problem_statement/problem.en.tex", readAsset("statement.tex")),
      file("input_validators/validator.cpp", readAsset("validator.cpp")),
      file("output_validators/snake/checker.cpp", checkerFor("ICPC")),
      file(
        "submissions/accepted/correct.cpp",
        readFileSync(join(packageRoot, "examples/programs/correct.cpp"), "utf8"),
      ),
      file("submissions/wrong_answer/no-time.cpp", WRONG_PROGRAM),
      ...caseFiles(
        unscored.filter(({ id }) => isSample(id)),
        "data/sample/",
        ".ans",
      ),
      ...(isPlain ? caseFiles(scored, "data/secret/", ".ans") : scoredData(subtasks)),
    ];
  },
};
