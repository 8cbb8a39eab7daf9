/** The names that an interactor's arguments can use. The first two are files, and the last two the pipes. */
export const INTERACTOR_PATHS = {
  input: "input",
  answer: "answer",
  /** A folder for what it writes. */
  feedback: "feedback/",
  /** What it leaves for a checker. */
  output: "output",
  fromProgram: "/dev/fd/3",
  toProgram: "/dev/fd/4",
} as const;

/** How one judge starts an interactor. Its `protocol` and `dialect` say how the reply is read, as for a checker. */
export interface InteractorCall {
  readonly args: readonly string[];
  /** It opens the pipes by their paths. Its standard input is then the case's input, and its standard output its reply. */
  readonly opensPipes?: boolean;
  /** The program gets two paths as its arguments, the one to read first, in place of piped streams. */
  readonly programOpensPipes?: boolean;
  /** Whose standard output the judge sends at once, with no need to flush. */
  readonly unbuffers?: "interactor" | "both";
  /** A further name for the input. */
  readonly inputCopy?: string;
}

const { input, answer, feedback, output, fromProgram, toProgram } = INTERACTOR_PATHS;
const cms: InteractorCall = { args: [fromProgram, toProgram], opensPipes: true, inputCopy: "input.txt" };

/** The first three are what `protocol` in suite.yaml chooses from. */
export const INTERACTOR_CALLS = {
  testlib: { args: [input, output, answer] },
  kattis: { args: [input, answer, feedback] },
  cms,
  cmsWithFifos: { ...cms, programOpensPipes: true },
} as const satisfies Record<string, InteractorCall>;
