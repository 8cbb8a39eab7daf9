import { stringify } from "yaml";
import type { Limits } from "../contest/model.js";
import { caseFiles, checkerFor, file, type Host, wholePoints } from "./package.js";

const TYPES = { "by-case": "sum", "best-case": "max", "all-or-nothing": "min", "worst-case": "min", product: "min" };

function limitsOf({ timeSeconds, memoryMib }: Limits) {
  return { time: `${Math.round(timeSeconds * 1000)}ms`, memory: `${memoryMib}m` };
}

export const hydro: Host = {
  name: "Hydro",
  write({ name, io, limits, scored, groups }, remarks) {
    const usual = limitsOf(limits);
    const points = wholePoints(
      groups.map((group) => group.points),
      "the groups",
      remarks,
    );
    const subtasks = groups.map((group, index) => {
      const scores = group.scoring === "by-case" ? wholePoints(group.shares, `"${group.name}"`, remarks) : [];
      if (points[index] === 0 || scores.includes(0))
        remarks.warn(`a score of 0 means a share of what is left of 100 there; check the scores of "${group.name}"`);
      return {
        id: index + 1,
        score: points[index],
        type: TYPES[group.scoring],
        ...(group.needs.length > 0 && { if: group.needs.map((need) => groups.indexOf(need) + 1) }),
        cases: group.cases.map(({ number, limits: own }, position) => {
          const { time, memory } = limitsOf(own);
          const unusual = { ...(time !== usual.time && { time }), ...(memory !== usual.memory && { memory }) };
          return { input: `${name}${number}.in`, output: `${name}${number}.out`, score: scores[position], ...unusual };
        }),
      };
    });
    const checker = { checker_type: "testlib", checker: "checker.cpp" };
    const config = { type: "default", ...usual, ...(io === "files" && { filename: name }), ...checker, subtasks };
    remarks.advise("Upload these files as the problem's test data.");
    return [
      file("config.yaml", stringify(config)),
      file("checker.cpp", checkerFor("HYDRO")),
      ...caseFiles(scored, name, ".out"),
    ];
  },
};
