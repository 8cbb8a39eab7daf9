import { SAMPLE, SAMPLE_ANSWER, STUCK } from "./files.js";
import { contestOf } from "./programs.js";

/** Names that try to be markup, formulas or terminal commands. */
export const HOSTILE_NAMES = [
  "=1+1",
  "<img src=x onerror=alert(1)>",
  "a|b]]>*c*",
  'x,"y"',
  "bell\x07\x1b[2J\x9b",
  "Ann",
  "ann",
  "张三",
];

/** A small contest with one of each kind of mistake that the pages draw. */
export function showcase() {
  return contestOf(
    {
      "right/1.out": SAMPLE_ANSWER,
      "right/2.out": "No solution.",
      "collides/1.out": "21\nRDDDDRRRULDR\n",
      "off-board/1.out": "1\nU\n",
      "slow/1.out": "22\nRDDDDRRRUUUULDDD\n",
      "markup/1.out": "</script><img src=x onerror=alert(1)>]]>\x01",
      ...Object.fromEntries(HOSTILE_NAMES.map((name) => [`${name}/2.out`, "No solution."])),
    },
    { "1.in": SAMPLE, "2.in": STUCK },
  );
}

const TAIL_BOARD = "2 3\n111\n111\n1 1\n2 1\n2 2\n1 2\n1\n1 3\n";
const LIMITS = { timeSeconds: 1, memoryMib: 512 };
const FROM = { time: "suite.yaml", memory: "the default" };
const CPP = { language: "cpp", version: "g++ 12.2.0", flags: ["-O2"], timeFactor: 1 };
const PYTHON = { language: "python", version: "Python 3.11.2", flags: [], timeFactor: 3 };

/** A source that names its owner, and tries to be markup. */
export function sourceOf(name) {
  return `// secret of ${name} </script><img src=x onerror=alert(1)>
#include <cstdio>
int main() {
  int unused, total = 0, value;
  while (std::scanf("%d", &value) == 1) total += value;
  std::printf("%d\\n", total);
}
`;
}

