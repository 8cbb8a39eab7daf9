import { Command, CommanderError, Option } from "commander";
import { packageVersion } from "../package-info.js";
import { MAX_FOOD } from "../snake/case.js";
import { EXIT } from "./exit-codes.js";
import { decimalNumber, parseList, parseSize, QUEUE_VARIABLE, runOptions, shared, wholeNumber } from "./options.js";
import { note } from "./terminal/print.js";

interface CommandDefinition {
  readonly usage: string;
  readonly description: string;
  readonly options: () => Option[];
  /** A command loads only the code that it uses. `run` takes the arguments, then the flags. */
  readonly load: () => Promise<{ run: (...args: never[]) => number | Promise<number> }>;
}

const COMMANDS: readonly CommandDefinition[] = [
  {
    usage: "grade <submissions>",
    description: "grade a contest of output files and programs",
    options: () => [
      shared.cases(),
      shared.tasks(),
      shared.rules(),
      new Option("--dry-run", "show the people, files, limits and warnings, and run nothing"),
      new Option("--exclude <name...>", "these are not contestants"),
      new Option("--out <dir>", "folder for the reports").default("reports/latest"),
      shared.format(),
      ...runOptions(),
      new Option("--explain", "name the causes of each contestant's lost points, and show a small example"),
      shared.roster(),
      new Option("--similar", "list pairs of programs that are alike"),
      new Option("--only <kind>", "grade only this kind of work, and pass over the other").choices([
        "outputs",
        "programs",
      ]),
      new Option("--layout <name>", "how the submissions are laid out, where more than one way fits"),
      new Option("--rejudge [name...]", "run everyone, or those named, again, and replace what the cache held"),
      new Option("--skip-lost", "do not run cases that can no longer earn points"),
      new Option("--quick", "provisional standings sooner: leave likely timeouts for a later run without this flag"),
      shared.solver(),
      shared.queue(),
      shared.queueWait(),
      shared.top(),
      shared.json(),
    ],
    load: () => import("./commands/grade.js"),
  },
  {
    usage: "check <input> <output> [answer]",
    description: "judge one output, and draw where it went wrong",
    options: () => [
      new Option("--protocol <name>", "act as the checker of another judge: testlib, kattis, cms or lemon"),
      shared.json(),
    ],
    load: () => import("./commands/check.js"),
  },
  {
    usage: "solve [input]",
    description: "print an optimal answer for a case, from a file or standard input",
    options: () => [shared.json()],
    load: () => import("./commands/solve.js"),
  },
  {
    usage: "validate",
    description: "check the cases, their answers and checkers, and which mistakes they let through",
    options: () => [
      shared.cases(),
      new Option("--out <dir>", "save a case folder here for each mistake that the suite lets through"),
      shared.force(),
      shared.tasks(),
      shared.rules(),
      shared.solver(),
      new Option("--solutions [dir]", "run the jury's solutions, and fail unless each gets its label"),
      shared.queue(),
      shared.queueWait(),
      ...runOptions(),
      shared.json(),
    ],
    load: () => import("./commands/validate.js"),
  },
  {
    usage: "regress [program]",
    description: "compare the built-in solver, or a program, with a baseline",
    options: () => [
      shared.cases(),
      new Option("--task <id>", "which task of a contest (default: the one that the program is named after, or Snake)"),
      shared.rules(),
      shared.solver(),
      new Option("--baseline <file>", "the recorded results (default: reports/baseline.json)"),
      new Option("--update", "record the baseline"),
      new Option("--max-slowdown <ratio>", "fail a case that takes more than this many times as long").argParser(
        decimalNumber(1, 1000),
      ),
      ...runOptions(),
      shared.json(),
    ],
    load: () => import("./commands/regress.js"),
  },
  {
    usage: "diff <old.json> <new.json>",
    description: "show whose verdicts, scores and ranks differ between two reports",
    options: () => [shared.json()],
    load: () => import("./commands/diff.js"),
  },
  {
    usage: "scoreboard <report.json...>",
    description: "write reports again without grading; several add up as rounds",
    options: () => [
      new Option("--out <dir>", "folder for the reports (default: the report's own, or reports/total for several)"),
      shared.format(),
      shared.roster(),
      shared.top(),
      shared.json(),
    ],
    load: () => import("./commands/scoreboard.js"),
  },
  {
    usage: "export",
    description: "write the Snake suite as a package for another judge, with a checker in C++",
    options: () => [
      new Option("--to <judge>", "hydro, lemon, icpc, syzoj or luogu").makeOptionMandatory(),
      new Option("--out <dir>", "folder for the package").makeOptionMandatory(),
      shared.cases(),
      new Option("--force", "replace files that are already there"),
      shared.json(),
    ],
    load: () => import("./commands/export.js"),
  },
  {
    usage: "generate",
    description: "write valid cases with pinned answers",
    options: () => [
      new Option("--out <dir>", "folder for the cases").makeOptionMandatory(),
      shared.seed("1"),
      shared.count(20),
      new Option(
        "--family <list>",
        "from open, flat, walls, maze, corridors, tight-loops, eaten-cells, steep, unsolvable, long (default: each in turn)",
      ).argParser(parseList),
      new Option("--size <RxC>", "rows and columns, such as 5x8 (default: varied)").argParser(parseSize),
      new Option("--food <n>", "number of foods (default: varied)").argParser(wholeNumber(1, MAX_FOOD)),
      shared.force(),
      shared.json(),
    ],
    load: () => import("./commands/generate.js"),
  },
  {
    usage: "stress <program>",
    description: "hunt for a case that a program fails, shrink it and save it",
    options: () => [
      shared.seed("random"),
      new Option("--count <n>", "cases to try (default: 10000 on Snake, else 1000)").argParser(
        wholeNumber(1, 100_000_000),
      ),
      new Option("--out <dir>", "the case folder to save (default: a new one in reports/stress)"),
      shared.cases(),
      shared.tasks(),
      shared.solver(),
      shared.force(),
      ...runOptions(),
      shared.json(),
    ],
    load: () => import("./commands/stress.js"),
  },
  {
    usage: "worker",
    description: 'run programs for a "grade --queue" elsewhere',
    options: () => [
      new Option("--queue [url]", `the Redis to serve (default: $${QUEUE_VARIABLE})`),
      new Option("--name <name>", "how results name this worker (default: host and process id)"),
      shared.jobs(),
      shared.sandbox(),
      shared.cache(),
    ],
    load: () => import("./commands/worker.js"),
  },
  {
    usage: "cache",
    description: "show where the cache is and its size",
    options: () => [
      new Option("--prune", "drop what was used longest ago, if the cache is over its limit").conflicts("clear"),
      new Option("--clear", "empty it"),
      shared.json(),
    ],
    load: () => import("./commands/cache.js"),
  },
  {
    usage: "doctor",
    description: "test which languages and which sandbox work here",
    options: () => [shared.cases(), shared.sandbox(), shared.json()],
    load: () => import("./commands/doctor.js"),
  },
];

const EXAMPLES = `
Examples:
  snake-judge grade class --cases add                    one task: add/1.in, add/1.out, ... and class/ann.py, ...
  snake-judge grade class --cases day1                   several: day1/add/, day1/mul/ and class/ann/add.py, ...
  snake-judge grade class --cases add --solver model.py  inputs only: a model solution makes the answers
  snake-judge grade class --cases day1 --dry-run         see who handed in what, before grading`;

export async function runProgram(args: string[]): Promise<number> {
  let exitCode: number = EXIT.done;
  const program = new Command("snake-judge")
    .description('Batch grader for programs and output files: the olympiad problem "Snake", and any other task.')
    .addHelpText("after", EXAMPLES)
    .version(packageVersion())
    .showHelpAfterError("(add --help for usage)")
    .configureOutput({ outputError: (message) => note(message.trimEnd()) })
    .exitOverride();
  for (const { usage, description, options, load } of COMMANDS) {
    const command = program.command(usage).description(description);
    if (command.name() === "grade") command.addHelpText("after", EXAMPLES);
    for (const option of options()) command.addOption(option);
    command.action(async (...given: unknown[]) => {
      exitCode = await (await load()).run(...(given as never[]));
    });
  }
  try {
    await program.parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
    throw error;
  }
}
