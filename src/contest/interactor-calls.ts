/** The paths that an interactor's arguments can use. The last two are the pipes, for either side. */
export const INTERACTOR_PATHS = {
  input: "input",
  answer: "answer",
  /** A folder for what it writes. */
  feedback: "feedback/",
  /** What it leaves for a checker. */
  output: "output",
  toRead: "/dev/fd/3",
  toWrite: "/dev/fd/4",
} as const;

/** How one judge starts an interactor. Its `protocol` and `dialect` say how the reply is read, as for a checker. */
export interface InteractorCall {
  readonly args: readonly string[];
  /** It opens the pipes by their paths. Its standard input is then the case's input, and its standard output its reply. */
  readonly opensPipes?: boolean;
  /** The program gets these paths as its arguments, in place of piped streams. */
  readonly programArgs?: readonly string[];
  /** Whose standard output the judge sends at once, with no need to flush. */
  readonly unbuffers?: "interactor" | "both";
  /** An exit code that can only mean a wrong answer, so that the program need not run on. */
  readonly rejection?: number;
  /** A further name for the input. */
  readonly inputCopy?: string;
}

const { input, answer, feedback, output, toRead, toWrite } = INTERACTOR_PATHS;
const cms: InteractorCall = { args: [toRead, toWrite], opensPipes: true, inputCopy: "input.txt" };

/** The first three are what `protocol` in suite.yaml chooses from. */
export const INTERACTOR_CALLS = {
  testlib: { args: [input, output, answer] },
  kattis: { args: [input, answer, feedback], rejection: 43 },
  cms,
  cmsWithFifos: { ...cms, programArgs: [toRead, toWrite] },
  /** Older tasks use the same two pipes the other way round. */
  cmsWithSwappedFifos: { ...cms, args: [toWrite, toRead], programArgs: [toWrite, toRead] },
  uoj: { args: [input, "/dev/stdin", answer] },
  dmoj: { args: [input, answer] },
  dmojTestlib: { args: [input, "/dev/null", answer] },
} as const satisfies Record<string, InteractorCall>;