/** A report of two tasks with every field that a report can have. */
export function classroom() {
  const ran = (cpuMs) => ({ cpuMs, wallMs: cpuMs + 5, memoryKib: 2048 });
  const right = (cpuMs = 5) => ({ verdict: "AC", ...ran(cpuMs) });
  const gaveUp = {
    verdict: "WA",
    reason: "missed-solution",
    message: "a plan exists",
    output: "No solution.",
    ...ran(5),
  };
  const difference = { line: 2, expected: "1 2 3 4", given: "1 2 <b> 4" };
  const differs = { verdict: "WA", reason: "differs", message: "line 2: expected 3", difference, ...ran(5) };
  const half = { verdict: "WA", reason: "partly-right", fraction: 0.5, message: "half right", ...ran(5) };
  const refused = { verdict: "CE", message: "main.cpp: In function ‘main’:\nmain.cpp:5:3: error: <oops>" };
  const missing = { verdict: "NO", reason: "missing-output", message: "nothing was handed in" };
  const slow = (cpuMs) => ({ verdict: "TLE", message: "too slow", ...ran(cpuMs) });
  const board = { input: TAIL_BOARD, optimalTime: 2, plan: "RR" };
  const tail = (more) => ({
    diagnosis: { id: "forbids-tail-cell", message: "It never follows its tail." },
    counterexample: {
      ...board,
      output: "No solution.\n",
      verdict: "WA",
      reason: "missed-solution",
      explanation: "The tail moves away first.",
      ...more,
    },
  });
  const collision = {
    ...board,
    output: "1\nD\n",
    verdict: "WA",
    reason: "self-collision",
    move: 1,
    message: "move 1 hits the body",
  };
  const cases = [
    { id: "snake/1", points: 100, optimalTime: 21, input: SAMPLE, plan: "RDDDDRRRULURULU" },
    { id: "sum/1", points: 40, digest: "d1" },
    { id: "sum/2", points: 60, digest: "d2", limits: { ...LIMITS, timeSeconds: 2 } },
  ];
  const person = (name, rank, about, snake, sum, results) => {
    const program = (task) => ({ language: "cpp", sourceFile: `${task}.cpp`, source: sourceOf(name) });
    const [first, second] = about.absent ? [] : [program("snake"), program("sum")];
    return {
      name,
      rank,
      ...about,
      score: snake.score + sum.score,
      tasks: { snake: { ...first, ...snake }, sum: { ...second, ...sum } },
      results: results.map((result, index) => ({ case: cases[index].id, ...result })),
    };
  };
  const missed = {
    counterexample: { ...collision, missedBySuite: true, hasFoodUnderSnake: true, saved: "missed-cases/s1" },
  };
  const crossing = {
    diagnosis: { id: "ignores-body", message: "It crosses itself." },
    counterexample: { ...collision, isIllustration: true },
  };
  const warned = { score: 100, compilerMessages: "main.cpp:4:7: warning: unused variable" };
  return {
    formatVersion: 1,
    title: "Day 1",
    judgeVersion: "0.2.0",
    suiteDigest: "5d1c00aa5d1c00aa",
    sandbox: "bubblewrap",
    tasks: [
      { id: "snake", points: 100, checker: "snake", limits: LIMITS, limitsFrom: FROM, compilers: [CPP] },
      { id: "sum", points: 100, checker: "tokens", limits: LIMITS, limitsFrom: FROM, compilers: [CPP, PYTHON] },
    ],
    cases,
    groups: [
      { name: "snake/all", points: 100, scoring: "by-case", cases: ["snake/1"] },
      { name: "sum/small", points: 40, scoring: "by-case", cases: ["sum/1"] },
      { name: "sum/large", points: 60, scoring: "by-case", cases: ["sum/2"], needs: ["sum/small"] },
    ],
    submissions: [
      person("s1", 1, { displayName: "Zoë <i>", group: "7A" }, { score: 100, ...missed }, warned, [
        right(),
        right(),
        right(1700),
      ]),
      person(
        "s2",
        2,
        { displayName: "李雷", group: "7B" },
        { score: 0, ...crossing },
        { score: 70, language: "python" },
        [gaveUp, right(900), half],
      ),
      person("s3", 3, { group: "7A" }, { score: 0, ...tail({ isIllustration: true }) }, { score: 40 }, [
        gaveUp,
        right(),
        slow(2100),
      ]),
      person("s4", 4, { group: "7B" }, { score: 0, ...tail() }, { score: 0 }, [
        gaveUp,
        differs,
        { verdict: "SK", message: "not run" },
      ]),
      person("s5", 4, { group: "7B" }, { score: 0 }, { score: 0 }, [slow(1230), refused, refused]),
      person("s6", 4, { displayName: "=Away", group: "7A", absent: true }, { score: 0 }, { score: 0 }, [
        missing,
        missing,
        missing,
      ]),
    ],
    similar: [{ names: ["s1", "s3"], similarity: 0.87, task: "sum", shared: [[[3, 5]], [[4, 6]]] }],
    warnings: [],
  };
}

/** The same class after --quick, which left a run of s3 and one of s5. */
export function provisionalClassroom() {
  const report = { ...classroom(), provisional: { runsLeft: 2 } };
  const left = (id) => ({ case: id, verdict: "SK", reason: "likely-timeout", message: "not run yet" });
  report.submissions[2].results[2] = left("sum/2");
  report.submissions[4].results[0] = left("snake/1");
  return report;
}

/** The same class, with causes on the task that is not Snake, and a chain of similar programs. */
export function explainedClassroom() {
  const report = classroom();
  const explain = (index, causes, counterexample) => {
    const [{ id, message }] = causes;
    Object.assign(report.submissions[index].tasks.sum, { causes, diagnosis: { id, message }, counterexample });
  };
  const advice = "Look at <b>the total</b>.";
  const crash = (points, message) => ({ id: "crashes", points, cases: ["2"], message, advice });
  explain(1, [crash(30, "It crashes on one case.")]);
  explain(
    3,
    [
      { ...crash(60, "It crashes <img src=x onerror=alert(1)>."), line: 5, wouldScore: 60 },
      { id: "from-a-later-release", points: 40, cases: ["1"], line: 6, message: "It prints a prompt." },
    ],
    { input: "1 2 </script>\n", output: "\x1b[2J4\n", expected: "3\n", case: "2", verdict: "RTE" },
  );
  const pair = (names, similarity) => ({ names, similarity, task: "sum", shared: [[[3, 5]], [[4, 6]]] });
  const inSnake = { ...pair(["s1", "s5"], 0.7), task: "snake" };
  report.similar = [pair(["s1", "s3"], 1), pair(["s2", "s4"], 0.9), inSnake, pair(["s3", "s4"], 0.62)];
  return report;
}
