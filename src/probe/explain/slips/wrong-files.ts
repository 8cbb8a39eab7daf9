import { once } from "../../../collections.js";
import { PLAIN_FILE_NAME } from "../../../contest/settings.js";
import type { OpenTask } from "../../../grade/opened-task.js";
import type { Result } from "../../../grade/report.js";
import { shareOf } from "../../../grade/score.js";
import { filesFor } from "../../../grade/task-files.js";
import { activeText } from "../../../grade/warnings/opened-files.js";
import type { Conditions, Program } from "../../../run/executor.js";
import { opensFiles, parseWrongFiles, type WrongFiles } from "../../../run/messages/file-names.js";
import type { Subject } from "../subject.js";
import { listGains, regrade, regradeRest, smallestFirst } from "./regrade.js";
import type { Slip } from "./slip.js";

type Files = Pick<Conditions, "inputFile" | "outputFile">;

const FREOPEN = /\bfreopen\s*\(\s*"([^"\n]*)"\s*,\s*"([^"\n]*)"\s*,\s*(stdin|stdout)\s*\)/g;

/** The ways in which a source may write a file's name. */
function literalsOf(name: string): string[] {
  return [name, name.replaceAll("\\", "\\\\")].flatMap((text) => [`"${text}"`, `'${text}'`]);
}

/** The first line, from 1, that holds one of the texts. */
function findLine(source: string, texts: readonly string[]): number | undefined {
  return source.split("\n").findIndex((line) => texts.some((text) => line.includes(text))) + 1 || undefined;
}

function names(source: string, name: string): boolean {
  return literalsOf(name).some((literal) => source.includes(literal));
}

/** The calls of freopen that no name of a file could mend: the mode, the stream and the file do not go together. */
function listMisfits(code: string, { inputFile, outputFile }: Files): string[] {
  const calls = Array.from(code.matchAll(FREOPEN), ([call, name, mode = "", stream]) => ({ call, name, mode, stream }));
  const isRead = (name?: string) => calls.some((each) => each.stream === "stdin" && each.name === name);
  return calls
    .filter(({ name, mode, stream }) =>
      stream === "stdin"
        ? !mode.startsWith("r") || name === outputFile
        : !/^[wa]/.test(mode) || name === inputFile || (name !== outputFile && isRead(name)),
    )
    .map(({ call }) => call);
}

/** The task as if these files counted, and the standard streams too. */
function allowFiles(task: OpenTask, files: Files): OpenTask {
  const rule = { ...files, io: "either" } as const;
  const trials = once(() => task.trials().map((trial) => ({ ...trial, conditions: { ...trial.conditions, ...rule } })));
  return { ...task, ...rule, aliases: [], trials };
}

/** A plain name is mended by giving the program the file that it asks for, and any other in the source. */
function mend(
  subject: Subject,
  program: Program,
  wrong: WrongFiles,
  misfits: readonly string[],
  wanted: Files,
): Subject {
  let source = misfits.reduce((text, call) => text.replaceAll(call, "stdin"), program.source);
  const settle = (name: string | undefined, right: string) => {
    if (name === undefined || (names(program.source, name) && !names(source, name))) return right;
    if (PLAIN_FILE_NAME.test(name)) return name;
    for (const literal of literalsOf(name)) source = source.replaceAll(literal, literal[0] + right + literal[0]);
    return right;
  };
  const inputFile = settle(wrong.read, wanted.inputFile);
  const written = settle(wrong.written, wanted.outputFile);
  const outputFile = written === inputFile ? wanted.inputFile : written;
  return { ...subject, task: allowFiles(subject.task, { inputFile, outputFile }), program: { ...program, source } };
}

/** Tries the mend on one case, and gives nothing unless the program then finds its files. */
async function tryMend(
  index: number,
  seen: WrongFiles,
  mended: (wrong: WrongFiles) => Subject,
): Promise<{ tried: Subject; wrong: WrongFiles } | undefined> {
  const tried = await regrade(mended(seen), [index]);
  const { verdict, message } = tried.results[index] ?? {};
  const { read, written } = parseWrongFiles(message);
  if (verdict === "CE" || verdict === "JE" || read) return undefined;
  if (verdict !== "NO" || !written) return { tried, wrong: seen };
  // A program that failed for want of its input shows only now where it writes.
  return seen.written ? undefined : tryMend(index, { ...seen, written }, mended);
}

/** Whether it is a slip even if mending wins nothing. A file beside the right one may be only a table, or a log. */
function isBeyondDoubt(
  { read, written, readStdin, wroteStdout }: WrongFiles,
  code: string,
  wanted: Files,
  needsFile: boolean,
) {
  if (read) return read === wanted.inputFile || !names(code, wanted.inputFile);
  if (written) return written === wanted.outputFile || (needsFile && !names(code, wanted.outputFile));
  return readStdin || wroteStdout;
}

function findLines({ read, written }: WrongFiles, source: string, code: string, wanted: Files) {
  const name = read ?? written;
  const inactive = [wanted.inputFile, wanted.outputFile].find((each) => names(source, each) && !names(code, each));
  return {
    line: name ? findLine(code, literalsOf(name)) : undefined,
    inactiveLine: inactive ? findLine(source, literalsOf(inactive)) : undefined,
  };
}

/** Grades a program that uses the wrong files or streams as if it used the right ones. */
export async function mendFiles(subject: Subject): Promise<Slip | undefined> {
  const { task, program, results } = subject;
  // There the jury's programs read and write.
  if (!program || program.grader || task.checkers[0]?.interactor) return undefined;
  const wanted = filesFor(task, program.source);
  const { text: code, isSure } = activeText(program, task);
  const misfits = listMisfits(code, wanted);
  // The text may mislead, as with a macro or with code that is never run, so the verdicts have to agree with it.
  const hasVerdict = (...verdicts: string[]) => results.some(({ verdict }) => verdicts.includes(verdict));
  const opensNone =
    task.io === "files" &&
    isSure &&
    !opensFiles({ source: code }) &&
    !/open/.test(code) &&
    !hasVerdict("AC", "WA", "PE");
  const isSuspect = ({ message }: Result) =>
    opensNone || misfits.length > 0 || Object.values(parseWrongFiles(message)).some(Boolean);
  const [index] = smallestFirst(
    subject,
    (result) => shareOf(result) < 1 && result.verdict !== "CE" && isSuspect(result),
  );
  if (index === undefined) return undefined;

  const { verdict, message } = results[index] ?? {};
  const found = await tryMend(index, parseWrongFiles(message), (wrong) =>
    mend(subject, program, wrong, misfits, wanted),
  );
  if (!found) return undefined;
  const { tried, wrong } = found;
  const [misfit] = misfits;
  const isProved =
    listGains(results, tried.results).length > 0 ||
    opensNone ||
    (misfit ? !hasVerdict("AC") : isBeyondDoubt(wrong, code, wanted, task.io === "files" || verdict === "NO"));
  if (!isProved) return undefined;
  const lines = {
    ...findLines(wrong, program.source, code, wanted),
    ...(misfit && { line: findLine(code, [misfit]) }),
  };
  return {
    facts: { id: "wrong-file-name", kind: "opened", io: task.io, ...wanted, ...wrong, opensNone, misfit, ...lines },
    line: lines.line ?? lines.inactiveLine,
    mended: await regradeRest(tried, [index]),
  };
}
