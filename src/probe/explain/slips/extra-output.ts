import { readWhole } from "../../../files/content.js";
import { decodeText } from "../../../files/decode.js";
import type { Result } from "../../../grade/report.js";
import { checkSafely, finalize } from "../../../grade/results.js";
import { activeText } from "../../../grade/warnings/opened-files.js";
import { findExample } from "../examples/find-example.js";
import type { Subject } from "../subject.js";
import { listGains, regrade, regradeRest, smallestFirst } from "./regrade.js";
import { type Edit, removeStatements, removeText } from "./remove-prints.js";
import type { Slip } from "./slip.js";
import { type Cleaning, findStrayWords, listCleanings } from "./stray-text.js";

/** A cleaning is checked on all cases only if it wins one of this many. */
const FIRST_CHECKS = 3;
const MOST_ANSWER_BYTES = 64 * 1024;
/** Many a wrong program prints these. */
const COMMON_ANSWER = /^(0|-1|)$/;

function isWrong({ verdict }: Result): boolean {
  return verdict === "WA" || verdict === "PE";
}

function linesOf(output: Buffer | undefined): string[] {
  const text = output ? decodeText(output).trimEnd() : "";
  return text ? text.split(/\r?\n/) : [];
}

/** Has the task's checker judge these cases' outputs, where cleaning changes them. */
async function checkCleaned(subject: Subject, { clean }: Cleaning, indexes: readonly number[]): Promise<Subject> {
  const { task } = subject;
  const [results, outputs] = [[...subject.results], [...subject.outputs]];
  for (const index of indexes) {
    const [checker, lines] = [task.checkers[index], linesOf(outputs[index])];
    const text = clean(lines)
      .filter((line) => line !== undefined)
      .join("\n");
    if (!checker || text === lines.join("\n")) continue;
    const output = Buffer.from(`${text}\n`);
    const finding = text ? await checkSafely(checker, output) : ({ verdict: "NO" } as const);
    const { case: id = "", cpuMs, wallMs, memoryKib } = results[index] ?? {};
    results[index] = { case: id, ...finalize(finding, checker), cpuMs, wallMs, memoryKib };
    outputs[index] = output;
  }
  return { ...subject, results, outputs };
}

/** Gives the cases that the cleaning wins, or none where that may be chance. */
function listProved(subject: Subject, cleaned: Subject, { isByPlace }: Cleaning, wrong: readonly number[]): number[] {
  const won = wrong.filter((index) => cleaned.results[index]?.verdict === "AC");
  const answers = new Set(
    won.map((index) => `${cleaned.outputs[index]}`.trim()).filter((text) => !COMMON_ANSWER.test(text)),
  );
  const changed = wrong.filter((index) => cleaned.outputs[index] !== subject.outputs[index]);
  const isSureByPlace =
    won.length === changed.length ? answers.size >= 2 : answers.size >= 3 && 2 * won.length >= changed.length;
  const spoilsNone = listGains(cleaned.results, subject.results).length === 0;
  return spoilsNone && (isByPlace ? isSureByPlace : answers.size > 0) ? won : [];
}

async function findCleaning(subject: Subject, wrong: readonly number[]) {
  const { task, results, outputs, program } = subject;
  const answers = task.cases.flatMap((_, index) => {
    const answer = task.answerOf(index);
    return answer && answer.length <= MOST_ANSWER_BYTES ? [linesOf(readWhole(answer))] : [];
  });
  const accepted = results.flatMap(({ verdict }, index) => (verdict === "AC" && outputs[index] ? index : []));
  const textOf = (index: number) => linesOf(outputs[index]).join("\n");
  const stray = findStrayWords(wrong.map(textOf), [...answers.flat(), ...accepted.map(textOf)], program?.source);
  const [lineCount, otherCount] = new Set(answers.map(({ length }) => length));
  let best: { cleaning: Cleaning; cleaned: Subject; won: number[] } | undefined;
  for (const cleaning of listCleanings(stray, otherCount === undefined ? lineCount : undefined)) {
    const tried = await checkCleaned(subject, cleaning, wrong.slice(0, FIRST_CHECKS));
    if (listGains(results, tried.results).length === 0) continue;
    const cleaned = await checkCleaned(tried, cleaning, [...wrong.slice(FIRST_CHECKS), ...accepted]);
    const won = listProved(subject, cleaned, cleaning, wrong);
    if (won.length > (best?.won.length ?? 0)) best = { cleaning, cleaned, won };
    if (won.length === wrong.length) break;
  }
  return best && { ...best, stray };
}

/** Only a mended source shows what the cases earn whose stray text was too long to keep, or took all the time. */
async function gradeWithout(subject: Subject, edits: readonly Edit[], won: readonly number[]) {
  const { program } = subject;
  const passes = ({ results }: Subject, indexes: readonly number[]) =>
    indexes.every((index) => results[index]?.verdict === "AC");
  const first = won.slice(0, 1);
  for (const { source, lines } of edits) {
    const tried = await regrade({ ...subject, program: program && { ...program, source } }, first);
    if (!passes(tried, first)) continue;
    const mended = await regradeRest(tried, first);
    const spoilsNone = listGains(mended.results, subject.results).length === 0;
    return spoilsNone && passes(mended, won) ? { mended, lines } : undefined;
  }
  return undefined;
}

/** Nothing is known of an output that was too long to keep. */
function asOutputsAlone(cleaned: Subject): Subject {
  const results = cleaned.results.map((result, index): Result => {
    const isUnknown = result.verdict === "OLE" || (isWrong(result) && !cleaned.outputs[index]?.length);
    return isUnknown ? { case: result.case, verdict: "SK" } : result;
  });
  return { ...cleaned, results, printsStrayText: true };
}

/** Grades the work without the prompts or debug text that stand around right answers. */
export async function mendExtraOutput(subject: Subject): Promise<Slip | undefined> {
  const { task, program, outputs } = subject;
  if (task.checker.kind === "snake" || task.checkers[0]?.interactor) return undefined;
  const wrong = smallestFirst(subject, isWrong).filter((index) => outputs[index]?.length);
  const found = wrong.length > 0 ? await findCleaning(subject, wrong) : undefined;
  if (!found) return undefined;
  const { cleaning, cleaned, won, stray } = found;
  const changesOf = (index: number) => {
    const lines = linesOf(outputs[index]);
    const after = cleaning.clean(lines);
    return lines.flatMap((printed, at) =>
      after[at] === printed || !printed.trim() ? [] : { printed, kept: after[at] },
    );
  };
  const changes = won.flatMap(changesOf);
  const [shown] = changes;
  if (!shown) return undefined;
  const source = program && { ...program, code: activeText(program, task).text, isPython: program.extension === ".py" };
  const ofText = source ? removeText(source, changes.map(({ printed }) => printed).join("\n"), stray) : [];
  const edits = source && ofText.length === 0 ? removeStatements(source) : ofText;
  const { mended, lines } = (await gradeWithout(subject, edits, won)) ?? {
    mended: asOutputsAlone(cleaned),
    lines: ofText[0]?.lines ?? [],
  };
  const facts = { id: "extra-output", ...shown, lines, isByPlace: cleaning.isByPlace, isProgram: !!program } as const;
  return {
    facts,
    // On a new input, the answer behind the stray text might be wrong too.
    example: () => findExample({ ...subject, program: undefined }, { facts, caseIndexes: won, certainty: "proved" }),
    line: lines[0],
    mended,
  };
}
