import { stringify } from "yaml";
import { sum } from "../collections.js";
import { caseFiles, checkerFor, file, type Host, wholePoints } from "./package.js";

/** A name there has one run of digits, which the task's own name might add to. */
const STEM = "snake";

export const luogu: Host = {
  name: "Luogu",
  write({ io, scored, groups }, remarks) {
    const worths = scored.map((each) => sum(groups.map(({ cases, shares }) => shares[cases.indexOf(each)] ?? 0)));
    const scores = wholePoints(worths, "the cases", remarks);
    const bundled = groups.filter(
      ({ scoring, cases, needs }) => (scoring !== "by-case" && cases.length > 1) || needs.length > 0,
    );
    for (const group of bundled) {
      const subtask = `subtask ${groups.indexOf(group)} ("${group.name}")`;
      remarks.warn(
        `its packages cannot say how a group is scored, so ${subtask} is scored by case; set its rule on the site`,
      );
    }
    if (io === "files") remarks.warn("programs there use the standard streams, not files");
    const config = scored.map((each, index) => [
      `${STEM}${each.number}.in`,
      {
        timeLimit: Math.round(each.limits.timeSeconds * 1000),
        memoryLimit: each.limits.memoryMib * 1024,
        score: scores[index],
        subtaskId: bundled.length > 0 ? groups.findIndex(({ cases }) => cases.includes(each)) : 0,
      },
    ]);
    remarks.advise('Zip these files with no folder around them, and give the problem the tag "Special Judge".');
    return [
      file("config.yml", stringify(Object.fromEntries(config))),
      file("checker.cpp", checkerFor("LUOGU")),
      ...caseFiles(scored, STEM, ".out"),
    ];
  },
};
