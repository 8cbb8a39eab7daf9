import { count, listSome, printable, shorten } from "../../text.js";
import type { Wordings } from "../wording.js";

/** What mending all of an entry's slips brings. */
export interface Gain {
  readonly slips: number;
  readonly cases: number;
  readonly score: number;
  /** Left out where some cases were not graded. */
  readonly wouldScore?: number;
  readonly maximum: number;
}

export interface OpenedFiles {
  readonly kind: "opened";
  /** What the task wants. */
  readonly io: "either" | "standard" | "files";
  readonly inputFile: string;
  readonly outputFile: string;
  /** What the program used instead. */
  readonly opensNone: boolean;
  readonly readStdin: boolean;
  readonly wroteStdout: boolean;
  readonly read?: string;
  readonly written?: string;
  /** A call of freopen whose file, mode and stream do not go together. */
  readonly misfit?: string;
  readonly line?: number;
  /** It names the right file, but is not compiled. */
  readonly inactiveLine?: number;
}

type WrongFile =
  | OpenedFiles
  | { readonly kind: "misplaced"; readonly path: string; readonly wanted: string }
  | { readonly kind: "extension"; readonly path: string };

export interface ExtraOutput {
  readonly isProgram: boolean;
  /** A line with stray text, and the part of it that belongs to the answer. */
  readonly printed: string;
  readonly kept?: string;
  /** The line is told from the answer only by its place. */
  readonly isByPlace?: boolean;
  /** Of the source. */
  readonly lines: readonly number[];
}

export interface OtherStandard {
  readonly used: string;
  readonly fitting: string;
  readonly line?: number;
  readonly error?: string;
  /** One of the program's names that the library has too. */
  readonly takenName?: string;
}

type Mended<Values> = Values & { readonly gain?: Gain };

const show = (text: string) => printable(shorten(text, 80));
const lookAt = (line?: number) => (line ? `Look at line ${line}. ` : "");

function withGain(sentence: string, gain: Gain | undefined): string {
  if (!gain) return sentence;
  const { slips, cases, score, wouldScore, maximum } = gain;
  const mended = slips === 1 ? "With that fixed" : `With this and ${count(slips - 1, "other slip")} fixed`;
  if (wouldScore === undefined) {
    const better = cases > 0 ? ` ${mended}, it does better on ${count(cases, "case")}.` : "";
    return `${sentence}${better} Not every case was tried again, so the score that it would have had is not known.`;
  }
  if (wouldScore <= score) return `${sentence} ${mended}, it would score no more, so something else is wrong too.`;
  const rest = wouldScore < maximum ? " The rest is lost for another reason." : "";
  return `${sentence} ${mended}, it would have scored ${wouldScore} of ${maximum}.${rest}`;
}

function describeDeeds({ opensNone, readStdin, wroteStdout, read, written, misfit }: OpenedFiles): string {
  if (misfit) return `opens a file the wrong way, with \`${show(misfit)}\``;
  if (opensNone) return "opens no file";
  const reading = read ? `tries to read "${read}"` : readStdin && "reads from the keyboard (standard input)";
  const writing = written ? `writes to "${written}"` : wroteStdout && "prints to the screen (standard output)";
  return [reading, writing].filter(Boolean).join(" and ");
}

function describeOpened(opened: OpenedFiles): string {
  const { io, inputFile, outputFile } = opened;
  const files = `read "${inputFile}" and write "${outputFile}"`;
  const streams = "use standard input and output";
  const rule = { files, standard: `${streams}, and open no file`, either: `${files}, or ${streams}` }[io];
  return `The program ${describeDeeds(opened)}. It should ${rule}.`;
}

function adviseOpened({ io, inputFile, outputFile, read, written, misfit, line, inactiveLine }: OpenedFiles) {
  const look = lookAt(line);
  if (io === "standard") return `${look}Take out the lines that open files before you hand in.`;
  if (misfit)
    return `${look}Write \`freopen("${inputFile}", "r", stdin)\` and \`freopen("${outputFile}", "w", stdout)\`.`;
  if (read || written) return `${look}A file's name must match letter for letter, with no folder and no space.`;
  if (inactiveLine) return `Line ${inactiveLine} names the right file, but a comment or an #if switches it off.`;
  return "Open both files at the start, and do all reading and printing through them.";
}

function describeWrongFile(file: WrongFile): string {
  if (file.kind === "opened") return describeOpened(file);
  return file.kind === "misplaced"
    ? `The program was handed in as "${show(file.path)}", so it did not count. It should be "${file.wanted}".`
    : `The program is in C++, but the name "${show(file.path)}" has it compiled as C. The name should end in .cpp.`;
}

export const SLIPS = {
  "wrong-file-name": {
    title: "Wrong file or file name",
    message: (file: Mended<WrongFile>) => withGain(describeWrongFile(file), file.gain),
    advice: (file: Mended<WrongFile>) =>
      file.kind === "opened"
        ? adviseOpened(file)
        : "Before you hand in, check the folder, the name and its ending, letter for letter.",
  },
  "extra-output": {
    title: "Prints more than the answer",
    message({ isProgram, printed, kept, gain }: Mended<ExtraOutput>) {
      const what = kept
        ? `"${show(printed)}" where only "${show(kept)}" is wanted`
        : `the extra line "${show(printed)}"`;
      return withGain(
        `${isProgram ? "The program prints" : "An output has"} more than the answer, such as ${what}.`,
        gain,
      );
    },
    advice({ lines, isByPlace }: Mended<ExtraOutput>) {
      const stray = isByPlace
        ? "It may be a debug line, or come from a loop that runs too often."
        : "Leave out prompts, labels and debug lines.";
      const look =
        lines.length > 0 ? `Look at line${lines.length > 1 ? "s" : ""} ${listSome(lines.map(String))}. ` : "";
      return `${look}The judge takes all of the output for the answer, so print only what the task asks for. ${stray}`;
    },
  },
  "other-standard": {
    title: "Written for another version of the language",
    message: ({ used, fitting, gain }: Mended<OtherStandard>) =>
      withGain(`The program compiles as ${fitting}, but not as ${used}, which is used here.`, gain),
    advice({ used, line, error, takenName }: Mended<OtherStandard>) {
      const look = lookAt(line);
      if (takenName) return `${look}${used} has its own \`${takenName}\`, so give yours another name.`;
      return `${look}${error ? `The compiler says "${printable(shorten(error, 160))}". ` : ""}Set your own compiler to ${used}, and it will show you what to change.`;
    },
  },
} satisfies Wordings;

export type SlipId = keyof typeof SLIPS;

const FIXED: Readonly<Record<SlipId, string>> = {
  "wrong-file-name": "the right files",
  "extra-output": "the extra output taken away",
  "other-standard": "the other version of the language",
};

/** The message of a cause that was found in the mended work, and that the verdicts may not show. */
export function behindSlips(message: string, slips: readonly SlipId[]): string {
  const fixed = [...new Set(slips)].map((id) => FIXED[id]).join(" and ");
  return fixed ? `This is what goes wrong even with ${fixed}. ${message}` : message;
}
