import { caseFiles, checkerFor, file, type Host, type SolvedGroup, warnOfBestCase, wholePoints } from "./package.js";

const OWN_CHECKER_MODE = 4;
/** As LemonLime's wizard names them. It crashes on judging with a compiler for which the task names no configuration. */
const COMPILERS = ["gcc", "g++", "fpc", "fbc", "jdk", "python"];

/** Each of Lemon's test cases scores the least of its files. */
function entriesOf(group: SolvedGroup) {
  if (group.scoring !== "by-case") return [{ group, points: group.points, cases: group.cases }];
  return group.cases.map((each, index) => ({ group, points: group.shares[index] ?? 0, cases: [each] }));
}

export const lemon: Host = {
  name: "LemonLime",
  folders: ["source"],
  write({ title, name, io, inputFile, outputFile, scored, groups }, remarks) {
    for (const group of groups) warnOfBestCase(group, remarks);
    const entries = groups.flatMap(entriesOf);
    const points = wholePoints(
      entries.map((entry) => entry.points),
      "the cases",
      remarks,
    );
    const testCases = entries.map(({ group, cases }, index) => {
      const needed = entries.flatMap((other, position) => (group.needs.includes(other.group) ? position + 1 : []));
      const times = new Set(cases.map(({ limits }) => Math.round(limits.timeSeconds * 1000)));
      const memories = new Set(cases.map(({ limits }) => limits.memoryMib));
      if (times.size > 1 || memories.size > 1)
        remarks.warn(`the cases of a subtask share their limits, so "${group.name}" gets its most generous`);
      return {
        fullScore: points[index],
        timeLimit: Math.max(...times),
        memoryLimit: Math.max(...memories),
        inputFiles: [
          ...cases.map(({ number }) => `${name}/${name}${number}.in`),
          ...needed.map((position) => `${position}_lemon_SUbtaskDEPENDENCE_fLAg`),
        ],
        outputFiles: cases.map(({ number }) => `${name}/${name}${number}.out`),
      };
    });
    const task = {
      problemTitle: name,
      sourceFileName: name,
      inputFileName: inputFile,
      outputFileName: outputFile,
      standardInputCheck: io !== "files",
      standardOutputCheck: io !== "files",
      taskType: 0,
      subFolderCheck: false,
      comparisonMode: OWN_CHECKER_MODE,
      diffArguments: "--ignore-space-change --text --brief",
      realPrecision: 3,
      specialJudge: `${name}/checker`,
      compilerConfiguration: Object.fromEntries(COMPILERS.map((compiler) => [compiler, "default"])),
      answerFileExtension: "out",
      testCases,
    };
    remarks.advise(
      `LemonLime runs a compiled checker: in data/${name}, run "g++ -O2 -o checker checker.cpp". Contestants' folders go in source/.`,
    );
    remarks.advise(
      `The task is set up for compilers called ${COMPILERS.join(", ")}. If yours has another name, open LemonLime's options and press OK before judging.`,
    );
    const contest = { version: "1.0", contestTitle: title, tasks: [task], contestants: [] };
    return [
      file(`${name}.cdf`, `${JSON.stringify(contest, undefined, 2)}\n`),
      file(`data/${name}/checker.cpp`, checkerFor("LEMON")),
      ...caseFiles(scored, `data/${name}/${name}`, ".out"),
    ];
  },
};
