import { once } from "../../../collections.js";
import { PLAIN_FILE_NAME } from "../../../contest/settings.js";
import type { OpenTask } from "../../../grade/opened-task.js";
import { shareOf } from "../../../grade/score.js";
import { filesFor } from "../../../grade/task-files.js";
import { activeText } from "../../../grade/warnings/opened-files.js";
import type { Conditions, Program } from "../../../run/executor.js";
import { opensFiles, parseWrongFiles, type WrongFiles } from "../../../run/messages/file-names.js";
import type { Subject } from "../subject.js";
import { listGains, regrade, regradeRest, smallestFirst } from "./regrade.js";
import { findLine, type Slip } from "./slip.js";

type Files = Pick<Conditions, "inputFile" | "outputFile">;

const FREOPEN = /\bfreopen\s*\(\s*"([^"\n]*)"\s*,\s*"([^"\n]*)"\s*,\s*(stdin|stdout)\s*\)/g;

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
    if (name === undefined || PLAIN_FILE_NAME.test(name)) return name ?? right;
    for (const written of [name, name.replaceAll("\\", "\\\\")])
      for (const mark of `"'`) source = source.replaceAll(mark + written + mark, mark + right + mark);
    return right;
  };
  const inputFile = settle(wrong.read, wanted.inputFile);
  const written = settle(wrong.written, wanted.outputFile);
  const outputFile = [written, wanted.inputFile].find((name) => name !== inputFile) ?? wanted.outputFile;
  return { ...subject, task: allowFiles(subject.task, { inputFile, outputFile }), program: { ...program, source } };
}

/** Grades a program that uses the wrong files or streams as if it used the right ones. */
export async function mendFiles(subject: Subject): Promise<Slip | undefined> {
  const { task, program, results } = subject;
  // There the jury's programs read and write.
  if (!program || program.grader || task.checkers[0]?.interactor) return undefined;
  const wanted = filesFor(task, program.source);
  const code = activeText(program, task).text;
  const misfits = listMisfits(code, wanted);
  const isSuspect = (message?: string) => misfits.length > 0 || Object.values(parseWrongFiles(message)).some(Boolean);
  const [index] = smallestFirst(
    subject,
    (result) => shareOf(result) < 1 && result.verdict !== "CE" && isSuspect(result.message),
  );
  if (index === undefined) return undefined;

  let wrong = parseWrongFiles(results[index]?.message);
  let tried = await regrade(mend(subject, program, wrong, misfits, wanted), [index]);
  // A program that failed for want of its input shows only now where it writes.
  const { written } = parseWrongFiles(tried.results[index]?.message);
  if (written && !wrong.written && tried.results[index]?.verdict === "NO") {
    wrong = { ...wrong, written };
    tried = await regrade(mend(subject, program, wrong, misfits, wanted), [index]);
  }
  const after = tried.results[index];
  const isWon = listGains(results, tried.results).length > 0;
  // A file that is written beside an answer, or before a crash, may be only a log.
  const isPlain = wrong.read || wrong.readStdin || misfits.length > 0 || results[index]?.verdict === "NO";
  const isMended = after?.verdict !== "CE" && after?.verdict !== "JE" && !parseWrongFiles(after?.message).read;
  if (!isMended || !(isWon || isPlain)) return undefined;

  // With no input, it may never have come as far as printing.
  if (task.io === "files" && !opensFiles({ source: code })) wrong = { ...wrong, wroteStdout: true };
  const [misfit] = misfits;
  const named = misfit ?? wrong.read ?? wrong.written;
  const unopened = [wrong.readStdin && wanted.inputFile, wrong.wroteStdout && wanted.outputFile];
  const inactive = unopened.find((name) => name && !code.includes(name) && program.source.includes(`${name}"`));
  const line = named ? findLine(code, misfit ?? (named.split("\\").at(-1) || named)) : undefined;
  const inactiveLine = inactive ? findLine(program.source, `${inactive}"`) : undefined;
  return {
    facts: { id: "wrong-file-name", kind: "opened", ...wrong, ...wanted, io: task.io, misfit, line, inactiveLine },
    line: line ?? inactiveLine,
    mended: await regradeRest(tried, [index]),
  };
}
