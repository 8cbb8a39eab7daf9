import { stringify } from "yaml";
import { caseFiles, checkerFor, file, type Host, standaloneSubtasks, warnOfOwnLimits } from "./package.js";

export const syzoj: Host = {
  name: "SYZOJ",
  write(suite, remarks) {
    const { name, io, inputFile, outputFile, limits, scored } = suite;
    const subtasks = standaloneSubtasks(suite, remarks).map(({ points, cases, isShared }) => ({
      score: points,
      type: isShared ? "sum" : "min",
      cases: cases.map(({ number }) => number),
    }));
    const files = io === "files" ? `, and the files ${inputFile} and ${outputFile}` : "";
    remarks.warn(
      `its packages hold no limits; set ${limits.timeSeconds} s and ${limits.memoryMib} MiB${files} on the site`,
    );
    warnOfOwnLimits(suite, remarks);
    remarks.advise("Zip these files, and upload that as the problem's test data.");
    const specialJudge = { language: "cpp11", fileName: "checker.cpp" };
    const data = { inputFile: `${name}#.in`, outputFile: `${name}#.out`, specialJudge, subtasks };
    return [
      // YAML 1.1, which SYZOJ reads, would take a bare 08 or 010 for another number.
      file("data.yml", stringify(data, { version: "1.1" })),
      file("checker.cpp", checkerFor("SYZOJ")),
      ...caseFiles(scored, name, ".out"),
    ];
  },
};
