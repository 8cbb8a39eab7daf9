import { join } from "node:path";
import { readWhole } from "../../src/files/content.js";
import { digest } from "../../src/files/digest.js";
import { gradeContest } from "../../src/grade/grade-contest.js";
import { openMachine, type RunSetup } from "../../src/grade/run-setup.js";
import type { Executor, Program, Run, ToolchainInfo, Trial } from "../../src/run/executor.js";
import { cppSolution } from "./class-sources.js";
import { compare, environment, insist, JUDGE, measure, put, type Section } from "./measure.js";

const TASKS = ["first", "second", "third", "fourth"];
const CASES = 20;
const SOURCE_BYTES = 2048;

/** Each case's answer is its input. The sources are never compiled, so they are simply cut to size. */
function writeContest(folder: string, people: number): void {
  for (const task of TASKS) {
    for (let number = 1; number <= CASES; number++)
      for (const extension of ["in", "ans"]) put(join(folder, `cases/${task}/${number}.${extension}`), `${number}\n`);
    for (let person = 0; person < people; person++) {
      const source = `// ${digest(task, person)}\n${cppSolution(person)}`.slice(0, SOURCE_BYTES);
      put(join(folder, `submissions/P-${person}/${task}/${task}.cpp`), source);
    }
  }
}

/** About the mix of an olympiad: 55% right, 15% wrong in ways of their own, and 30% out of time. */
function inventRun({ source }: Program, { input }: Trial): Run {
  const roll = Number.parseInt(digest(source, input.digest).slice(0, 8), 16);
  const usage = { kind: "ran", cpuMs: roll % 900, wallMs: roll % 990, memoryKib: roll % 99_999 } as const;
  if (roll % 100 < 30) return { ...usage, ending: "out-of-time", detail: "over 1 s", output: Buffer.alloc(0) };
  return {
    ...usage,
    ending: "finished",
    output: roll % 100 < 45 ? Buffer.from(`${roll}\n`) : readWhole(input.content),
  };
}

/** It names this machine's toolchains, so that the command takes its runs from the cache. */
async function openStandIn(setup: RunSetup): Promise<Executor> {
  const machine = await openMachine(setup);
  const toolchains = new Map<Program["language"], readonly ToolchainInfo[]>();
  return {
    async survey(languages, conditions) {
      for (const [language, found] of await machine.survey(languages, conditions)) toolchains.set(language, found);
      return toolchains;
    },
    async prepare() {},
    async execute({ program, trials, onOutcome }) {
      const [toolchain] = toolchains.get(program.language) ?? [];
      for (const [index, trial] of trials.entries())
        if (toolchain) await onOutcome(index, inventRun(program, trial), toolchain);
    },
    close: () => machine.close(),
  };
}

async function prepare(folder: string, people: number) {
  writeContest(folder, people);
  process.env.SNAKE_JUDGE_CACHE = environment(folder).SNAKE_JUDGE_CACHE;
  const paths = { submissions: join(folder, "submissions"), cases: join(folder, "cases") };
  await gradeContest({ ...paths, openRemote: openStandIn });
  return () => {
    const measured = measure(folder, ["sh", "-c", 'exec "$@" 2>&1', "sh", ...JUDGE, "grade", "submissions"]);
    const runs = people * TASKS.length * CASES;
    insist(measured.stdout.includes(`${runs} runs, ${runs} of them cached`), "every run was cached");
    return measured;
  };
}

export const scale: Section = async (folder) => {
  const [large, small] = compare(
    3,
    await prepare(join(folder, "large"), 2000),
    await prepare(join(folder, "small"), 200),
  );
  return [
    { work: "200 people × 4 tasks × 20 cases, warm cache", ours: small },
    {
      work: "2,000 people × 4 tasks × 20 cases, warm cache",
      ours: large,
      baseline: { name: "200 people", ms: small.ms },
      target: "≤ 10",
    },
  ];
};
